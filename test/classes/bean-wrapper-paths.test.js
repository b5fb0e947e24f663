import { expect } from 'chai';
import { BeanWrapper, ConversionService } from '../../lib/index.js';
import { faultOf, workbench } from './workbench.js';

class Needy {
  static beanTypes = { args: { name: String } };
}

class Node {
  static beanTypes = {
    properties: {
      name: String,
      size: Number,
      next: Node,
      needy: Needy,
      list: [Node],
      grid: [[Node]],
      counts: ['int'],
      names: [String],
      raw: Array,
      set: { $set: Node },
      maps: [Map],
      byName: { $map: [String, { $map: [Number, Node] }] },
      options: { tls: { port: Number } },
    },
  };

  constructor(name = null) {
    this.name = name;
  }
}

function wrap({ grows = false, ...fields } = {}) {
  const wrapper = new BeanWrapper(Object.assign(new Node(), fields));
  wrapper.setAutoGrowNestedPaths(grows);
  return [wrapper, wrapper.getWrappedInstance()];
}

function editor(fromText) {
  let value;
  return { setAsText: (text) => (value = fromText(text)), setValue: (given) => (value = given), getValue: () => value };
}

describe('a bean wrapper whose paths grow', () => {
  for (const [path, value, expected] of [
    ['next.next.name', 'a', Object.assign(new Node(), { next: new Node('a') })],
    ['list[1].name', 'a', [new Node(), new Node('a')]],
    ['grid[1][1]', new Node('a'), [[], [null, new Node('a')]]],
    ['counts[2]', '3', [0, 0, 3]],
    ['names[1]', 'a', [null, 'a']],
    ['raw[0]', 'a', ['a']],
    ["maps[0]['k']", '9', [new Map([['k', '9']])]],
    ['byName[a][1].name', 'a', new Map([['a', new Map([[1, new Node('a')]])]])],
    ['options.tls.port', '443', { tls: { port: 443 } }],
  ]) {
    it(`makes the way to ${path}`, () => {
      const [wrapper, node] = wrap({ grows: true });
      wrapper.setPropertyValue(path, value);
      expect(node[/^\w+/.exec(path)[0]]).to.eql(expected);
    });
  }

  it('also grows as it reads, but leaves the last property as it is', () => {
    const [wrapper, node] = wrap({ grows: true });
    expect(wrapper.getPropertyValue('grid[0][1]')).to.equal(node.grid[0][1]).and.be.instanceOf(Node);
    expect(wrapper.getPropertyValue('next.next')).to.equal(undefined);
  });

  for (const [path, words] of [
    ['needy.name', '"needy" is missing, and no empty value of the type Needy'],
    ['raw[0]', '"raw[0]" is missing'],
    ['list[2]', 'may grow to 2 at most'],
  ]) {
    it(`cannot make ${path}`, async () => {
      const [wrapper] = wrap({ grows: true });
      wrapper.setAutoGrowCollectionLimit(2);
      const { code, message } = await faultOf(() => wrapper.getPropertyValue(path));
      expect([code, message.includes(words)]).to.eql(['invalid-property-path', true]);
    });
  }

  it('takes the types from TypeScript', async () => {
    const { conversion, load } = workbench({
      'shop.ts': 'export class Line { n = 0; } export class Cart { lines?: Line[]; saved: Cart | null = null; }',
    });
    const [Cart, Line] = [await load('./shop.ts#Cart'), await load('./shop.ts#Line')];
    const wrapper = new BeanWrapper(new Cart(), conversion);
    wrapper.setAutoGrowNestedPaths(true);
    wrapper.setPropertyValue('saved.lines[0].n', '2');
    expect(wrapper.getWrappedInstance().saved.lines[0]).to.be.instanceOf(Line).and.include({ n: 2 });
  });
});

