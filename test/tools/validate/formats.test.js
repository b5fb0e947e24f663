import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { FORMATS } from '../../../lib/tools/validate/formats.js';
import { beansXml, beanwire, folderWith } from '../../support/app.js';
import { codesInLib } from '../../support/diagnostic-codes.js';

const SCHEMA = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
const SUMMARY = { files: 1, beans: 1, errors: 0, warnings: 0, notes: 0, ignored: 0, keysToSupply: [], skipped: [] };
const FAULTY = beansXml('<bean id="a" class="com.acme.A" depends-on="ghost" p:b="${unset}"/>');

const finding = (more) => ({ code: 'missing-bean', severity: 'error', message: 'm', ...more });
const render = (format, diagnostics) =>
  FORMATS[format]({ diagnostics, summary: SUMMARY, files: [] }, { version: '1.0.0', locations: ['beans.xml'] });
const uriOf = ({ locations }) => locations[0].physicalLocation.artifactLocation.uri;

describe('SARIF', () => {
  let fitsSchema;
  before(() => (fitsSchema = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(SCHEMA)));

  /** The run of a report that fits the published schema and has all that GitHub's documentation marks as required. */
  function accepted(text) {
    const log = JSON.parse(text);
    expect(fitsSchema(log), JSON.stringify(fitsSchema.errors)).to.equal(true);
    const [run] = log.runs;
    for (const { shortDescription, fullDescription, help } of run.tool.driver.rules) {
      for (const each of [shortDescription, fullDescription, help]) expect(each.text).to.have.length.within(1, 1024);
    }
    for (const result of run.results) {
      expect([result.message.text, uriOf(result)]).to.not.include('');
      expect(result.locations[0].physicalLocation.region).to.have.keys(
        'startLine',
        'startColumn',
        'endLine',
        'endColumn',
      );
      expect(result.partialFingerprints.primaryLocationLineHash).to.match(/^\w+:\d+$/);
    }
    return run;
  }
  const runIn = async (cwd, target, env) =>
    accepted((await beanwire(['validate', target, '--format', 'sarif'], { cwd, env })).stdout);

  it('places a finding that has no place at the first file, or at what was asked for', async () => {
    const cwd = folderWith({ 'conf/ä b.xml': FAULTY });
    const { results } = await runIn(cwd, 'conf');
    expect(results.map(({ ruleId }) => ruleId)).to.include('java-classes');
    expect(new Set(results.map(uriOf))).to.eql(new Set(['conf/%C3%A4%20b.xml']));
    expect((await runIn(cwd, 'gone.xml')).results.map(uriOf)).to.eql(['gone.xml']);
  });

  it('names the file behind a link, from the root of the checkout', async function () {
    if (process.platform === 'win32') this.skip();
    const checkout = folderWith({ 'app/real.xml': FAULTY });
    symlinkSync('real.xml', join(checkout, 'app/link.xml'));
    const { results } = await runIn(join(checkout, 'app'), 'link.xml', { GITHUB_WORKSPACE: checkout });
    expect(new Set(results.map(uriOf))).to.eql(new Set(['app/real.xml']));
  });

  it('keeps a fingerprint when its line moves', async () => {
    const prints = async (text) =>
      (await runIn(folderWith({ 'a.xml': text }), 'a.xml')).results.map((each) => each.partialFingerprints);
    expect(await prints(`\n\n${FAULTY}`)).to.eql(await prints(FAULTY));
  });

  it("describes every code from the manual, and a project's own in general words", () => {
    const codes = [...codesInLib().keys(), 'own'];
    const { rules } = accepted(
      render(
        'sarif',
        codes.map((code) => finding({ code })),
      ),
    ).tool.driver;
    expect(rules.filter(({ help }) => help.text.includes('this project brings')).map(({ id }) => id)).to.eql(['own']);
    const { shortDescription, defaultConfiguration } = rules.find(({ id }) => id === 'empty-file');
    expect([shortDescription.text, defaultConfiguration.level]).to.eql(['The file defines nothing.', 'warning']);
  });

  it('doubles braces, and has no location of another scheme', () => {
    const remote = finding({ message: '${a} {0}', file: 'https://example.invalid/a.xml', line: 3, column: 1 });
    const [result] = accepted(render('sarif', [remote])).results;
    expect(result.message.text).to.equal('${{a}} {{0}}\nIn: https://example.invalid/a.xml:3:1');
    expect(uriOf(result)).to.equal('beans.xml');
  });

  it("stays within GitHub's limits, and leaves out the mildest findings", () => {
    const related = Array.from({ length: 1001 }, (_, line) => ({ file: 'a.xml', line: line + 1, message: 'too' }));
    const notes = Array.from({ length: 25_000 }, () => finding({ severity: 'note' }));
    const [{ results, invocations }] = JSON.parse(render('sarif', [...notes, finding({ related })])).runs;
    expect([results.length, results[0].level, results[0].relatedLocations.length]).to.eql([25_000, 'error', 100]);
    expect(invocations[0].toolExecutionNotifications.at(-1).message.text).to.include('1 more');
  });
});

describe('a GitHub annotation', () => {
  it('escapes what the runner reads as syntax, in its properties and in its message', () => {
    const [line] = render('github', [finding({ file: 'a:%,.xml', message: '5%0A: x,', hint: 'h' })]).split('\n');
    expect(line).to.equal('::error file=a%3A%25%2C.xml,title=missing-bean::5%250A: x,%0Ahint: h');
  });
});

describe('JUnit XML', () => {
  it('gives no two test cases one name, and has no character that XML forbids', () => {
    const alike = finding({ code: 'own\x01', file: 'a.xml', line: 1 });
    const xml = render('junit', [alike, alike]);
    expect(new Set(xml.match(/<testcase [^>]*/g)).size).to.equal(2);
    expect(xml).to.not.include('\x01');
  });
});
