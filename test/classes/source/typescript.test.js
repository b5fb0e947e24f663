import { expect } from 'chai';
import { describeType } from '../../../lib/core/classes/types/describe-type.js';
import { describeSignature } from '../../support/signatures.js';
import { faultOf, workbench } from '../workbench.js';

/** Converts values for a parameter of the given type. */
async function converterTo(type, declarations = '') {
  const bench = workbench({ 'a.ts': `${declarations}\nexport class A { constructor(value: ${type}) {} }` });
  const [target] = await bench.parameterTypes('./a.ts#A');
  return (value) => bench.conversion.convert(value, target);
}

describe('reading TypeScript', () => {
  it('gives the names and types of parameters, optional, default and rest', async () => {
    const { constructors } = workbench({
      'a.ts': `const PORT = 80;
        export class A { constructor(private host: string, readonly port = PORT, at?: Date, ...tags: string[]) {} }`,
    });
    expect(await constructors('./a.ts#A')).to.eql(['(host: string, port?: number, at?: Date, ...tags: string[])']);
  });

  it('gives the overloads and not the signature of the body', async () => {
    const { constructors } = workbench({
      'a.ts': 'export class A { constructor(port: number); constructor(path: string); constructor(x: any) {} }',
    });
    expect(await constructors('./a.ts#A')).to.eql(['(port: number)', '(path: string)']);
  });

  it('gives fields, parameter properties, accessors and setters', async () => {
    const { properties } = workbench({
      'a.ts': `enum Mode { On }
        export class A {
          static shared = 1; #hidden = 1; a!: bigint; b = 2 * 1000; c = Mode.On; d = new Map<string, URL>();
          constructor(private e: boolean) {}
          get f(): number { return 1 }
          set f(value: number | string) {}
          setG(value: readonly RegExp[]) {}
        }`,
    });
    expect(await properties('./a.ts#A')).to.eql({
      a: 'bigint',
      b: 'number',
      c: 'Mode',
      d: 'Map<string, URL>',
      e: 'boolean',
      f: 'number | string',
      g: 'RegExp[]',
    });
  });

  it('puts type arguments into what is inherited from another file', async () => {
    const { constructors, properties } = workbench({
      'base.ts': 'export class Base<T, U = boolean> { items?: T[]; flag?: U; constructor(first: T) {} }',
      'a.ts': "import { Base } from './base.js'; export class A extends Base<number> {}",
    });
    expect(await constructors('./a.ts#A')).to.eql(['(first: number)']);
    expect(await properties('./a.ts#A')).to.eql({ items: 'number[]', flag: 'boolean' });
  });

  it('sees what factories return, through a promise or a plain new', async () => {
    const { find, reflector } = workbench({
      'a.ts': `export class A {
          static async open(port: number): Promise<A> { return new A() }
          static plain() { return new A() }
          static unsure(flag: boolean) { if (flag) return new A(); return new Date() }
        }
        export const make = (size: bigint): A | Promise<A> => new A();`,
    });
    const found = await find('./a.ts#A');
    const described = ['open', 'plain', 'unsure', 'make'].map((name) => {
      const [signature] = reflector.factoryMethod(found, name).signatures;
      return `${describeSignature(signature)}: ${describeType(signature.returns)}`;
    });
    expect(described).to.eql(['(port: number): A', '(): A', '(flag: boolean): unknown', '(size: bigint): A']);
    const { returns } = reflector.factoryMethod(found, 'open').signatures[0];
    const target = reflector.typeOfClass(found.value);
    expect(reflector.fits(returns, target)).to.equal('yes');
    expect(reflector.typeKeys(returns, target)).to.include(reflector.typeKey(target));
  });

  it('knows an abstract class, and where a class and its members are', async () => {
    const { load, reflector } = workbench({
      'a.ts': 'export abstract class A {}\nexport class B extends A {\n  run() {} }',
    });
    const [A, B] = [await load('./a.ts#A'), await load('./a.ts#B')];
    expect([reflector.isAbstract(A), reflector.isAbstract(B)]).to.eql([true, false]);
    expect(reflector.locate(B)).to.include({ line: 2, column: 14 });
    expect(reflector.locate(B, 'run')).to.include({ line: 3, column: 3 });
  });

  it('follows imports, re-exports, namespaces and tsconfig paths', async () => {
    const { constructors } = workbench({
      'tsconfig.json': { compilerOptions: { paths: { '@app/*': ['./src/*'] } } },
      'src/units.ts': `export type Port = number; export namespace Net { export type Host = string }
        type Flag = boolean;
          export default Flag;`,
      'src/index.ts': `export * from './index.js'; export * from './units'; export { type Port as P } from './units.js';
          export * as all from './units.js';`,
      'a.ts': `import type { P, Net, all } from '@app/index'; import type Flag from './src/units.js';
        import type * as src from './src';
 

            export class A { constructor(a: P, b: Net.Host, c: all.Port, d: Flag,
              e: src.Port, f: import('./src/units.js').Port) {} }`,
    });
    expect(await constructors('./a.ts#A')).to.eql([
      '(a: number, b: string, c: number, d: boolean, e: number, f: number)',
    ]);
  });

  it('finds the source of a class that was given in code, when asked to', async () => {
    const { folder, reflector } = workbench({
      'a.ts': 'export function make() { type Port = number; class A { constructor(port: Port) {} } return A }',
    });
    const A = (await import(`${folder}/a.ts`)).make();
    expect(reflector.constructors(A).map(describeSignature)).to.eql(['(port)']);
    reflector.discover(A);
    expect(reflector.constructors(A).map(describeSignature)).to.eql(['(port: number)']);
  });

  describe('for conversion', () => {
    for (const [type, declarations, value, expected] of [
      ['Set<number>', '', ['1'], new Set([1])],
      ['Record<string, boolean>', '', new Map([['a', 'yes']]), { a: true }],
      ['ReadonlyMap<number, bigint[]>', '', { 1: '2,3' }, new Map([[1, [2n, 3n]]])],
      ['[string, number, ...boolean[]]', '', '1,2,1', ['1', 2, true]],
      ['number | null', '', '', null],
      ["1 | 2 | 'auto'", '', '2', 2],
      ['false | number', '', 'false', false],
      ["'a' | (string & {})", '', '1', '1'],
      ['Port', 'type Port = number & { brand: 1 }', '1', 1],
      ['E', 'enum E { A = 1 << 2, B, C = A | B | 8 }', 'C', 13],
      ['E', "const enum E { A = 'a' }", 'a', 'a'],
      ['E.B', 'enum E { A, B }', 'B', 1],
      ['(typeof L)[number]', 'const L = [1, 2] as const', '2', 2],
      ['(typeof L)[keyof typeof L]', 'const L = { a: 1, b: 2 } as const', '2', 2],
      ["O['n']", 'interface O { n: number }', '1', 1],
      [
        'O',
        'interface B { n: number } interface O extends B { o?: { f: boolean } } interface O { b: bigint }',
        new Map(Object.entries({ n: '1', o: { f: 'on' }, b: '1', x: '1' })),
        { n: 1, o: { f: true }, b: 1n, x: '1' },
      ],
      [
        "Partial<Omit<O, 'a'>> & { a: string }",
        'type O = { a: number; b: number }',
        { a: '1', b: '1' },
        { a: '1', b: 1 },
      ],
      ['Box<number>', 'type Box<T> = { v: T } & { [key: string]: T }', { v: '1', w: '2' }, { v: 1, w: 2 }],
      [
        'Tree',
        'interface Tree { n: number; kids?: Tree[] }',
        { n: '1', kids: [{ n: '2' }] },
        { n: 1, kids: [{ n: 2 }] },
      ],
      ["{ k: 'a'; v: number } | { k: 'b'; v: boolean }", '', { k: 'b', v: '1' }, { k: 'b', v: true }],
      ['Cache', 'interface Cache { get(key: string): unknown }', new Map([['a', 1]]), new Map([['a', 1]])],
      ['Iterable<number>', '', new Set(['1']), new Set([1])],
    ]) {
      it(`understands ${type}${declarations && `, given ${declarations}`}`, async () => {
        expect((await converterTo(type, declarations))(value)).to.eql(expected);
      });
    }

    it('offers the nearest member of a literal union', async () => {
      const convert = await converterTo("'debug' | 'info'");
      expect(await faultOf(() => convert('inof'))).to.include({
        message: '"inof" is not one of debug, info',
        hint: 'did you mean "info"?',
      });
    });

    it('refuses a list for options, and a map for what must have methods', async () => {
      const toOptions = await converterTo('O', 'interface O { n?: number }');
      const toStore = await converterTo('Store', 'interface Store { find(): void }');
      expect((await faultOf(() => toOptions(['1']))).message).to.equal('a list is not an O');
      expect((await faultOf(() => toStore(new Map([['a', 1]])))).message).to.equal('a Map is not a Store');
    });

    it('leaves alone an object that has methods, and one that holds itself', async () => {
      const store = { find() {}, size: '1' };
      expect((await converterTo('Store', 'interface Store { find(): void; size: number }'))(store)).to.equal(store);
      const ring = {};
      Object.assign(ring, { left: ring, right: ring });
      for (const type of ['Ring<T>', 'Ring<T[]>']) {
        const convert = await converterTo('Ring<1>', `interface Ring<T> { left: ${type}; right: ${type} }`);
        expect(convert(ring)).to.equal(ring);
      }
    });

    const doubling = Array.from({ length: 40 }, (_, n) => `type D${n + 1}<T> = D${n}<T[]> | D${n}<Set<T>>`).join(';');
    for (const [type, declarations] of [
      ['Missing', "import type { Missing } from 'nowhere'"],
      ['C<1>', 'type C<T> = T extends string ? number : boolean'],
      ['Loop', 'type Loop = Pool; type Pool = Loop'],
      ["Self['a']", "interface Self { a: Self['a'] }"],
      ['Date', "import type { Date } from './missing.js'"],
      ['D40<1>', `type D0<T> = Missing; ${doubling}`],
    ]) {
      it(`leaves text alone for ${type}, which it does not understand`, async () => {
        expect((await converterTo(type, declarations))('1')).to.equal('1');
      });
    }
  });

  describe('for autowiring', () => {
    const bench = workbench({
      'store.ts': `export interface Store<T> { find(): T } export interface Cached<T> extends Store<T> {}
          export interface User { a: 1 } export interface Order { b: 1 }`,
      'other.ts': 'export interface Store<T> { find(): T }',
      'a.ts': `import type { Store, Cached, User, Order } from './store.js'; import type { Store as Other }
        from './other.js';
        abstract class Base<T> implements Cached<T> { find(): T { throw 1 } }
        export class Users extends Base<User> {}
        export class Raw<T> implements Store<T> { find(): T { throw 1 } }
        export class Stranger { walk() {} }
 

            export class Wants { constructor(a: Store<User>, b: Store<Order>, c: Other<User>,
              d: Base<User>, e: Pick<Store<User>, 'find'>) {} }`,
    });
    const fitsOf = async (name) => {
      const type = await bench.typeOf(`./a.ts#${name}`);
      return (await bench.parameterTypes('./a.ts#Wants')).map((target) => {
        const fit = bench.reflector.fits(type, target);
        if (fit === 'yes') expect(bench.reflector.typeKeys(type, target)).to.include(bench.reflector.typeKey(target));
        return fit;
      });
    };

    it('tells type arguments apart, and two interfaces of one name', async () => {
      expect(await fitsOf('Users')).to.eql(['yes', 'no', 'maybe', 'yes', 'yes']);
    });

    it('lets an open type argument match any', async () => {
      expect(await fitsOf('Raw')).to.eql(['yes', 'yes', 'maybe', 'maybe', 'yes']);
    });

    it('rules out a class that has none of the methods', async () => {
      expect((await fitsOf('Stranger')).slice(0, 4)).to.eql(['no', 'no', 'no', 'no']);
    });
  });
});
