import { expect } from 'chai';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { loadContext, validate } from '../../../lib/index.js';
import { folderWith } from '../../support/app.js';

/** A project with the package "kit", whose consumer asks for a bean by the type `Wanted`. */
function project({ code, types, wanted = 'Wanted', beans, files }) {
  const consumer = wanted && { consumer: { class: './consumer.ts#Consumer', autowire: 'constructor' } };
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'node_modules/kit/package.json': '{ "name": "kit", "main": "index.js", "types": "index.d.ts" }',
    'node_modules/kit/index.js': code,
    'node_modules/kit/index.d.ts': types,
    'consumer.ts': `import type * as kit from 'kit'; import type { Wanted } from 'kit';
      export class Consumer { constructor(readonly wanted: ${wanted}) {} }`,
    'beans.json': JSON.stringify({ beans: { ...beans, ...consumer } }),
    ...files,
  });
  return join(folder, 'beans.json');
}

const summary = (findings) => findings.map(({ severity, code, hint }) => [severity, code, hint]);
const WANTED = 'export interface Wanted { size: number; end(): void }';
const MAKE = 'function make(size) { return { size, end() {} }; }';
const HIDDEN_CLASS = 'class { constructor(size) { Object.assign(this, { size }); } end() {} }';

describe("a package's bean is found by type, is given a number, and has its members checked, if it is", () => {
  const KINDS = {
    'made by a function that stands as the class': {
      code: `${MAKE} module.exports = make;`,
      types: `declare namespace make { ${WANTED} } declare function make(size: number): make.Wanted; export = make;`,
      bean: { class: 'kit' },
    },
    'of a class that is declared as a constant': {
      code: `exports.Pool = ${HIDDEN_CLASS};`,
      types: `${WANTED} export declare const Pool: { new (size: number): Wanted };`,
      bean: { class: 'kit#Pool' },
    },
    'of a class in a constant that an interface types': {
      code: `exports.pools = { Small: ${HIDDEN_CLASS} };`,
      types: `${WANTED} interface Pools { Small: new (size: number) => Wanted } export declare const pools: Pools;`,
      bean: { class: 'kit#pools.Small' },
    },
    'of a class that extends the call of a mixin': {
      code: `exports.Pool = ${HIDDEN_CLASS};`,
      types: `export declare class Wanted { size: number }
        declare function Ending<T extends new () => object>(Base: T): { new (...args: any[]): { end(): void } } & T;
        export declare class Pool extends Ending(Wanted) { constructor(size: number); }`,
      bean: { class: 'kit#Pool' },
    },
    'of a class that extends the compiled result of a mixin': {
      code: `exports.Pool = ${HIDDEN_CLASS};`,
      types: `${WANTED} type Maker<T> = new (...args: any[]) => T; declare class Base {}
        declare const Pool_base: Maker<Wanted> & typeof Base;
        export declare class Pool extends Pool_base { constructor(size: number); }`,
      bean: { class: 'kit#Pool' },
    },
    'made by a method of the default export': {
      code: `${MAKE} module.exports = { __esModule: true, default: { make } };`,
      types: `${WANTED} type Kit = { make: (size: number) => Wanted } & { version: string };
        declare const kit: Kit; export default kit;`,
      bean: { class: 'kit', factoryMethod: 'make' },
    },
    'made by the overload that needs no more arguments': {
      code: `${MAKE} exports.make = make;`,
      types: `${WANTED} export function make(size: number, name: string): Date; export function make(size: number): Wanted;`,
      bean: { class: 'kit', factoryMethod: 'make' },
    },
    'asked for by ReturnType': {
      code: `${MAKE} exports.make = make;`,
      types: `${WANTED} export function make(size: number): Wanted;`,
      wanted: 'ReturnType<typeof kit.make>',
      bean: { class: 'kit', factoryMethod: 'make' },
    },
    'asked for by an interface that only passes its type on': {
      code: `${MAKE} exports.make = make;`,
      types: `import * as core from './core'; export interface Wanted extends core.Wanted {}
        export function make(size: number): core.Wanted;`,
      files: { 'node_modules/kit/core.d.ts': WANTED },
      bean: { class: 'kit', factoryMethod: 'make' },
    },
    'declared in another file of the same module': {
      code: `${MAKE} exports.make = make;`,
      types: `/// <reference path="wanted.d.ts" />\ndeclare module 'kit' { function make(size: number): Wanted; }`,
      files: { 'node_modules/kit/wanted.d.ts': `declare module 'kit' { ${WANTED} }` },
      bean: { class: 'kit', factoryMethod: 'make' },
    },
    'given its members by a global interface': {
      code: `${MAKE} exports.make = make;`,
      types: `declare global { namespace Wanted { interface Ends { end(): void } } }
        export interface Wanted extends Wanted.Ends, Disposable { size: number }
        export function make(...[size]: Wanted extends object ? [] | [number] : [number]): Wanted;`,
      bean: { class: 'kit', factoryMethod: 'make' },
    },
  };
  for (const [kind, { bean, ...kit }] of Object.entries(KINDS)) {
    it(kind, async () => {
      const withIt = (more) => project({ ...kit, beans: { it: { ...bean, args: ['8'], ...more } } });
      const file = withIt({ destroyMethod: 'end' });
      expect(await validate(file)).to.deep.equal([]);
      const context = await loadContext(file);
      expect(context.getBean('consumer').wanted).to.equal(context.getBean('it')).and.to.include({ size: 8 });
      await context.close();

      expect(summary(await validate(withIt({ properties: { sise: 1 }, destroyMethod: 'ends' })))).to.have.deep.members([
        ['error', 'unknown-property', 'did you mean "size"?'],
        ['error', 'unknown-method', 'did you mean "end"?'],
      ]);
    });
  }
});

