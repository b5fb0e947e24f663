import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith, ROOT } from './support/app.js';
import { launch } from './support/process.js';

// What npm sets for the running script would tie the inner npm to this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** The files that the README's first screen has a newcomer write, each named in the line above its code. */
function firstScreen() {
  const blocks = readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(/^`([\w.]+)`.*\n\n```\w+\n([^]*?)```/gm);
  return Object.fromEntries(Array.from(blocks, ([, name, code]) => [name, code]));
}

function appWith(source) {
  const app = folderWith({ 'package.json': '{}', ...firstScreen() });
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return app;
}

describe('the package', function () {
  this.timeout(900_000);

  describe('installed from its tarball', () => {
    let app;
    before(() => {
      const folder = folderWith();
      const [{ filename }] = JSON.parse(
        run(ROOT, 'npm', 'pack', '--ignore-scripts', '--json', '--pack-destination', folder),
      );
      app = appWith(join(folder, filename));
    });

    it("runs the README's first application", () => {
      expect(run(app, 'npx', 'beanwire', 'run', 'beans.xml')).to.equal('Hello, world!\nHello, world!\n');
    });

    it('loads by require()', () => {
      const program = `require('beanwire').loadContext('beans.xml').then((context) => console.log(context.getBean('app').times + 1))`;
      expect(run(app, process.execPath, '-e', program)).to.match(/\n3\n$/);
    });

    it('has declarations that compile by themselves', () => {
      const program = `import { loadContext } from 'beanwire';
        import 'beanwire/aop';
        import 'beanwire/runtime';
        const context = await loadContext('beans.xml');
        export const time: number = context.getBean(Date).getTime();
        // @ts-expect-error a Date is no text
        export const text: string = context.getBean('now', Date);`;
      writeFileSync(join(app, 'typed.mts'), program);
      const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
      const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', ...types];
      expect(run(app, process.execPath, join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'typed.mts')).to.equal(
        '',
      );
    });

    it('runs the bookshop', async () => {
      const [example, copy] = [join(ROOT, 'examples/bookshop'), join(app, 'bookshop')];
      cpSync(example, copy, { recursive: true, filter: (path) => !path.includes(join(example, 'node_modules')) });
      symlinkSync(join(example, 'node_modules'), join(copy, 'node_modules'), 'junction');
      const command = join(app, 'node_modules/beanwire/bin/beanwire.js');
      const shop = launch(['run', 'beans.xml', '--profile', 'test', '--set', 'server.port=0'], { cwd: copy, command });
      const [, address] = await shop.prints(/listening on (\S+)\n/);
      expect(await (await fetch(`${address}/books`)).json()).to.deep.equal([]);
      shop.kill('SIGTERM');
      expect(await shop.status).to.equal(0);
    });
  });

  it('builds itself when it is installed from git', () => {
    const clone = folderWith();
    const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of files.filter((each) => each && existsSync(join(ROOT, each))))
      cpSync(join(ROOT, file), join(clone, file));
    run(clone, 'git', 'init');
    run(clone, 'git', 'add', '.');
    run(
      clone,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      'commit',
      '--no-gpg-sign',
      '-m',
      'Test',
    );
    const app = appWith(`git+${pathToFileURL(clone)}`);
    expect(run(app, 'npx', 'beanwire', 'run', 'beans.xml')).to.equal('Hello, world!\nHello, world!\n');
  });
});
