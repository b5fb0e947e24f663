import { expect } from 'chai';
import { describeSignature } from '../../support/signatures.js';
import { workbench } from '../workbench.js';

describe('reading plain JavaScript', () => {
  for (const [code, expected] of [
    ['class A { size = 1; constructor(host, port) {} }', '(host, port)'],
    [
      "class A { constructor(host = 'h', port = -1, on = false, ...rest) {} }",
      '(host?: string, port?: number, on?: boolean, ...rest)',
    ],
    ["class A { note = 'constructor(x) {'; /* constructor(y) { */ constructor(z) {} }", '(z)'],
    ['class A { make() { return this.constructor } }', '()'],
    ['class B { constructor(b) {} }; class A extends B { constructor(...all) { super(...all) } }', '(b)'],
    ['class B { constructor(b) {} }; class A extends B { constructor(...all) { super(all) } }', '(...all)'],
    ['function A(first, second = 2) {}', '(first, second?: number)'],
  ]) {
    it(`finds the parameters ${expected} in ${code}`, async () => {
      expect(await workbench({ 'a.js': `${code}; export { A }` }).constructors('./a.js#A')).to.eql([expected]);
    });
  }

  it('reads the defaults of a destructured parameter as an options bag', async () => {
    const { conversion, parameterTypes } = workbench({
      'a.js': 'export class A { constructor({ port = 1, host } = {}) {} }',
    });
    const [type] = await parameterTypes('./a.js#A');
    expect(
      conversion.convert(
        new Map([
          ['port', '2'],
          ['host', '3'],
        ]),
        type,
      ),
    ).to.eql({ port: 2, host: '3' });
  });

  it('finds fields where they are declared or assigned', async () => {
    const { properties } = workbench({
      'a.js': `export class A { a = 1; b; c = null;
        constructor(b = true, d) { this.b = b; this.d = d ?? 5; this.e = new Set(); this.run = this.run.bind(this) }
        run() { this.f = 1; function other() { this.g = 1 } } }`,
    });
    expect(await properties('./a.js#A')).to.eql({
      a: 'number',
      b: 'boolean',
      c: 'unknown',
      d: 'number',
      e: 'Set',
      f: 'unknown',
    });
  });

  it('reads a class that was given in code from its own text', () => {
    const Made = new Function('return class { constructor(host, port = 80) {} }')();
    expect(workbench().reflector.constructors(Made).map(describeSignature)).to.eql(['(host, port?: number)']);
  });

  for (const [body, knowsAll] of [
    ['{ a = 1; constructor() { this.b = this.c.bind(this) } c() { console.log(this) } }', true],
    ['{ constructor(options) { Object.assign(this, options) } }', false],
    ['{ constructor(key) { this[key] = 1 } }', false],
    ['{ constructor() { setUp(this) } }', false],
    ['{ constructor() { return {} } }', false],
    ['{ ["a" + 1] = 1 }', false],
    ['extends Map {}', false],
  ]) {
    it(`${knowsAll ? 'knows' : 'does not claim to know'} all properties of class ${body}`, async () => {
      const { reflector, typeOf } = workbench({ 'a.js': `export class A ${body}` });
      expect(reflector.knowsAllProperties(await typeOf('./a.js#A'))).to.equal(knowsAll);
    });
  }
});

describe('reading JSDoc', () => {
  const bench = workbench({
    'types.js': `/** @typedef {Object} Options
       * @property {number} port the port
       * @property {boolean} [tls] */
      export class Engine {}`,
    'store.d.ts': 'export interface Store<T> { find(): T }',
    'a.js': `/** @import { Store } from './store.js' */
      import { Engine } from './types.js';
      /** @implements {Store<string>} */
      export class A {
        /** @type {Array.<Number>} */
        sizes;
        /**
         * Mail me@example.com.
         * @param {import('./types.js').Options} options
         * @param {Engine} engine
         * @param {Store<string>} store
         * @param {Object} more
         * @param {bigint} more.big
         * @param {?number=} limit
         * @param {...*} rest
         */
        constructor(options, engine, store, { big }, limit, ...rest) {
          /** @type {Object<string, boolean>} */
          this.flags = null;
          this.limit = limit;
        }
      }`,
    'old.cjs': `const { Part } = require('./part.cjs');
      class Old extends Part {}
      module.exports = { Old };`,
    'part.cjs': 'exports.Part = class { /** @param {number} size */ constructor(size) {} }',
  });

  it('gives the types of parameters and fields', async () => {
    expect(await bench.constructors('./a.js#A')).to.eql([
      '(options: Options, engine: Engine, store: Store<string>, more: {…}, limit?: number, ...rest: any[])',
    ]);
    expect(await bench.properties('./a.js#A')).to.eql({
      sizes: 'number[]',
      flags: 'Record<string, boolean>',
      limit: 'number',
    });
  });

  it('converts by a typedef, and by the keys of a parameter', async () => {
    const [options, , , more] = await bench.parameterTypes('./a.js#A');
    expect(bench.conversion.convert({ port: '1', tls: 'no' }, options)).to.eql({ port: 1, tls: false });
    expect(bench.conversion.convert({ big: '1' }, more)).to.eql({ big: 1n });
  });

  it('matches classes to what is imported and implemented', async () => {
    const [, engine, store] = await bench.parameterTypes('./a.js#A');
    expect(bench.reflector.fits(await bench.typeOf('./types.js#Engine'), engine)).to.equal('yes');
    expect(bench.reflector.fits(await bench.typeOf('./a.js#A'), store)).to.equal('yes');
  });

  it('follows require and module.exports', async () => {
    expect(await bench.constructors('./old.cjs#Old')).to.eql(['(size: number)']);
  });
});

describe('reading declaration files', () => {
  const code = 'module.exports = class A { constructor(p) {} }';
  for (const [title, files] of Object.entries({
    'that a package names': {
      'node_modules/p/package.json': { types: 'types/main.d.ts' },
      'node_modules/p/types/main.d.ts':
        'declare class A { constructor(port: A.Port) } declare namespace A { type Port = number } export = A',
    },
    'in an @types package': {
      'node_modules/@types/p/index.d.ts': 'export default class A { constructor(port: number) }',
    },
    'with an ambient module': {
      'node_modules/p/index.d.ts': "declare module 'p' { class A { constructor(port: number) } export = A }",
    },
  })) {
    it(`finds those ${title}`, async () => {
      expect(await workbench({ 'node_modules/p/index.js': code, ...files }).constructors('p')).to.eql([
        '(port: number)',
      ]);
    });
  }

  it('falls back on the code where they cannot be parsed', async () => {
    expect(await workbench({ 'a.cjs': code, 'a.d.cts': 'export = class {{{' }).constructors('./a.cjs')).to.eql(['(p)']);
  });
});
