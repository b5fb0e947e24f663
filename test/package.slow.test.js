import { expect } from 'chai';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith, ROOT } from './support/app.js';
import { linksOf, PAGES } from './support/manual.js';
import { launch } from './support/process.js';

// What npm sets for the running script would tie the inner npm to this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRY_POINTS = Object.entries(exports).filter(([, { types }]) => types);

/** The files that the README's first screen has a newcomer write, each named in the line above its code. */
function firstScreen() {
  const blocks = readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(/^`([\w.]+)`.*\n\n```\w+\n([^]*?)```/gm);
  return Object.fromEntries(Array.from(blocks, ([, name, code]) => [name, code]));
}

const GREETING = {
  'greeting.ts': `
    export class Greeter {
      constructor(private name: string) {}
      greet = () => console.log(\`Hello, \${this.name}!\`);
    }
    export class App {
      times = 1;
      constructor(private greeter: Greeter) {}
      run() { for (let i = 0; i < this.times; i++) this.greeter.greet(); }
    }`,
  'beans.xml': `<beans xmlns="http://www.springframework.org/schema/beans">
    <bean id="greeter" class="./greeting.ts#Greeter"><constructor-arg name="name" value="\${who:world}"/></bean>
    <bean id="app" class="./greeting.ts#App" autowire="constructor" init-method="run">
      <property name="times" value="2"/>
    </bean>
  </beans>`,
};

function appWith(source) {
  const app = folderWith({ 'package.json': '{}', ...GREETING });
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  return app;
}

