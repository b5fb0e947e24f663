import { expect } from 'chai';
import { join } from 'node:path';
import { createContext, runApplication, validate } from '../lib/index.js';
import { beansXml, beanwire, failureOf, folderWith, start } from './support/app.js';

const SHOP = `
  export class Store {}
  export class Orders { retries = 1; constructor(store, port) { this.store = store; this.port = port; } }`;

async function findingsIn(text, file = 'beans.yaml') {
  return validate(join(folderWith({ 'shop.mjs': SHOP, [file]: text }), file));
}

async function findingOf(bean) {
  const findings = await findingsIn(`beans:\n  store: { class: ./shop.mjs#Store }\n  it: ${bean}`);
  expect(findings).to.have.length(1);
  return findings[0];
}

describe("a newcomer's mistake", () => {
  for (const [written, meant] of [
    ['shop.mjs#Store', './shop.mjs#Store'],
    ['./shop.mjs.Store', './shop.mjs#Store'],
    ['./shop.mjs:Store', './shop.mjs#Store'],
    ['./shop.mjs', './shop.mjs#Orders'],
  ]) {
    it(`in the class name ${written} is answered with ${meant}`, async () => {
      expect((await findingOf(`{ class: '${written}' }`)).hint).to.include(`"${meant}"`);
    });
  }

  it('of { ref: bean } for a reference is warned of, unless no bean has the name', async () => {
    const finding = await findingOf('{ class: ./shop.mjs#Orders, args: [{ ref: store }, { ref: main }] }');
    expect(finding).to.include({ code: 'unmarked-reference', subject: 'store', line: 3 });
  });

  it("in a property's name that is near no other is answered with those that there are", async () => {
    const finding = await findingOf('{ class: ./shop.mjs#Orders, args: [a, b], properties: { attempts: 2 } }');
    expect(finding.hint).to.include('retries');
  });

  it('of a number with no type is answered in the format of the file', async () => {
    expect((await findingOf("{ class: ./shop.mjs#Orders, args: [a, '80'] }")).hint).to.include('$type: number');
    const xml = beansXml('<bean id="it" class="./shop.mjs#Orders" c:store="a" c:port="80"/>');
    expect((await findingsIn(xml, 'beans.xml'))[0].hint).to.include('type="number"');
  });

  it('of asking for a second copy of a class names the bean of the first', async () => {
    const [First, Second] = [class Orders {}, class Orders {}];
    const context = await start({ orders: { class: First } });
    const { diagnostics } = await failureOf(() => context.getBean(Second));
    expect(diagnostics[0].hint).to.include('"orders" is of another class of that name');
  });

  it("in an option's name or shape is refused", async () => {
    expect((await failureOf(() => createContext({ override: {} }))).message).to.include('did you mean "overrides"?');
    expect((await failureOf(() => runApplication({}, { profile: 'a' }))).message).to.include('"profiles"?');
    expect((await failureOf(() => createContext({ classes: './src' }))).message).to.include('but it is text');
  });

  describe('on the command line', () => {
    const files = { 'shop.mjs': SHOP, 'beans.yaml': 'beans: { store: { class: ./shop.mjs#Store } }' };

    it('of naming no file is none, where the folder has one bean file', async () => {
      const cwd = folderWith(files);
      const commands = [['validate'], ['graph'], ['explain', 'store'], ['types']];
      for (const { status, stdout } of await Promise.all(commands.map((args) => beanwire(args, { cwd })))) {
        expect(status).to.equal(0);
        expect(stdout).to.match(/store|Checked 1 bean/);
      }
    });

    it('of an ES module in a CommonJS package is answered with the setting', async () => {
      const beans = 'beans: { store: { class: ./shop.js#Store } }';
      const cwd = folderWith({ 'package.json': '{ "type": "commonjs" }', 'shop.js': SHOP, 'beans.yaml': beans });
      expect((await beanwire(['validate'], { cwd })).stdout).to.include('set "type": "module"');
    });

    it('of giving explain the file first is wrong usage', async () => {
      const { status, stderr } = await beanwire(['explain', 'beans.yaml', 'store'], { cwd: folderWith(files) });
      expect(status).to.equal(2);
      expect(stderr).to.include('beanwire explain BEAN beans.yaml');
    });
  });
});
