import { expect } from 'chai';
import fs from 'node:fs';
import { join } from 'node:path';
import { writeFileWhole } from '../../lib/tools/write-file.js';
import { failureOf, folderWith } from '../support/app.js';

describe('writing a file', () => {
  it('makes its folder, and leaves nothing else behind', () => {
    const folder = join(folderWith(), 'new');
    writeFileWhole(join(folder, 'a.txt'), 'text');
    expect(fs.readdirSync(folder)).to.eql(['a.txt']);
  });

  it('keeps the old content where the write fails', async () => {
    const folder = folderWith({ 'a.txt': 'old' });
    const failure = await failureOf(() => writeFileWhole(join(folder, 'a.txt'), Symbol('no content'), { force: true }));
    expect(failure.code).to.equal('cannot-write');
    expect(fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), 'utf8'))).to.eql(['old']);
  });

  it('keeps a link whose file is not there yet, and refuses a cycle of links and a folder', async function () {
    if (process.platform === 'win32') this.skip();
    const folder = folderWith();
    fs.symlinkSync('later.txt', join(folder, 'link'));
    fs.symlinkSync('loop', join(folder, 'loop'));
    writeFileWhole(join(folder, 'link'), 'new');
    expect(fs.readFileSync(join(folder, 'later.txt'), 'utf8')).to.equal('new');
    for (const path of [join(folder, 'loop'), folder]) {
      expect((await failureOf(() => writeFileWhole(path, 'new', { force: true }))).code).to.equal('cannot-write');
    }
  });

  it('knows an input under another name', async () => {
    const folder = folderWith({ 'a.txt': 'old' });
    const [file, other] = [join(folder, 'a.txt'), join(folder, 'other')];
    fs.linkSync(file, other);
    const failure = await failureOf(() => writeFileWhole(other, 'new', { force: true, inputs: [file] }));
    expect(failure.message).to.include('is an input');
  });

  it('writes through a link, and keeps the permissions', function () {
    if (process.platform === 'win32') this.skip();
    const folder = folderWith({ 'a.txt': 'old' });
    const [file, link] = [join(folder, 'a.txt'), join(folder, 'link')];
    fs.chmodSync(file, 0o600);
    fs.symlinkSync(file, link);
    writeFileWhole(link, 'new', { force: true });
    expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).to.eql(['new', 0o600]);
  });
});