describe('the package', function () {
  this.timeout(900_000);

  describe('installed from its tarball', () => {
    let app, installed;
    before(() => {
      const folder = folderWith();
      const [{ filename }] = JSON.parse(
        run(ROOT, 'npm', 'pack', '--ignore-scripts', '--json', '--pack-destination', folder),
      );
      app = appWith(join(folder, filename));
      installed = join(app, 'node_modules/beanwire');
    });

    it("runs the README's first application, once it has been told how to get Fastify", async () => {
      const cwd = folderWith(firstScreen());
      const start = () =>
        launch(['run', '--set', 'server.port=0'], { cwd, command: join(installed, 'bin/beanwire.js') });
      const without = start();
      expect([await without.status, without.output.includes('run: npm install fastify')]).to.deep.equal([1, true]);
      symlinkSync(join(ROOT, 'examples/bookshop/node_modules'), join(cwd, 'node_modules'), 'junction');
      const service = start();
      const [, url] = await service.prints(/listening on (\S+)\n/);
      expect(await (await fetch(`${url}/hello/Ann?times=2`)).json()).to.deep.equal(['Hello, Ann!', 'Hello, Ann!']);
      service.kill('SIGTERM');
      expect(await service.status).to.equal(0);
    });

    it('runs an application through npx', () => {
      expect(run(app, 'npx', 'beanwire', 'run', 'beans.xml')).to.equal('Hello, world!\nHello, world!\n');
    });

    it('loads by require()', () => {
      const program = `require('beanwire').loadContext('beans.xml').then((context) => console.log(context.getBean('app').times + 1))`;
      expect(run(app, process.execPath, '-e', program)).to.match(/\n3\n$/);
    });

    it('loads each entry point, also from the CommonJS build', () => {
      for (const [path, { require: commonJs }] of ENTRY_POINTS) {
        const names = (file) =>
          run(app, process.execPath, '-p', `Object.keys(require(${JSON.stringify(file)})).sort().join()`);
        expect(names(join(installed, commonJs)), path)
          .to.equal(names(`beanwire${path.slice(1)}`))
          .and.match(/\w/);
      }
    });

    describe("beside a third party's extension", () => {
      const beans = (body) =>
        `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:money="urn:acme:money">\n${body}\n</beans>`;
      const beanwire = (...args) => run(app, process.execPath, join(installed, 'bin/beanwire.js'), ...args);
      let manifest;

      before(() => {
        cpSync(join(ROOT, 'fixtures/money-extension'), join(app, 'node_modules/beanwire-money'), { recursive: true });
        manifest = readFileSync(join(app, 'package.json'), 'utf8');
        const settings = { beanwire: { extensions: ['beanwire-money'] } };
        writeFileSync(join(app, 'package.json'), JSON.stringify({ ...JSON.parse(manifest), ...settings }));
        writeFileSync(join(app, 'till.mjs'), 'export default class { constructor(fee) { console.log(`${fee}`); } }');
        const prices = '<money:price id="fee" amount="2.5" currency="EUR"/>\n<money:price id="gift" amount="0"/>';
        const till = '<bean id="till" class="./till.mjs"><constructor-arg ref="fee"/></bean>';
        writeFileSync(join(app, 'shop.xml'), beans(`${prices}\n${till}`));
        writeFileSync(join(app, 'old.xml'), beans(`${prices}\n<money:exchange/>`));
      });
      after(() => writeFileSync(join(app, 'package.json'), manifest));

      it('runs its element as a bean of its class', () => {
        expect(beanwire('run', 'shop.xml')).to.equal('2.50 EUR\n');
      });

      it('validates with its rule, also where no class is loaded', () => {
        for (const flags of [[], ['--each', '--no-classes']]) {
          const { diagnostics } = JSON.parse(beanwire('validate', 'shop.xml', '--format', 'json', ...flags));
          expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).to.deep.equal(['free-price 3']);
        }
      });

      it('shows its beans and details in the graph', () => {
        const graph = JSON.parse(beanwire('graph', 'shop.xml', '--format', 'json'));
        expect(graph.links.map(({ from, to }) => [from, to])).to.deep.equal([['till', 'fee']]);
        expect(graph.beans[0].definition.at(-1)).to.include({ label: 'tag', value: 'EUR 2.5' });
      });

      it('migrates to a project that keeps its elements, and quotes its advice', () => {
        beanwire('migrate', 'old.xml', '--out', 'migrated');
        expect(readFileSync(join(app, 'migrated/MIGRATION.md'), 'utf8')).to.include('fetch the rates in an init');
        expect(existsSync(join(app, 'migrated/src/com/acme/money'))).to.equal(false);
        expect(beanwire('explain', 'fee', 'migrated/beans.yaml')).to.match(/tag +EUR 2\.5/);
      });

      it('compiles to a module that runs, with the types of its class', () => {
        beanwire('compile', 'shop.xml', '--out', 'shop.mjs');
        expect(run(app, process.execPath, 'shop.mjs')).to.equal('2.50 EUR\n');
      });
    });

    it('has all that the README and the manual link to', () => {
      const links = PAGES.flatMap((page) => linksOf(page).map((link) => join(dirname(page), link.split('#')[0])));
      expect(links).to.include.members([join('docs', 'graph.png'), join('examples', 'bookshop')]);
      expect(links.filter((link) => !existsSync(join(installed, link)))).to.deep.equal([]);
    });

    it('leaves out what an example installed', () => {
      expect(existsSync(join(installed, 'examples/bookshop/node_modules'))).to.equal(false);
    });

    describe('prints an uncaught error', () => {
      const printed = (...flags) => {
        writeFileSync(join(app, 'broken.yaml'), 'beans: { stock: { class: java.util.HashMap, dependsOn: [depot] } }');
        writeFileSync(join(app, 'broken.mjs'), "await (await import('beanwire')).loadContext('broken.yaml');");
        return spawnSync(process.execPath, [...flags, 'broken.mjs'], { cwd: app, encoding: 'utf8' }).stderr;
      };

      it('in a few lines', () => {
        const text = printed();
        expect(text).to.match(/^BeansError: broken\.yaml:1:\d+: error missing-bean/m);
        expect(text.length).to.be.below(4000);
      });

      it('with the lines of its TypeScript source, given source maps', () => {
        const [, file, line] = /^ {4}at .*?\((.*\.ts):(\d+):\d+\)$/m.exec(printed('--enable-source-maps'));
        expect(file).to.include(join(installed, 'lib'));
        expect(readFileSync(file, 'utf8').split('\n')[line - 1]).to.include('new BeansError(');
      });
    });

    it("shows only the user's frames of a bean's failure, with source maps or without", () => {
      writeFileSync(join(app, 'throws.mjs'), "export default class { constructor() { throw new Error('no'); } }");
      writeFileSync(join(app, 'throws.yaml'), 'beans: { it: { class: ./throws.mjs } }');
      for (const flags of [[], ['--enable-source-maps']]) {
        const args = [...flags, join(installed, 'bin/beanwire.js'), 'run', 'throws.yaml'];
        const frames = spawnSync(process.execPath, args, { cwd: app, encoding: 'utf8' }).stderr.match(/^\s+at .*/gm);
        expect(frames, flags.join()).to.have.length(1);
        expect(frames[0]).to.include('throws.mjs:1');
      }
    });

    it('has declarations that compile by themselves', () => {
      const program = `import { loadContext, type DocumentEntry, type PropertySource, type Resource, type Scope } from 'beanwire';
        export type Named = [DocumentEntry, PropertySource['name'], Resource['exists'], keyof Scope];
        ${ENTRY_POINTS.map(([path], index) => `export * as entry${index} from 'beanwire${path.slice(1)}';`).join('\n')}
        const context = await loadContext('beans.xml');
        export const time: number = context.getBean(Date).getTime();
        // @ts-expect-error a Date is no text
        export const text: string = context.getBean('now', Date);`;
      writeFileSync(join(app, 'typed.mts'), program);
      const types = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
      const tsc = [
        join(ROOT, 'node_modules/typescript/bin/tsc'),
        '--noEmit',
        '--strict',
        '--target',
        'es2022',
        ...types,
      ];
      const ignoringExports = [
        '--module',
        'es2022',
        '--moduleResolution',
        'node10',
        '--ignoreDeprecations',
        '6.0',
        '--skipLibCheck',
      ];
      // The types of beanwire/web name its peer's.
      const peer = join(app, 'node_modules/fastify');
      symlinkSync(join(ROOT, 'node_modules/fastify'), peer, 'junction');
      try {
        for (const flags of [['--module', 'nodenext'], ignoringExports])
          expect(run(app, process.execPath, ...tsc, ...flags, 'typed.mts')).to.equal('');
      } finally {
        unlinkSync(peer);
      }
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
