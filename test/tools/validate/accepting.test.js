import { expect } from 'chai';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from '../../../lib/index.js';
import { validateFiles } from '../../../lib/tools/validate/validate.js';
import { beansXml, folderWith } from '../../support/app.js';
import { brief, briefly, check, KIT, needing } from './checks.js';

describe('turning a code off', () => {
  it('works by an option, which tells of a misspelt code', async () => {
    expect(await briefly(needing('x'), { ignore: ['missing-bean'] })).to.deep.equal([]);
    const findings = await briefly(needing('x'), { ignore: ['missing-baen'] });
    expect(findings).to.deep.equal(['warning invalid-option', 'error missing-bean:2']);
  });

  it('works in package.json, whose faults are reported at their line', async () => {
    const files = (beanwire) => ({ files: { 'package.json': JSON.stringify({ beanwire }, undefined, 2) } });
    expect(await briefly(needing('x'), files({ ignore: ['missing-bean'] }))).to.deep.equal([]);
    expect(await briefly(needing('x'), files({ knownBeans: ['x'] }))).to.deep.equal([]);
    expect(await check('', files({ ignor: [] }))).to.satisfy(
      ([{ line, hint }]) => line === 3 && hint.includes('"ignore"'),
    );
    expect(await briefly('', files({ ignore: 'all' }))).to.deep.equal(['error invalid-option:3']);
  });

  it('works by a comment on the line or before the tag, for its codes and no further', async () => {
    const body = `${needing('a1', 'a')} <!-- beanwire-ignore missing-bean -->
      <!-- beanwire-ignore type-mismatch, missing-bean: it comes from the parent -->
      <bean id="b" class="kit.Person"
        p:friend-ref="b1"/>
      ${needing('c1', 'c')}
      <!--beanwire-ignore unknown-class-->
      ${needing('d1', 'd')}
      <!-- beanwire-ignore -->
      ${needing('e1', 'e')}`;
    expect(await briefly(body)).to.deep.equal(['error missing-bean:6', 'error missing-bean:8']);
  });

  it('works by a comment for the whole file, and in YAML', async () => {
    expect(await briefly(`${needing('x')}\n<!-- beanwire-ignore-file missing-bean -->`)).to.deep.equal([]);
    const yaml = 'beans:\n  # beanwire-ignore missing-bean\n  a: { parent: x }\n  b: { parent: y }\n';
    expect(brief(await validate(join(folderWith({ 'b.yaml': yaml }), 'b.yaml')))).to.deep.equal([
      'error missing-bean:4',
    ]);
  });
});

describe('a baseline', () => {
  const old = `${needing('ghost')}\n<import resource="absent.xml"/>`;
  let folder;
  const write = (body) => writeFileSync(join(folder, 'beans.xml'), beansXml(body));
  const run = (options) =>
    validateFiles([join(folder, 'beans.xml')], { classes: KIT, baseline: join(folder, 'base.json'), ...options });

  beforeEach(async () => {
    folder = folderWith({ 'beans.xml': beansXml(old) });
    const { diagnostics, summary } = await run({ updateBaseline: true });
    expect([diagnostics, summary.baseline.wasWritten, summary.baseline.accepted]).to.deep.equal([[], true, 2]);
  });

  it('outlasts moved and edited lines, and a moved project', async () => {
    write(`<bean class="kit.Person"/>\n\n<import resource="absent.xml"/>\n${needing('ghost', 'renamed')}`);
    renameSync(folder, (folder = `${folder}-moved`));
    expect((await run()).diagnostics).to.deep.equal([]);
  });

  it('reports what is new at its own line, even a new use of an accepted name', async () => {
    write(`${needing('ghost', 'newcomer')}\n${old}`);
    expect(brief((await run()).diagnostics)).to.deep.equal(['error missing-bean:2']);
  });

  it('counts what is mended, and drops it only when told to', async () => {
    write(needing('ghost'));
    expect((await run()).summary.baseline).to.include({ accepted: 1, mended: 1 });
    await run({ updateBaseline: true });
    const { version, findings } = JSON.parse(readFileSync(join(folder, 'base.json'), 'utf8'));
    expect([version, findings.length]).to.deep.equal([1, 1]);
  });

  it('is not emptied by a check that could read no file', async () => {
    const baseline = join(folder, 'base.json');
    await validateFiles([join(folder, 'baens.xml')], { baseline, updateBaseline: true });
    expect(JSON.parse(readFileSync(baseline, 'utf8')).findings).to.have.length(2);
  });

  it('is refused, and left as it is, if it is damaged or of another version', async () => {
    for (const text of ['{', '{ "version": 2, "findings": [] }', '{ "version": 1, "findings": [7] }']) {
      writeFileSync(join(folder, 'base.json'), text);
      expect(brief((await run()).diagnostics)).to.include.members(['error invalid-baseline', 'error missing-bean:2']);
      expect(readFileSync(join(folder, 'base.json'), 'utf8')).to.equal(text);
    }
  });
});