describe("a bean wrapper, under Spring's names,", () => {
  it('reaches the items of a set or another iterable by position', () => {
    const raw = { __proto__: { [Symbol.iterator]: () => ['x'].values() } };
    const [wrapper, node] = wrap({ set: new Set([new Node('a'), new Node('b')]), raw });
    wrapper.setPropertyValues({ 'set[1].name': 'c', 'set[0]': new Node('d') });
    expect([...node.set].map(({ name }) => name)).to.eql(['d', 'c']);
    expect(['raw[0]', 'raw[1]', 'set[2]'].map((path) => wrapper.isReadableProperty(path))).to.eql([true, false, false]);
  });

  it('takes brackets in a key', () => {
    const wrapper = new BeanWrapper({ table: { 'a[b]': 1, 'a[b': { c: 2 }, "'": 3 } });
    const paths = ['table[a[b]]', 'table[a[b][c]', "table[']"];
    expect(paths.map((path) => wrapper.getPropertyValue(path))).to.eql([1, 2, 3]);
  });

  it('gives the class of a property', () => {
    const [wrapper] = wrap({ next: new Node(), raw: [new Date()] });
    const paths = ['next', 'next.name', 'counts', 'raw[0]', 'raw[1]', 'none'];
    expect(paths.map((path) => wrapper.getPropertyType(path))).to.eql([Node, String, Array, Date, null, null]);
  });

  it('sets all that it can, and then reports each refusal', () => {
    const [wrapper, node] = wrap({ setNames: () => BigInt('x') });
    const set = () =>
      wrapper.setPropertyValues(
        new Map([
          ['size', 'x'],
          ['name', 'a'],
          ['names', 'b'],
        ]),
      );
    expect(set).to.throw(/property "size": "x" is not a number.*property "names": Cannot convert/s);
    expect(node.name).to.equal('a');
  });

  it('passes over unknown properties and null steps on request', () => {
    const [wrapper, node] = wrap();
    const values = { 'none[0]': 1, 'next.name': 'b', name: 'a' };
    expect(() => wrapper.setPropertyValues(values)).to.throw('unknown-property');
    expect(() => wrapper.setPropertyValues(values, true)).to.throw('invalid-property-path');
    wrapper.setPropertyValues(values, true, true);
    expect(node.name).to.equal('a');
  });

  it('takes another object and another conversion service, but not null', () => {
    const [wrapper] = wrap();
    wrapper.setWrappedInstance(new Node());
    wrapper.setConversionService(new ConversionService());
    wrapper.setPropertyValue('name', ['a', 'b']);
    expect([wrapper.getWrappedInstance().name, wrapper.getWrappedClass()]).to.eql(['a,b', Node]);
    expect(() => new BeanWrapper(null)).to.throw('null has no properties');
  });
});

describe('a custom editor', () => {
  const marked = () => editor((text) => `*${text}`);
  const named = () => editor((text) => new Node(text));

  for (const [registration, path, value, expected] of [
    [[String, marked()], 'next.name', 'a', '*a'],
    [[String, marked()], 'name', ['a', 'b'], '*a,b'],
    [[String, marked()], 'names', 'a,b', ['*a', '*b']],
    [[String, 'name', marked()], 'next.name', 'a', 'a'],
    [[String, 'list.name', marked()], 'list[0].name', 'a', '*a'],
    [[String, 'names[1]', marked()], 'names', ['a', 'b'], ['a', '*b']],
    [[[String], 'names', editor((text) => text.split('-'))], 'names', 'a-b', ['a', 'b']],
    [[null, 'size', editor((text) => `${text}0`)], 'size', '1', 10],
    [['int', editor((text) => Number(text) + 1)], 'counts', ['1', 1], [2, 1]],
    [[Node, named()], 'list', ['a'], [new Node('a')]],
    [[Node, named()], 'raw[0]', 'a', new Node('a')],
    [[Node, 'maps', named()], 'maps', [{ k: 'a' }], [new Map([['k', new Node('a')]])]],
    [[Array, 'raw', editor(() => [])], 'raw[1]', 'a', 'a'],
  ]) {
    it(`gives ${path} the value ${JSON.stringify(expected)}`, () => {
      const [wrapper] = wrap({ next: new Node(), list: [new Node()], raw: [new Node()] });
      wrapper.registerCustomEditor(...registration);
      wrapper.setPropertyValue(path, value);
      expect(wrapper.getPropertyValue(path)).to.eql(expected);
    });
  }

  it('is found by the most exact path, and then by type', () => {
    const [wrapper] = wrap();
    const editors = [marked(), marked(), marked()];
    ['list[0].name', 'list.name', null].forEach((path, n) => wrapper.registerCustomEditor(String, path, editors[n]));
    const found = ['list[0].name', 'list[1].name', 'name'].map((path) => wrapper.findCustomEditor(String, path));
    expect(found).to.have.ordered.members(editors);
    expect(wrapper.findCustomEditor(Number)).to.equal(null);
  });

  it('sees the old value on request, and what it throws is a mismatch', async () => {
    const [wrapper, node] = wrap({ size: 1 });
    const adding = editor((text) => adding.getValue() + Number(BigInt(text)));
    wrapper.registerCustomEditor(Number, adding);
    wrapper.setExtractOldValueForEditor(true);
    wrapper.setPropertyValue('size', '2');
    expect(node.size).to.equal(3);
    expect((await faultOf(() => wrapper.setPropertyValue('size', 'x'))).code).to.equal('type-mismatch');
  });
});
