import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import typescript from 'typescript';
import { ROOT } from '../support/app.js';
import { projectWith, ts } from './project.js';

const require = createRequire(import.meta.url);
const TSX = ['--import', pathToFileURL(require.resolve('tsx')).href];
const esbuild = createRequire(require.resolve('tsx'))('esbuild');

const OUTPUT = `advised
taxes 2,6, local 2
limit 101, code 007, profile default
ContextRefreshedEvent: one till true, in EUR
closing
closed
`;

async function node(args, cwd) {
  return (await promisify(execFile)(process.execPath, args, { cwd })).stdout;
}

function project(type, experimentalDecorators, files = {}) {
  const compilerOptions = { target: 'ES2022', module: 'NodeNext', experimentalDecorators };
  return projectWith({ 'tsconfig.json': JSON.stringify({ compilerOptions }), ...files }, type);
}

function sourcesIn(folder) {
  return readdirSync(join(folder, 'src')).map((file) => join(folder, 'src', file));
}

/** Declarations are what keeps the types once the TypeScript is left behind. */
function compile(folder, experimentalDecorators, emitDeclarationOnly) {
  const { options } = typescript.convertCompilerOptionsFromJson(
    {
      target: 'ES2022',
      module: 'NodeNext',
      rootDir: 'src',
      outDir: 'dist',
      declaration: true,
      lib: ['ES5'],
      types: [],
    },
    folder,
  );
  const all = { ...options, experimentalDecorators, emitDeclarationOnly, noCheck: true, noResolve: true };
  typescript.createProgram(sourcesIn(folder), all).emit();
}

/** Each gives the arguments that start the project. */
const TOOLCHAINS = {
  tsx: () => [...TSX, 'src/main.ts'],
  tsc(folder, _, isLegacy) {
    compile(folder, isLegacy, false);
    return ['dist/main.js'];
  },
  esbuild(folder, type, isLegacy) {
    const format = type === 'module' ? 'esm' : 'cjs';
    esbuild.buildSync({ entryPoints: sourcesIn(folder), outdir: join(folder, 'dist'), target: 'node20', format });
    compile(folder, isLegacy, true);
    return ['dist/main.js'];
  },
};

describe('one decorated application', () => {
  for (const [name, build] of Object.entries(TOOLCHAINS)) {
    for (const type of ['module', 'commonjs']) {
      for (const isLegacy of [false, true]) {
        it(`runs under ${name} as ${type}, with ${isLegacy ? 'experimental' : 'standard'} decorators`, async () => {
          const folder = project(type, isLegacy);
          cpSync(join(ROOT, 'fixtures', 'decorators'), folder, { recursive: true });
          expect(await node(build(folder, type, isLegacy), folder)).to.equal(OUTPUT);
        });
      }
    }
  }

  it('may decorate parameters themselves, with experimental decorators', async () => {
    const folder = project('module', true, {
      'main.ts': ts(`
        @Configuration() class App {
          constructor(@Value('\${port:80}') readonly port: number) {}
          @Bean() a() { return 'a'; }
          @Bean() b() { return 'b'; }
          @Bean() chosen(@Qualifier('b') text: string) { return text + (this.port + 1); }
        }
        console.log((await createContext().register(App).refresh()).getBean('chosen'));`),
    });
    expect(await node([...TSX, 'main.ts'], folder)).to.equal('b81\n');
  });

  it('may declare its scan in the file that starts it, but not keep other components there', async () => {
    const main = (more) =>
      ts(`@Configuration() @ComponentScan() export class App {} ${more}\nconst started = await createContext()
        .register(App).refresh().then((context) => context.containsBean('shop'), (error) => error.code);
        console.log(started);`);
    const folder = project('module', false, { 'main.ts': main(''), 'shop.ts': ts('@Service() export class Shop {}') });
    expect(await node([...TSX, 'main.ts'], folder)).to.equal('true\n');
    writeFileSync(join(folder, 'main.ts'), main('@Service() export class Other {}'));
    expect(await node([...TSX, 'main.ts'], folder)).to.equal('class-load-failed\n');
  });
});
