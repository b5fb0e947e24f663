import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, folderWith, ROOT } from '../support/app.js';

/** A Node that strips types by itself, as 22.18 and later do. */
const NEWER_NODE = process.env.NEWER_NODE;

function run(node, folder, args) {
  return new Promise((resolve) => {
    const options = { cwd: folder, env: { ...process.env, NO_COLOR: '1' } };
    execFile(node, args, options, (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }));
  });
}

/** Starts the classes as beans, in this order. */
function start(node, files, classes) {
  const beans = Object.fromEntries(classes.map((name, index) => [`bean${index}`, { class: name }]));
  const all = { 'package.json': '{ "type": "module" }', 'beans.json': JSON.stringify({ beans }), ...files };
  return run(node, folderWith(all), [COMMAND, 'run', 'beans.json']);
}

const saying = (what) => `export class Bean { constructor() { console.log('says', ${what}); } }`;
const said = ({ stdout, stderr }) => stdout.match(/(?<=^says ).*/gm) ?? expect.fail(stderr);
const ALIASES = { paths: { '@/*': ['./src/*'] } };

function loading(node) {
  const TAX = 'export const rate: number = 25; export enum Kind { Low }';
  const IMPORTERS = {
    TypeScript: { 'till.js': `import { rate } from './tax.ts'; ${saying('rate')}` },
    'TypeScript under the name of its output': { 'till.js': `import { rate } from './tax.js'; ${saying('rate')}` },
    'TypeScript through another module': {
      'till.js': `const glob = '/*'; import { rate } from './all.js'; ${saying('rate')} /* */`,
      'all.js': "export * from './tax.ts';",
    },
    'TypeScript by a computed name': {
      'till.js': `const { rate } = await import(\`./\${'tax'}.ts\`); ${saying('rate')}`,
    },
    'a file without its extension': {
      'till.js': `import { rate } from './rates'; ${saying('rate')}`,
      'rates.js': 'export const rate = 25;',
    },
    'JSON without an attribute': { 'till.js': `import rate from './rate.json'; ${saying('rate')}`, 'rate.json': '25' },
    'an alias of tsconfig.json': {
      'till.js': `import { rate } from '@/tax'; ${saying('rate')}`,
      'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } } }),
    },
    'a package that is TypeScript': {
      'till.js': `import { rate } from 'rates'; ${saying('rate')}`,
      'node_modules/rates/package.json': '{ "type": "module", "exports": "./index.ts" }',
      'node_modules/rates/index.ts': TAX,
    },
    'a file of a package without its extension': {
      'till.js': `import rate from 'rates/usual'; ${saying('rate')}`,
      'node_modules/rates/package.json': '{}',
      'node_modules/rates/usual.js': 'module.exports = 25;',
    },
    'with the syntax of a module in a CommonJS package': {
      'package.json': '{ "type": "commonjs" }',
      'till.js': `import { EOL } from 'node:os'; ${saying('EOL && 25')}`,
    },
    'TypeScript by require()': {
      'package.json': '{}',
      'till.js': "exports.Bean = class { constructor() { console.log('says', require('./tax.ts').rate); } };",
    },
  };
  for (const [what, files] of Object.entries(IMPORTERS)) {
    it(`loads JavaScript that imports ${what}, with no TypeScript bean before it`, async () => {
      expect(said(await start(node, { 'tax.ts': TAX, ...files }, ['./till.js#Bean']))).to.deep.equal(['25']);
    });
  }

  for (const type of ['module', 'commonjs']) {
    it(`gives each file of type ${type} the paths and options of its nearest tsconfig.json`, async () => {
      const project = (name, experimentalDecorators) => ({
        [`${name}/tsconfig.json`]: JSON.stringify({ compilerOptions: { ...ALIASES, experimentalDecorators } }),
        [`${name}/src/owner.ts`]: `export const owner: string = '${name}';`,
        [`${name}/src/label.ts`]: `import { owner } from '@/owner';
          let count = 0;
          @((...args: unknown[]) => void (count = args.length)) class Marked {}
          export const label = owner + count;`,
      });
      const files = {
        'package.json': JSON.stringify({ type }),
        ...project('shop', true),
        ...project('billing', false),
        'shop/src/bean.ts': `import { label } from '@/label'; import { label as other } from '../../billing/src/label';
          ${saying('label, other')}`,
        'billing/src/bean.ts': `import { label } from '@/label'; ${saying('label')}`,
        'tools/tsconfig.json': '{ "extends": "./gone.json" }',
        'tools/bean.mjs': saying("'tools'"),
      };
      const classes = ['./shop/src/bean.ts#Bean', './billing/src/bean.ts#Bean', './tools/bean.mjs#Bean'];
      // A legacy class decorator gets one argument, and a standard one two.
      const lines = ['shop1 billing2', 'billing2', 'tools'];
      expect(said(await start(node, files, classes))).to.deep.equal(lines);
      expect(said(await start(node, files, classes.toReversed()))).to.deep.equal(lines.toReversed());
    });
  }

  it('leaves tsx unloaded for JavaScript that only mentions TypeScript', async () => {
    const till = `/** @type {import('./tax.ts').Kind} */ const text = "from './tax.ts'"; ${saying(HAS_TSX)}`;
    expect(said(await start(node, { 'tax.ts': TAX, 'till.js': till }, ['./till.js#Bean']))).to.deep.equal(['false']);
  });
}

