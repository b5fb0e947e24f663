import { expect } from 'chai';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { directImports } from '../../../scripts/direct-imports.js';
import { beanwire, node, ROOT } from '../../support/app.js';
import { bundled, compiled, projectWith } from '../../support/compiled.js';

async function compiledProject(source, ...flags) {
  const cwd = projectWith({}, source);
  const { status, stderr } = await beanwire(['compile', 'beans.xml', '--out', 'build/app.js', ...flags], { cwd });
  expect(status, stderr).to.equal(0);
  return { cwd, out: join(cwd, 'build', 'app.js') };
}

describe('a compiled application, bundled and minified', () => {
  const source = join(ROOT, 'fixtures', 'compiled', 'shop');
  const env = { SHOP_PORT: '0080' };
  let project, ordinary;

  before(async () => {
    project = await compiledProject(source, '--embed', 'shop.yaml');
    ordinary = await beanwire(['run', 'beans.xml'], { cwd: project.cwd, env });
  });

  for (const format of ['esm', 'cjs']) {
    it(`prints in an empty folder what the ordinary run prints, as ${format}`, async () => {
      const { folder, outfile } = await bundled(project.out, format);
      expect(readdirSync(folder)).to.have.length(1);
      const { status, stdout, stderr } = await node([outfile], { cwd: folder, env });
      expect(status, stderr).to.equal(0);
      expect(stderr).not.to.include('warning');
      expect(stdout.trimEnd().split('\n')).to.eql([
        'around MemoryStore.save',
        'Orders 80 number 007 {"retries":3,"modes":["a","b"]} EUR MemoryStore',
        'Hallo, Ada',
        'ContextRefreshedEvent',
      ]);
      expect(stdout, ordinary.stderr).to.equal(ordinary.stdout);
    });
  }

  it('names the line of the bean file that is no longer there', async () => {
    const { folder, outfile } = await bundled(project.out);
    const { status, stderr } = await node([outfile], { cwd: folder, env: { SHOP_PORT: 'x' } });
    expect([status, /beans\.xml:(\d+):\d+: error ([\w-]+)/.exec(stderr)?.slice(1)]).to.eql([
      1,
      ['13', 'type-mismatch'],
    ]);
  });

  it('reads an application.yaml that is put beside it, and tells if that was left behind', async () => {
    const { out } = await compiled({
      'beans.yaml': 'beans: { hello: { class: ./hello.js, args: ["${who:nobody}"] } }',
      'hello.js': 'export default class { constructor(who) { console.log(who); } }',
      'application.yaml': 'who: Ada',
    });
    const { folder, outfile } = await bundled(out);
    expect((await node([outfile])).stderr).to.include('application.yaml was read when the application was compiled');
    writeFileSync(join(folder, 'application.yaml'), 'who: Grace');
    expect(await node([outfile])).to.include({ stdout: 'Grace\n', status: 0 });
  });

  it("keeps the names of Beanwire's own classes, and autowires by them", async () => {
    const { out } = await compiled({
      'beans.yaml': `beans:
  list: { class: org.springframework.beans.factory.config.ListFactoryBean, properties: { sourceList: [a] } }
  pool: { class: ./beans.ts#Pools, factoryMethod: create }
  user: { class: ./beans.ts#User, autowire: constructor, properties: { notes: 'classpath:notes.txt' } }`,
      'notes.txt': '',
      'beans.ts': `import type { ApplicationArguments, BeanFactory, Environment, Resource } from 'beanwire';
        import { LazyTargetSource } from 'beanwire/aop';
        export class Pools { static create = () => new LazyTargetSource(() => ({})); }
        export class User {
          constructor(factory: BeanFactory, environment: Environment, args: ApplicationArguments) {
            const beans = [factory, environment, args, factory.getBean('&list'), factory.getBean('pool')];
            console.log(beans.map((each) => each.constructor.name).join(' '));
          }
          setNotes(notes: Resource) { console.log(typeof notes); }
        }`,
    });
    const { stdout, stderr } = await node([(await bundled(out)).outfile]);
    expect(stdout, stderr).to.equal(
      'BeanFactory Environment ApplicationArguments ListFactoryBean LazyTargetSource\nobject\n',
    );
  });

  it('leaves the start to a program that it is bundled into', async () => {
    const { folder } = await compiled({
      'beans.yaml': 'beans: { hello: { class: ./hello.js } }',
      'hello.js': "export default class { constructor() { console.log('built'); } }",
      'handler.js': "import { loadContext } from './app.js';\nawait loadContext();",
    });
    expect((await node([(await bundled(join(folder, 'handler.js'))).outfile])).stdout).to.equal('built\n');
  });
});

describe('beanwire/runtime', () => {
  it('leads to no reader of bean files, no schema, no source parser and no tool', async () => {
    // As in the build, an import of beanwire/extension leads only to the names that are used.
    const { handler } = directImports().transform;
    const load = ({ path }) => ({ contents: handler(readFileSync(path, 'utf8'), path).code, loader: 'ts' });
    const { metafile } = await build({
      entryPoints: [join(ROOT, 'lib', 'runtime.ts')],
      plugins: [{ name: 'direct-imports', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) }],
      absWorkingDir: ROOT,
      ...{ bundle: true, write: false, metafile: true, platform: 'node', format: 'esm', packages: 'external' },
    });
    const unwanted =
      /^lib\/(tools\/(?!cli)|core\/(classes\/source\/|definitions\/schema-|formats\/(default-readers|(xml|json)\/parse)))/;
    expect(Object.keys(metafile.inputs)).to.include('lib/core/linker/linker.ts');
    expect(Object.keys(metafile.inputs).filter((file) => unwanted.test(file))).to.eql([]);
  });

  it('bundles to a file that has no trace of them either', async () => {
    const { outfile } = await bundled((await compiled({ 'beans.yaml': 'beans: {}' })).out);
    expect(readFileSync(outfile, 'utf8').match(/oxc-parser|jsonc-parser|commander|ucs2length|schemaPath/g)).to.equal(
      null,
    );
  });
});
