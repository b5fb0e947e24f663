import { expect } from 'chai';
import { Server } from 'node:http';
import { join } from 'node:path';
import { ClassRegistry } from '../../lib/core/classes/registry/class-registry.js';
import { describeType } from '../../lib/core/classes/types/describe-type.js';
import { faultOf, workbench } from './workbench.js';

describe('the class registry', () => {
  describe('given a module', () => {
    const modules = {
      'esm.js': 'export class A { static B = class Nested {} } export class A$C {} export default class D {}',
      'plain.cjs': 'const made = { A: class A {} }; module.exports = made;',
      'whole.cjs': 'module.exports = class Whole {}',
      'compiled.cjs': 'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = class D {}',
      'typed.ts': 'export class T { constructor(private size: number) {} }',
      'old/package.json': {},
      'old/typed.ts': 'export class T {} export default class D {}',
    };
    for (const [name, expected] of Object.entries({
      './esm.js#A': 'A',
      './esm.js': 'D',
      './esm#A': 'A',
      './esm.js#A$B': 'Nested',
      './esm.js#A.B': 'Nested',
      './esm.js#A$C': 'A$C',
      './plain.cjs#A': 'A',
      './whole.cjs': 'Whole',
      './compiled.cjs': 'D',
      './typed.ts#T': 'T',
      './typed.js#T': 'T',
      './old/typed.ts#T': 'T',
      './old/typed.ts': 'D',
    })) {
      it(`finds ${name}, whether it was loaded first or not`, async () => {
        expect((await workbench(modules).load(name)).name).to.equal(expected);
        const { classes, from } = workbench(modules);
        expect(classes.find(name, from).value.name).to.equal(expected);
      });
    }

    it("finds one of Node's own", async () => {
      expect(await workbench().load('node:http#Server')).to.equal(Server);
    });

    it('resolves a package from the declaring file, as import would', async () => {
      const { load } = workbench({
        'node_modules/dual/package.json': { exports: { require: './old.cjs', import: './new.mjs' } },
        'node_modules/dual/old.cjs': 'exports.Pool = class Required {}',
        'node_modules/dual/new.mjs': 'export const Pool = class Imported {}',
      });
      expect((await load('dual#Pool')).name).to.equal('Imported');
    });

    it('has nothing to wait for once the module is loaded', async () => {
      const { classes, from, load } = workbench({ 'a.js': 'export class A {} export class B {}' });
      await load('./a.js#A');
      expect(classes.load('./a.js#B', from)).to.equal(undefined);
    });

    it('reports what a module throws when the class is asked for, not when it is loaded', async () => {
      const { classes, from } = workbench({ 'a.js': 'throw new RangeError("no")' });
      await classes.load('./a.js#A', from);
      const { code, cause } = await faultOf(() => classes.find('./a.js#A', from));
      expect(code).to.equal('class-load-failed');
      expect(cause).to.be.instanceOf(RangeError);
    });

    it('can still load a module with top-level await after require failed on it', async () => {
      const { classes, from, load } = workbench({ 'a.js': 'await 0; export class A {}' });
      expect((await faultOf(() => classes.find('./a.js#A', from))).hint).to.include('getBeanAsync');
      expect((await load('./a.js#A')).name).to.equal('A');
    });

    it('never leads to a prototype or to Function', async () => {
      const { load } = workbench(modules);
      for (const path of ['A$constructor', 'A.prototype', 'A.__proto__', 'constructor', 'toString']) {
        expect((await faultOf(() => load(`./esm.js#${path}`))).code).to.equal('unknown-class');
      }
    });
  });

  describe('given a mapped package', () => {
    const files = {
      'src/mail/Sender.ts': 'export class Sender { static Options = class Options {} }',
      'src/http-client.js': 'export default class Client {}',
      'src/index.js': 'export class Listed {}',
      'other.js': 'export class Sender { static isOther = true }',
    };
    const mapped = () => {
      const bench = workbench(files);
      bench.classes.mapPackage('com.acme', './src', bench.from);
      return bench;
    };

    it('finds a class in a folder by its name, its name in kebab case, or the index', async () => {
      const names = ['mail.Sender', 'mail.Sender$Options', 'HTTPClient', 'Listed'];
      const { load } = mapped();
      const found = await Promise.all(names.map((name) => load(`com.acme.${name}`)));
      expect(found.map(({ name }) => name)).to.eql(['Sender', 'Options', 'Client', 'Listed']);
    });

    it('prefers a registered name, and then the longest package', async () => {
      const { classes, from, load } = mapped();
      classes.mapPackage('com.acme.mail', './other.js', from);
      expect((await load('com.acme.mail.Sender')).isOther).to.equal(true);
      classes.register('com.acme.mail.Sender', Date);
      expect(await load('com.acme.mail.Sender')).to.equal(Date);
    });

    it('offers a near name for a slip in the class, the folder or the package', async () => {
      const { load } = mapped();
      for (const name of ['com.acme.mail.Sendr', 'com.acme.mial.Sender', 'com.acne.mail.Sender']) {
        expect((await faultOf(() => load(name))).hint).to.equal('did you mean "com.acme.mail.Sender"?');
      }
    });

    it('says so where the path does not exist', async () => {
      const { classes, from, load } = workbench();
      classes.mapPackage('app', './gone', from);
      expect((await faultOf(() => load('app.A'))).message).to.match(/gone, which does not exist/);
    });

    it('takes classes, exports and paths in one option, and a child sees them all', () => {
      const { folder } = workbench(files);
      const parent = new ClassRegistry();
      parent.configure({ a: Date, b: { class: URL }, c: { Map }, d: join(folder, 'other.js') });
      const child = new ClassRegistry({ parent });
      const names = ['a', 'b', 'c.Map', 'd.Sender'].map((name) => child.find(name).value.name);
      expect(names).to.eql(['Date', 'URL', 'Map', 'Sender']);
    });
  });

  describe('with modules: false', () => {
    const files = { 'a.js': 'export class A {}' };

    it('refuses a module that a configuration names or maps', async () => {
      const { classes, from, load } = workbench(files, { modules: false });
      classes.mapPackage('app', './a.js', from);
      for (const name of ['./a.js#A', 'node:http#Server', 'app.A']) {
        expect((await faultOf(() => load(name))).message).to.include('"modules" is false');
      }
    });

    it('keeps the paths that the application gave', async () => {
      const { classes, folder, load } = workbench(files, { modules: false });
      classes.configure({ app: join(folder, 'a.js') });
      expect((await load('app.A')).name).to.equal('A');
    });
  });

  it('loads built-in classes only for their prefix, and says which Java class has no twin', async () => {
    let loads = 0;
    const builtIns = [{ prefix: 'java.util.', load: async () => (loads++, { 'java.util.Date': Date }) }];
    const { load } = workbench({}, { builtIns });
    await load('node:http#Server');
    expect(loads).to.equal(0);
    expect(await load('java.util.Date')).to.equal(Date);
    expect(await faultOf(() => load('java.util.Dat'))).to.include({
      code: 'no-twin',
      hint: 'did you mean "java.util.Date"?',
    });
    expect(loads).to.equal(1);
  });

  it("knows Java's and JavaScript's names for types", () => {
    const classes = new ClassRegistry();
    classes.register('app.Server', Server);
    const names = ['int', 'java.lang.Double', 'String[][]', 'java.util.Set', 'bigint', 'Date', 'app.Server[]'];
    expect(names.map((name) => describeType(classes.findType(name)))).to.eql([
      'integer',
      'number',
      'string[][]',
      'Set',
      'bigint',
      'Date',
      'Server[]',
    ]);
    expect(classes.findType('app.Nothing')).to.equal(undefined);
  });
});