const HAS_TSX =
  "Object.keys(process.getBuiltinModule('node:module')._cache).some((file) => /node_modules.tsx./.test(file))";

describe('loading modules', () => {
  loading(process.execPath);

  it('says what to install where the parser lacks its native binding', async () => {
    const folder = folderWith({
      'beans.yaml': 'beans:\n  a: { class: ./a.mjs#A, properties: { size: "1" } }',
      'a.mjs': 'export class A { /** @type {number} */ size; }',
    });
    const copied = ['bin', 'dist', 'schemas', 'package.json', 'node_modules/oxc-parser'];
    for (const each of copied) cpSync(join(ROOT, each), join(folder, 'beanwire', each), { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    for (const each of readdirSync(join(ROOT, 'node_modules')).filter((name) => !name.includes('oxc-parser'))) {
      symlinkSync(join(ROOT, 'node_modules', each), join(folder, 'node_modules', each), 'junction');
    }
    for (const command of ['run', 'validate']) {
      const { status, stdout, stderr } = await run(process.execPath, folder, ['beanwire/bin/beanwire.js', command]);
      expect(status).to.equal(1);
      expect(stdout + stderr).to.match(/lacks its native binding[^]*npm install @oxc-parser\/binding-[\w-]+@\d/);
    }
  });
});

(NEWER_NODE ? describe : describe.skip)('loading modules on a Node that strips types', () => {
  loading(NEWER_NODE);

  const SHAPES = 'export interface Shape { size: number }\nexport const size: number = 2;';
  const usesTsx = async (code, files) => {
    const all = { 'shapes.ts': SHAPES, 'bean.ts': `${code}\n${saying(HAS_TSX)}`, ...files };
    const outcome = await start(NEWER_NODE, all, ['./bean.ts#Bean']);
    expect(outcome.stderr).not.to.match(/warning|error/i);
    return said(outcome);
  };

  it('leaves tsx unloaded where types need only be taken out', async () => {
    const code = "import { size, type Shape } from './shapes.ts'; import type * as all from './shapes';";
    expect(await usesTsx(`${code} const shape: Shape = { size };`)).to.deep.equal(['false']);
  });

  const BEYOND_NODE = {
    'an enum': ['enum Kind { Low }'],
    'a parameter property': ['class A { constructor(private size: number) {} }'],
    'a decorator': ['@(() => {}) class A {}'],
    'a type that is imported as a value': ["import { Shape } from './shapes.ts'; let shape: Shape;"],
    'an import by the name of the output': ["import { size } from './shapes.js'; size;"],
    'an enum in an imported file': ["import './shapes.ts';", { 'shapes.ts': 'enum Kind { Low }' }],
    'fields that are assigned': ['', { 'tsconfig.json': '{ "compilerOptions": { "target": "ES2020" } }' }],
    'a package of no type': ['', { 'package.json': '{}' }],
  };
  for (const [what, [code, files]] of Object.entries(BEYOND_NODE)) {
    it(`falls back to tsx for ${what}`, async () => expect(await usesTsx(code, files)).to.deep.equal(['true']));
  }
});
