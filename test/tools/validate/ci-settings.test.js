import { expect } from 'chai';
import { join } from 'node:path';
import { validate } from '../../../lib/index.js';
import { beansXml, beanwire, folderWith } from '../../support/app.js';

const MAP = 'class="java.util.HashMap"';
const OVERRIDE = `<bean id="stock" ${MAP}/>`;
/** The warning overridden-bean, and the error missing-bean. */
const FILES = { 'a.xml': beansXml(OVERRIDE), 'b.xml': beansXml(`${OVERRIDE}\n<bean ${MAP} depends-on="lost"/>`) };

async function findingsWith(options, files) {
  const folder = folderWith({ ...FILES, ...files });
  const findings = await validate(
    ['a.xml', 'b.xml'].map((name) => join(folder, name)),
    options,
  );
  return findings.map(({ severity, code, line }) => [severity, code, line].join(' ').trim());
}

describe('the settings for CI', () => {
  it('give a code another severity, where an option outranks the settings file', async () => {
    const settings = { 'beanwire.json': '{ "severities": { "missing-bean": "note", "overridden-bean": "off" } }' };
    expect(await findingsWith({}, settings)).to.eql(['note missing-bean 3']);
    expect(await findingsWith({ severities: { 'overridden-bean': 'error' } }, settings)).to.eql([
      'error overridden-bean 2',
      'note missing-bean 3',
    ]);
  });

  it('make more warnings than the limit an error', async () => {
    const severities = { 'missing-bean': 'warning' };
    expect(await findingsWith({ severities, maxWarnings: 2 })).to.have.length(2);
    expect((await findingsWith({ severities, maxWarnings: 1 })).at(-1)).to.equal('error too-many-warnings');
  });

  it('report the suppressions that hide nothing, and only those', async () => {
    const body = `<!-- beanwire-ignore overridden-bean, plain-password -->\n${OVERRIDE}\n<bean ${MAP}/> <!-- beanwire-ignore -->`;
    const options = { reportUnusedSuppressions: true, ignore: ['hidden-bean'] };
    const unused = ['', ' 2', ' 4'].map((line) => `warning unused-suppression${line}`);
    expect(await findingsWith(options, { 'b.xml': beansXml(body) })).to.eql(unused);
    expect(await findingsWith({}, { 'b.xml': beansXml(body) })).to.eql([]);
  });

  it('are refused at their place where they are malformed', async () => {
    const settings = { 'beanwire.json': '{\n"severities": { "missing-bean": "fatal" } }' };
    expect(await findingsWith({}, settings)).to.include('error invalid-option 2');
  });

  it('are flags too, and --quiet prints only what fails', async () => {
    const flags = ['--quiet', '--severity', 'missing-bean=warning', '--max-warnings', '1'];
    const { status, stdout } = await beanwire(['validate', 'a.xml', 'b.xml', ...flags], { cwd: folderWith(FILES) });
    expect([status, stdout.match(/(error|warning) [a-z-]+:/g)]).to.eql([1, ['error too-many-warnings:']]);
    expect(stdout).to.contain('1 error, 2 warnings');
  });
});
