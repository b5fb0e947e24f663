import { expect } from 'chai';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, loadContext, runApplication, validate } from '../../lib/index.js';
import { beansXml, beanwire, failureOf, folderWith } from '../support/app.js';

const EXTENSION = `
  import { writeFileSync } from 'node:fs';
  writeFileSync(new URL('imported', import.meta.url), '');
  export default {
    name: 'clock',
    classes: { 'com.acme.Clock': class Clock { tick() {} } },
    rules: [({ beans }) => beans.map(({ name }) => ({ code: 'seen', message: name, bean: name }))],
  };`;
const BEANS = beansXml('<bean id="clock" class="com.acme.Clock"/>');

function project(extensions = ['./clock.mjs'], files = {}) {
  const manifest = JSON.stringify({ beanwire: { extensions } }, null, 2);
  const folder = folderWith({ 'package.json': manifest, 'clock.mjs': EXTENSION, 'app/beans.xml': BEANS, ...files });
  return { folder, file: join(folder, 'app/beans.xml'), wasImported: () => existsSync(join(folder, 'imported')) };
}
const codesOf = (findings) => findings.map(({ code }) => code);

describe("a project's own extension", () => {
  it('is found through the package.json above the bean file', async () => {
    const { file } = project();
    expect((await loadContext(file)).getBean('clock').constructor.name).to.equal('Clock');
    const application = await runApplication(file);
    expect(application.getBean('clock').constructor.name).to.equal('Clock');
    await application.close();
    expect(codesOf(await validate(file))).to.deep.equal(['seen']);
  });

  it('counts once if it is also given by name', async () => {
    const { folder, file } = project();
    const { stdout } = await beanwire(['explain', 'clock', file, '--extension', './clock.mjs'], { cwd: folder });
    expect(stdout.match(/warning seen/g)).to.have.length(1);
  });

  it('is not imported where modules are off', async () => {
    const { file, wasImported } = project();
    expect((await failureOf(loadContext(file, { modules: false }))).code).to.equal('unknown-class');
    expect(wasImported()).to.equal(false);
  });

  it('is named but not imported by the tools that run none of the code of a project', async () => {
    const { folder, file, wasImported } = project();
    for (const args of [
      ['validate', file, '--no-classes'],
      ['validate', file, '--describe-classes'],
    ]) {
      expect((await beanwire(args)).stdout).to.match(/extensions "\.\/clock\.mjs"/);
    }
    expect((await beanwire(['migrate', file, '--out', 'new'], { cwd: folder })).status).to.equal(0);
    expect(wasImported()).to.equal(false);
  });

  it('checks each of many files with --extension, which threads share', async () => {
    const files = Object.fromEntries(Array.from({ length: 101 }, (_, index) => [`many/${index}.xml`, BEANS]));
    const { folder } = project([], files);
    const args = ['validate', 'many', '--each', '--no-classes', '--extension', './clock.mjs', '--format', 'json'];
    const { diagnostics } = JSON.parse((await beanwire(args, { cwd: folder })).stdout);
    expect(codesOf(diagnostics)).to.deep.equal(Array(101).fill('seen'));
  });

  it('tells a rule of types, and checks members for it', async () => {
    const { file } = project();
    function* rule({ bean }) {
      const clock = bean('clock');
      yield { code: 'methods', message: `${clock.type.name}: ${clock.methods}`, severity: 'note' };
      yield* clock.checkMember({ kind: 'method', name: 'tock' }, clock.at);
    }
    const findings = await validate(file, { extensions: [{ name: 'tock', rules: [rule] }], ignore: ['seen'] });
    expect(findings.map(({ message }) => message)).to.have.members(['Clock: tick', 'Clock has no method "tock"']);
  });

  for (const [fault, source, words] of [
    ['is missing', undefined, 'was not found'],
    ['throws', 'throw new Error("no clock")', 'failed to load: no clock'],
    ['has no default export', 'export const name = "clock";', 'is no object with a name'],
    ['has a misspelt key', 'export default { name: "a", namespace: {} };', 'did you mean "namespaces"'],
    ['has text for a class', 'export default { name: "a", classes: { "a.B": "./b.js" } };', 'needs a class for "a.B"'],
  ]) {
    it(`is refused at its line in package.json if it ${fault}`, async () => {
      const { folder, file } = project(['./bad.mjs'], source ? { 'bad.mjs': source } : {});
      const { diagnostics, message } = await failureOf(loadContext(file));
      const expected = { code: 'invalid-extension', severity: 'error', file: join(folder, 'package.json'), line: 4 };
      expect(diagnostics[0]).to.include(expected);
      expect(message).to.include(words);
      expect((await validate(file)).find(({ code }) => code === 'invalid-extension')).to.include(expected);
    });
  }

  it('is reported once by validate if package.json has no list', async () => {
    const findings = await validate(project('./clock.mjs').file);
    expect(codesOf(findings).filter((code) => code === 'invalid-option')).to.have.length(1);
  });

  it('is reported by validate if its rules fail to load', async () => {
    const extensions = [{ name: 'broken', rules: () => Promise.reject(new Error('gone')) }];
    const [finding] = await validate(project().file, { extensions });
    expect(finding.message).to.equal('the rules of the extension "broken" failed to load: gone');
  });

  it('must be given itself, and not by name, to createContext', async () => {
    const failure = await failureOf(() => createContext({ extensions: ['./clock.mjs'] }).refresh());
    expect(failure.message).to.include('import it, and give the extension itself');
  });
});
