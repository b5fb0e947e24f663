import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { beansXml, beanwire, COMMAND, folderWith } from '../support/app.js';

const mainFile = (more = '') => beansXml(`<import resource="part.xml"/><bean id="a" class="./a.mjs"/>${more}`);
const FILES = {
  'beans.xml': mainFile(),
  'part.xml': beansXml('<bean id="b" class="./a.mjs"/>'),
  'a.mjs': 'export default class {}',
  'notes.txt': 'mine',
};
const WRITERS = [
  'validate beans.xml --update-baseline --baseline',
  'graph beans.xml --format json --out',
  'types beans.xml --out',
  'compile beans.xml --out',
];

const run = (cwd, line) => beanwire(line.split(' '), { cwd });
const textIn = (cwd, name) => fs.readFileSync(join(cwd, name), 'utf8');

describe('a command that writes a file', () => {
  for (const command of WRITERS) {
    it(`replaces another's file only with --force, and never an input: ${command}`, async () => {
      const cwd = folderWith(FILES);
      for (const target of ['notes.txt', 'part.xml --force', 'a.mjs --force']) {
        expect((await run(cwd, `${command} ${target}`)).status, target).to.equal(1);
      }
      for (const [name, text] of Object.entries(FILES)) expect(textIn(cwd, name)).to.equal(text);
      expect((await run(cwd, `${command} notes.txt --force`)).status).to.equal(0);
      expect(textIn(cwd, 'notes.txt')).to.not.equal('mine');
    });
  }

  for (const format of ['mmd', 'dot', 'json', 'html']) {
    it(`replaces a graph that it wrote as .${format}, even with other line ends`, async () => {
      const cwd = folderWith(FILES);
      const name = `graph.${format}`;
      await run(cwd, `graph beans.xml --out ${name}`);
      fs.writeFileSync(join(cwd, name), textIn(cwd, name).replaceAll('\n', '\r\n'));
      fs.writeFileSync(join(cwd, 'beans.xml'), mainFile('<bean id="newcomer" class="./a.mjs"/>'));
      expect((await run(cwd, `graph beans.xml --out ${name}`)).status).to.equal(0);
      expect(textIn(cwd, name)).to.include('newcomer');
    });
  }

  it("keeps a person's own diagram", async () => {
    const cwd = folderWith({ ...FILES, 'own.mmd': 'flowchart LR\n  shop --> bank\n' });
    expect((await run(cwd, 'graph beans.xml --out own.mmd')).stderr).to.include('file-exists');
  });

  it("writes a baseline anew over a merge's conflicts, but not over another tool's findings", async () => {
    const cwd = folderWith({
      ...FILES,
      'merged.json': '{\n  "version": 1,\n  "findings": [\n<<<<<<< HEAD\n=======\n>>>>>>> other\n  ]\n}\n',
      'audit.json': '{ "version": 1, "findings": [{ "id": 7 }] }',
    });
    expect((await run(cwd, `${WRITERS[0]} merged.json`)).status).to.equal(0);
    expect((await run(cwd, `${WRITERS[0]} audit.json`)).stdout).to.include('add --force');
  });

  it('converts a file onto itself only where nothing is lost', async () => {
    const cwd = folderWith({
      ...FILES,
      'a.json': '// why\n{ "beans": {} }',
      'a.yaml': 'beans:    { a: { class: A } }',
    });
    expect((await run(cwd, 'convert beans.xml --to yaml --out beans.xml --force')).stderr).to.include('is an input');
    expect((await run(cwd, 'convert a.json --out a.json --force')).stderr).to.include('is an input');
    expect((await run(cwd, 'convert a.yaml --out a.yaml --force')).status).to.equal(0);
  });

  it('migrates no file onto itself, though an earlier migration wrote it', async () => {
    const cwd = folderWith({ 'app.xml': beansXml('<bean id="a" class="com.acme.A"/>') });
    await run(cwd, 'migrate app.xml --to xml --out new');
    const before = textIn(cwd, 'new/beans.xml');
    await run(cwd, 'migrate new/beans.xml --to xml --out new');
    expect(textIn(cwd, 'new/beans.xml')).to.equal(before);
  });

  it('writes to /dev/stdout, be it a pipe or a log that has lines already', async function () {
    if (process.platform === 'win32') this.skip();
    const cwd = folderWith(FILES);
    const line = 'graph beans.xml --out /dev/stdout';
    expect((await run(cwd, line)).stdout).to.match(/^flowchart/);
    const log = fs.openSync(join(cwd, 'notes.txt'), 'a');
    spawnSync(process.execPath, [COMMAND, ...line.split(' ')], { cwd, stdio: ['ignore', log, 'ignore'] });
    fs.closeSync(log);
    expect(textIn(cwd, 'notes.txt')).to.match(/^mineflowchart/);
  });
});
