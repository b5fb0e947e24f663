import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sax from 'sax';
import { beansXml, beanwire, COMMAND, folderWith } from '../support/app.js';

const HOSTILE = '<b>"&%,\n::error::\u009b[x](y)';
const FAULTY = beansXml(`<bean id="a" class="com.acme.A" depends-on="ghost" p:password="hunter2">
  <property name="b" ref="&lt;b>&quot;&amp;%,&#10;::error::&#x9b;[x](y)"/></bean>`);

function validate(args, files = { 'a, b.xml': FAULTY }, env = {}) {
  return beanwire(['validate', Object.keys(files)[0], ...args], { cwd: folderWith(files), env });
}

describe('beanwire validate', () => {
  it('exits with 1 for an error, or with --strict for a warning, and with 2 for wrong usage', async () => {
    const warned = { 'a.xml': beansXml('<bean class="com.acme.A" p:b="${unset.key}"/>') };
    const runs = [validate([]), validate([], warned), validate(['--strict'], warned), validate(['--format', 'csv'])];
    expect((await Promise.all(runs)).map(({ status }) => status)).to.deep.equal([1, 0, 1, 2]);
    expect((await runs[1]).stdout)
      .to.include('A deployment must supply: unset.key')
      .and.include('Not checked: classes');
  });

  it('looks under each profile with --all-profiles', async () => {
    const files = { 'a.xml': beansXml('<beans profile="eu"><bean class="com.acme.A" depends-on="ghost"/></beans>') };
    const [plain, all] = await Promise.all([validate([], files), validate(['--all-profiles'], files)]);
    expect([plain.status, all.status]).to.deep.equal([0, 1]);
    expect(all.stdout).to.include('ghost');
  });

  it("accepts today's findings with --baseline, and fails on a new one", async () => {
    const needing = (names) => beansXml(`<bean id="a" class="com.acme.A" depends-on="${names}"/>`);
    const cwd = folderWith({ 'a.xml': needing('ghost') });
    const flags = ['validate', 'a.xml', '--baseline', 'known.json'];
    const status = async () => (await beanwire(flags, { cwd, env: { CI: '' } })).status;
    expect([await status(), await status()]).to.deep.equal([0, 0]);
    writeFileSync(join(cwd, 'a.xml'), needing('ghost,phantom'));
    expect(await status()).to.equal(1);
  });

  it('writes a missing baseline where CI is set only with --update-baseline', async () => {
    const cwd = folderWith({ 'a.xml': beansXml('<bean class="com.acme.A" depends-on="ghost"/>') });
    const check = (CI, ...flags) => beanwire(['validate', 'a.xml', '--baseline', ...flags], { cwd, env: { CI } });
    const mistyped = await check('true', 'knwon.json');
    expect([mistyped.status, readdirSync(cwd)]).to.deep.equal([1, ['a.xml']]);
    expect(mistyped.stdout).to.include('knwon.json does not exist').and.include('ghost');
    expect((await check('true', 'known.json', '--update-baseline')).status).to.equal(0);
    expect((await check('true', 'known.json')).status).to.equal(0);
    expect((await check('false', 'other.json')).status).to.equal(0);
  });

  it('does not claim every check where no file could be read', async () => {
    const { stdout } = await beanwire(['validate', 'gone.xml'], { cwd: folderWith() });
    expect(stdout).to.match(/Checked 0 beans in 0 files: 1 error, 0 warnings\.\n$/);
  });

  it('reports the same of many files in several threads as in one', async () => {
    const bean = (index) => beansXml(`<bean id="a" class="com.acme.A" depends-on="ghost${index}"/>`);
    const files = Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`${index}.xml`, bean(index)]));
    const cwd = folderWith({ ...files, 'rules.mjs': 'export default () => [];' });
    const flags = ['validate', '.', '--each', '--no-classes', '--format', 'json'];
    const shared = await beanwire(flags, { cwd });
    expect(JSON.parse(shared.stdout).diagnostics).to.have.length(400);
    // Rules keep a check in one thread.
    expect(shared).to.deep.equal(await beanwire([...flags, '--rules', 'rules.mjs'], { cwd }));
  });

  it('takes codes, known beans and rules by flags', async () => {
    const files = {
      'a.xml': beansXml('<bean id="a" class="com.acme.A" depends-on="x,y" p:password="p" scope="step"/>'),
      'rules.mjs': `export default () => [{ code: 'own', message: 'm', bean: 'a' }];`,
    };
    const flags = '--no-classes --classes a=b --ignore plain-password,unknown-scope --known-bean x --known-bean y';
    const { stdout } = await validate([...flags.split(' '), '--rules', 'rules.mjs', '--format', 'json'], files);
    expect(JSON.parse(stdout).diagnostics.map(({ code }) => code)).to.deep.equal(['own']);
  });

  it('colours text only where colour is wanted', async () => {
    expect((await validate([])).stdout).to.not.match(/\p{Cc}(?<!\n)/u);
    expect((await validate([], undefined, { NO_COLOR: '', FORCE_COLOR: '1' })).stdout).to.include('\u001b[31merror');
  });

  it('keeps JSON clean of what a module prints, and ends though the module left a timer', async () => {
    const files = {
      'a.xml': beansXml('<bean class="./a.mjs"/>'),
      'a.mjs': 'console.log(1); setInterval(() => {}, 999); export default class {}',
    };
    const { status, stdout } = await validate(['--format', 'json'], files);
    expect([status, JSON.parse(stdout).diagnostics]).to.deep.equal([0, []]);
  });

  it('writes SARIF', async () => {
    const { version, runs } = JSON.parse((await validate(['--no-classes', '--format', 'sarif'])).stdout);
    const [{ tool, results }] = runs;
    expect(version).to.equal('2.1.0');
    expect(results.map(({ ruleIndex, level }) => `${level} ${tool.driver.rules[ruleIndex].id}`)).to.deep.equal([
      'error missing-bean',
      'warning plain-password',
      'error missing-bean',
    ]);
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).to.equal('a%2C%20b.xml');
    expect(results[2].locations[0].physicalLocation.region).to.include({ startLine: 3, startColumn: 22 });
    expect(results[2].message.text).to.include('\\[x\\](y)');
  });

  it('writes one GitHub command for each finding, whatever the text', async () => {
    const { stdout } = await validate(['--no-classes', '--format', 'github']);
    const commands = stdout.split('\n').filter((line) => line.startsWith('::'));
    expect(commands).to.have.length(3);
    expect(commands[2]).to.match(
      /^::error file=a%2C b\.xml,line=3,col=22,title=missing-bean::no bean is named "<b>"&%25,/,
    );
  });

  it('writes JUnit XML that parses, with a failure for each error', async () => {
    const { stdout } = await validate(['--no-classes', '--format', 'junit']);
    const [parser, tags] = [sax.parser(true), []];
    parser.onopentag = (tag) => tags.push(tag);
    parser.write(stdout).close();
    expect(tags[0].attributes).to.include({ tests: '3', failures: '2' });
    expect(tags.filter(({ name }) => name === 'failure')[1].attributes.message).to.include(HOSTILE.slice(0, 7));
    expect(stdout).to.not.include('hunter2');
  });

  it('checks again with --watch when a bean file or a class changes', async () => {
    const withProperty = (name) => `export default class { ${name} = ''; }`;
    const folder = folderWith({
      'a.xml': beansXml('<bean class="./src/a.mjs" p:b="x"/>'),
      'src/a.mjs': withProperty('c'),
    });
    const child = spawn(process.execPath, [COMMAND, 'validate', 'a.xml', '--watch'], { cwd: folder });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => child.emit('output', (output += text)));
    }
    const until = async (text) => {
      while (!output.includes(text) || !output.includes('Watching')) await once(child, 'output');
      output = '';
    };
    try {
      await until('unknown-property');
      writeFileSync(join(folder, 'src/a.mjs'), withProperty('b'));
      await until('0 errors');
      writeFileSync(join(folder, 'a.xml'), beansXml('<bean parent="ghost"/>'));
      await until('missing-bean');
    } finally {
      child.kill();
    }
  });
});
