import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { loadContext, ResourceLoader } from '../../lib/index.js';
import { findFiles } from '../../lib/core/resources/ant-pattern.js';
import { validateFiles } from '../../lib/tools/validate/validate.js';
import { beansXml, COMMAND, folderWith } from '../support/app.js';
import { compiled } from '../support/compiled.js';

const table = (attributes = '') => beansXml(`<bean class="java.util.HashMap" ${attributes}/>`);

/** Writes or updates a volume in the steps that Kubernetes takes. */
function mount(folder, version, files) {
  const data = join(folder, '..data');
  const old = fs.existsSync(data) && fs.realpathSync(data);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, version, name)), { recursive: true });
    fs.writeFileSync(join(folder, version, name), text);
  }
  fs.symlinkSync(version, `${data}_tmp`);
  fs.renameSync(`${data}_tmp`, data);
  if (old) fs.rmSync(old, { recursive: true });
  else for (const name of fs.readdirSync(data)) fs.symlinkSync(join('..data', name), join(folder, name));
  return folder;
}

function withLinks(files, links) {
  const folder = folderWith(files);
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(folder, name));
  return folder;
}

const found = (folder, pattern) => findFiles(folder, pattern).map((file) => relative(folder, file));

describe('a folder with links', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  it("shows a volume's files once, under the names that it gives them", () => {
    const folder = mount(folderWith({ '..2030_01/stale.xml': '' }), '..2030_02', { 'a.xml': '', 'sub/b.xml': '' });
    expect(found(folder, '**/*.xml')).to.eql(['a.xml', 'sub/b.xml']);
    expect(found(folder, '*/*.xml')).to.eql(['sub/b.xml']);
    expect(found(folder, '..data/*.xml')).to.eql(['..data/a.xml']);
  });

  it('prefers a plain name to a link, and a link to a hidden name, and keeps the order', () => {
    const files = { 'v2/a.xml': '', '.store/b.xml': '', '.own/c.xml': '', 'v2.xml': '' };
    const folder = withLinks(files, { current: 'v2', shown: '.store' });
    expect(found(folder, '**/*.xml')).to.eql(['.own/c.xml', 'shown/b.xml', 'v2/a.xml', 'v2.xml']);
  });

  it('ends in cycles, and where links multiply the ways to a file', () => {
    const levels = Array.from({ length: 30 }, (_, level) => level);
    const doubled = levels.flatMap((n) => ['x', 'y'].map((name) => [`${n}/${name}`, `../${(n + 1) % 30}`]));
    const files = Object.fromEntries(levels.map((n) => [`${n}/a.xml`, '']));
    const folder = withLinks(files, { ...Object.fromEntries(doubled), self: 'self', up: '..' });
    expect(found(folder, '**/*.xml')).to.have.members(Object.keys(files));
  });

  it('gives a file once for classpath*: where two roots are one folder', () => {
    const folder = withLinks({ 'one/a.xml': '' }, { two: 'one' });
    const loader = new ResourceLoader({ classpath: [join(folder, 'one'), join(folder, 'two')] });
    expect(loader.getResources('classpath*:*.xml')).to.have.length(1);
  });

  it('is imported once by a wildcard, and checked once however it is named', async () => {
    const folder = folderWith({ 'beans.xml': beansXml('<import resource="conf/**/*.xml"/>') });
    const conf = mount(join(folder, 'conf'), '..2030_01', { 'a.xml': table() });
    expect((await loadContext(join(folder, 'beans.xml'))).getBeanDefinitionCount()).to.equal(1);
    expect((await validateFiles([folder])).summary).to.include({ files: 2, beans: 1 });
    expect((await validateFiles([conf, join(conf, '..data/a.xml')])).files).to.eql([join(conf, 'a.xml')]);
  });

  it('is checked under the name of a link where only that is the name of a bean file', async () => {
    const folder = withLinks({ 'app.v2': table() }, { 'app.xml': 'app.v2' });
    expect((await validateFiles([folder])).files).to.eql([join(folder, 'app.xml')]);
  });

  it('keeps every locale of a compiled bundle, though one is a link to another', async () => {
    const folder = withLinks(
      { 'texts_zh_TW.properties': 'hello=hi' },
      { 'texts_zh_HK.properties': 'texts_zh_TW.properties' },
    );
    const type = 'org.springframework.context.support.ResourceBundleMessageSource';
    const files = { 'beans.xml': beansXml(`<bean id="messageSource" class="${type}" p:basename="texts"/>`) };
    const { text } = await compiled(files, { classpath: [folder] });
    expect(text).to.include('texts_zh_HK').and.include('texts_zh_TW');
  });

  for (const [command, name] of [
    ['validate', 'a.xml'],
    ['validate', 'sub/a.xml'],
    ['run', 'a.xml'],
  ]) {
    it(`is read again by ${command} ${name} --watch at each update of the volume`, async () => {
      const cwd = mount(folderWith(), '..0', { [name]: table() });
      const child = spawn(process.execPath, [COMMAND, command, name, '--watch'], { cwd });
      let output = '';
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => child.emit('output', (output += text)));
      const until = async (pattern) => {
        while (!pattern.test(output)) await once(child, 'output');
      };
      try {
        await until(/Watching/);
        for (const version of [1, 2]) {
          mount(cwd, `..${version}`, { [name]: table(`depends-on="ghost${version}"`) });
          await until(new RegExp(`ghost${version}[^]*Watching`));
        }
        expect(output).to.include(`${name}:2:`).and.not.include('..data');
      } finally {
        child.kill();
      }
    });
  }
});