describe('a name that a package does not declare', () => {
  const findings = async (returns, more) => {
    const types = `${WANTED} export function make(): ${returns}; export declare class Pool { end(): void }`;
    const code = `${MAKE} exports.make = make; exports.Pool = ${HIDDEN_CLASS};`;
    const beans = { it: { class: 'kit', factoryMethod: 'make', ...more } };
    return summary(await validate(project({ code, types, wanted: '', beans })));
  };

  it("is an error on a class, which offers its own word for another package's ending", async () => {
    const bean = { class: 'kit#Pool', factoryMethod: undefined, destroyMethod: 'close' };
    expect(await findings('Wanted', bean)).to.deep.equal([['error', 'unknown-method', 'did you mean "end"?']]);
  });

  it('is a warning on what a function returns, where no name is near', async () => {
    expect(await findings('Wanted', { initMethod: 'swagger' })).to.deep.equal([
      ['warning', 'unknown-method', undefined],
    ]);
  });

  it('is let pass where members are computed, unless a name is near', async () => {
    const computed = 'Wanted & Record<string, unknown>';
    expect(await findings(computed, { initMethod: 'swagger' })).to.deep.equal([]);
    expect(await findings(computed, { initMethod: 'ends' })).to.deep.equal([
      ['warning', 'unknown-method', 'did you mean "end"?'],
    ]);
  });

  it('is looked for on what each chained call returns, and on the bean of a bound method', async () => {
    const types = `${WANTED} export function make(): { limit: number; build(): Wanted };
      export declare class Pool { end(): void }`;
    const calls = [{ method: 'build', chain: true }, { method: 'end' }];
    const beans = {
      it: { class: 'kit', factoryMethod: 'make', properties: { limit: 1 }, calls, destroyMethod: 'end' },
      pool: { class: 'kit#Pool' },
      hooks: { class: 'java.util.ArrayList', args: [[{ $ref: 'pool', $method: 'ends' }]] },
    };
    const code = `${MAKE} exports.make = make; exports.Pool = ${HIDDEN_CLASS};`;
    const found = await validate(project({ code, types, wanted: '', beans }));
    expect(summary(found)).to.deep.equal([['error', 'unknown-method', 'did you mean "end"?']]);
  });

  it('is a warning as an option that no member of a union has', async () => {
    const types = 'export function make(options: { size: number } | { seconds: number }): void;';
    const beans = { it: { class: 'kit', factoryMethod: 'make', args: [{ seconds: 1, sise: 2 }] } };
    const found = await validate(project({ code: `${MAKE} exports.make = make;`, types, wanted: '', beans }));
    expect(summary(found)).to.deep.equal([['warning', 'unknown-option', 'did you mean "size"?']]);
  });
});

describe('a mixin', () => {
  it('that overwrites the constructor of a prototype leaves the class and its subclasses to be found', async () => {
    const code = `class Events { on() {} } class Client { get() {} }
      Object.defineProperties(Client.prototype, Object.getOwnPropertyDescriptors(Events.prototype));
      module.exports = { Client, Cached: class extends Client {}, make: () => new Client() };`;
    const beans = {
      own: { class: 'kit#Client' },
      below: { class: 'kit#Cached' },
      made: { class: 'kit', factoryMethod: 'make' },
    };
    const file = project({ code, types: 'export {};', wanted: '', beans });
    const context = await loadContext(file);
    const { Client } = createRequire(file)('kit');
    expect(context.getBeanNamesForType(Client)).to.deep.equal(['own', 'below', 'made']);
  });

  it('in source gives a class the interfaces that it implements', async () => {
    const files = {
      'orders.ts': `import type { Wanted } from 'kit';
        class Base { constructor(readonly size: number) {} }
        function Ending<T extends new (...args: any[]) => object>(Base: T) {
          return class extends Base implements Wanted { end() {} };
        }
        export class Orders extends Ending(Base) {}`,
    };
    const beans = { it: { class: './orders.ts#Orders', args: ['8'] } };
    const context = await loadContext(project({ code: '', types: WANTED, beans, files }));
    expect(context.getBean('consumer').wanted).to.equal(context.getBean('it'));
    expect(context.getBean('it').size).to.equal(8);
  });
});

describe('a package that is loaded twice', () => {
  const hintFor = async (orders) => {
    const exports = { import: './index.mjs', require: './index.js' };
    const files = {
      'node_modules/kit/package.json': JSON.stringify({ name: 'kit', exports }),
      'node_modules/kit/index.mjs': 'export class Client { send() {} }',
      'orders.cjs': "exports.Orders = class { static beanTypes = { args: { client: require('kit').Client } }; };",
    };
    const beans = { api: { class: 'kit#Client' }, orders: { class: './orders.cjs#Orders', ...orders } };
    const code = 'exports.Client = class Client { send() {} };';
    return (await validate(project({ code, types: '', wanted: '', beans, files })))[0].hint;
  };

  it('is named as the reason that autowiring finds nothing', async () => {
    expect(await hintFor({ autowire: 'constructor' })).to.match(/^"api" is of a second copy of Client.*CommonJS/);
  });

  it('is named as the reason that a reference does not fit', async () => {
    expect(await hintFor({ args: [{ $ref: 'api' }] })).to.match(/"api" is of a second copy of Client.*CommonJS/);
  });
});
