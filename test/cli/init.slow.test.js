import { expect } from 'chai';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beanwire, folderWith, ROOT } from '../support/app.js';
import { withBeanwire } from '../support/boot.js';
import { launch } from '../support/process.js';

describe('beanwire init', () => {
  for (const format of ['xml', 'yaml', 'json']) {
    it(`writes a project in ${format} that starts, validates and points editors to a schema`, async () => {
      const parent = folderWith();
      expect((await beanwire(['init', 'My Shop', '--format', format], { cwd: parent })).status).to.equal(0);
      const cwd = withBeanwire(join(parent, 'My Shop'));
      const [run, check] = await Promise.all([
        beanwire(['run'], { cwd, env: { APP_GREETING: 'Hi' } }),
        beanwire(['validate', `beans.${format}`, '--strict'], { cwd }),
      ]);
      expect([run.stdout, check.status]).to.deep.equal(['Hi, world!\n', 0]);
      const [schema] = /\.\/node_modules\/[\w/.]+/.exec(readFileSync(join(cwd, `beans.${format}`), 'utf8'));
      expect(existsSync(join(cwd, schema))).to.equal(true);
      expect(JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).name).to.equal('my-shop');
    });
  }

  it('writes a web service in each format, which answers, and has the Dockerfile of the manual', async () => {
    const folders = await Promise.all(
      ['xml', 'yaml', 'json'].map(async (format) => {
        const cwd = withBeanwire(folderWith());
        await beanwire(['init', '--template', 'web', '--format', format], { cwd });
        return cwd;
      }),
    );
    const [xml, yaml, cwd] = folders;
    expect([existsSync(join(xml, 'beans.xml')), existsSync(join(yaml, 'beans.yaml'))]).to.deep.equal([true, true]);
    const service = launch(['run', '--set', 'server.port=0'], { cwd });
    const [, url] = await service.prints(/listening on (\S+)\n/);
    expect(await (await fetch(`${url}/books`)).json()).to.deep.equal([]);
    service.kill('SIGTERM');
    expect(await service.status).to.equal(0);
    const read = (...path) => readFileSync(join(...path), 'utf8');
    expect(JSON.parse(read(cwd, 'package.json')).dependencies).to.have.keys('beanwire', 'fastify', 'node-sqlite3-wasm');
    expect(read(ROOT, 'docs/deployment.md')).to.contain(read(cwd, 'Dockerfile'));
  });

  it("keeps a project's own settings", async () => {
    const cwd = folderWith({ 'package.json': '{}' });
    const { stdout } = await beanwire(['init'], { cwd });
    expect(stdout).to.match(/wrote beans\.xml[^]*kept {2}package\.json/);
    expect(readFileSync(join(cwd, 'package.json'), 'utf8')).to.equal('{}');
  });

  it('writes nothing where a bean file or a class is in the way', async () => {
    for (const name of ['beans.yaml', 'src/Main.ts']) {
      const cwd = folderWith({ [name]: 'mine' });
      const { status, stderr } = await beanwire(['init'], { cwd });
      expect([status, readdirSync(cwd).length, readFileSync(join(cwd, name), 'utf8')]).to.deep.equal([1, 1, 'mine']);
      expect(stderr).to.contain('file-exists');
    }
  });
});
