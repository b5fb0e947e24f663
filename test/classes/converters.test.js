import { expect } from 'chai';
import { BeanWrapper, ConversionService } from '../../lib/index.js';
import { faultOf, workbench } from './workbench.js';

const Method = { GET: 0, PUT: 2 };

class Code {
  constructor(text) {
    this.text = text;
  }
  toString() {
    return this.text;
  }
}
class ByOf extends Code {
  static of(text) {
    return new ByOf(`of ${text}`);
  }
}
class ByFrom extends Code {
  static from = (text) => new ByFrom(`from ${text}`);
}
class ByBoth extends Code {
  static beanTypes = { args: { text: String } };
  static valueOf(text) {
    return new ByBoth(`valueOf ${text}`);
  }
}
class Order {
  static beanTypes = { args: {}, methods: { findOrder: { args: { id: Number }, returns: Order } } };
  static findOrder = (id) => Object.assign(new Order(), { id });
  toCode() {
    return new Code(`order ${this.id}`);
  }
}
class Invoice {
  static beanTypes = { args: { order: Order } };
  constructor(order) {
    this.id = order.id;
  }
}
class Wrong {
  static of = (text) => [text];
}

describe('a conversion service that the user makes', () => {
  const conversion = new ConversionService();

  for (const [title, value, target, expected] of [
    ['text to a set of numbers', '80, 443, 80', { $set: Number }, new Set([80, 443])],
    ['text to a set of members', 'GET,PUT', { $set: Method }, new Set([0, 2])],
    ['text to a set of strings', 'a, b', { $set: String }, new Set(['a', 'b'])],
    ['empty text to an empty set', '', { $set: Method }, new Set()],
    ['empty text to no member', '', Method, null],
    ['empty text to no character', '', 'java.lang.Character', null],
    ['a space to a character', ' ', 'java.lang.Character', ' '],
    ['empty text to no BigInteger', '', 'java.math.BigInteger', null],
    ['empty text to no pattern', '', RegExp, null],
    ['blank text to no class', ' ', 'class', null],
    ['a list of characters', 'a,b', 'char[]', ['a', 'b']],
    ['text to its characters', 'abc', 'char[]', ['a', 'b', 'c']],
    ['text to its bytes', 'aé', 'byte[]', [97, -61, -87]],
    ['the values of a map to a list', new Map([['a', '1']]).values(), [Number], [1]],
    ['lists to text', [[1, 2], new Set(['c'])], String, '1,2,c'],
    ['an empty list to text', [], String, ''],
    ['a list of one to its item', ['3'], Number, 3],
    ['an empty list to null', [], 'java.lang.Integer', null],
    ['one value to a list of lists', ['1,2', 3], [[Number]], [[1, 2], [3]]],
    ['properties to text', { 'a b': 1, c: 'x\ny' }, String, 'a\\ b=1\nc=x\\ny\n'],
    ['a pattern to text', /\d/i, String, '(?i)\\d'],
    ['a URL to text', new URL('https://example.com/a'), String, 'https://example.com/a'],
    ['a date to text', new Date(0), String, '1970-01-01T00:00:00.000Z'],
    ['an object that is made from text to text', new ByOf('x'), String, 'x'],
    ['text by of', 'x', ByOf, new ByOf('of x')],
    ['a number by from', 1.5, ByFrom, new ByFrom('from 1.5')],
    ['text by valueOf rather than the constructor', 'x', ByBoth, new ByBoth('valueOf x')],
    ['an id by a finder', '7', Order, Order.findOrder(7)],
    ['an object by its own method', Order.findOrder(7), Code, new Code('order 7')],
    ['an object by a constructor', Order.findOrder(7), Invoice, new Invoice({ id: 7 })],
  ]) {
    it(`converts ${title}`, () => expect(conversion.convert(value, target)).to.eql(expected));
  }

  for (const [value, target, message] of [
    ['x', Wrong, '"x" is not a Wrong'],
    ['12', Uint16Array, '"12" is not an Uint16Array'],
    [new Date(), ByOf, 'a Date is not a ByOf'],
    [[new Wrong()], String, 'a Wrong is not a string'],
    ['1,x', { $set: Number }, '"x" is not a number'],
  ]) {
    it(`says that ${message}`, async () => {
      expect(await faultOf(() => conversion.convert(value, target))).to.include({ code: 'type-mismatch', message });
    });
  }

  it('tells what it can convert', () => {
    const pairs = [
      [String, Number],
      [null, Number],
      [String, [ByOf]],
      [Array, String],
      [Order, Code],
      [Order, Invoice],
    ];
    expect(pairs.filter((pair) => !conversion.canConvert(...pair))).to.eql([]);
    const others = [
      [Invoice, String],
      [String, Invoice],
      [Date, Number],
      [[Date], [Order]],
    ];
    expect(others.filter((pair) => conversion.canConvert(...pair))).to.eql([]);
  });

  it('reads the types of a static method from source', async () => {
    const { conversion: own, load } = workbench({
      'values.ts': `export class Cents { n = 0; static of(n: number, scale = 1): Cents { return Object.assign(new Cents(), { n: n * scale }); } }
        export class Maybe { static of(text: string): string[] { throw new Error(text); } }`,
    });
    expect(own.convert('12', await load('./values.ts#Cents')).n).to.equal(12);
    expect(own.canConvert(String, await load('./values.ts#Maybe'))).to.equal(false);
  });
});

describe('the conversion service that a wrapper or a container starts with', () => {
  const convert = (value, target) => new BeanWrapper({}).convertIfNecessary(value, target);

  it('splits text for a set only if it cannot be one item', () => {
    expect(convert('a,b', { $set: String })).to.eql(new Set(['a,b']));
    expect(convert('1,2', { $set: Number })).to.eql(new Set([1, 2]));
  });

  it('prefers a constructor to a static method', () => {
    expect([convert('x', ByBoth).text, convert('x', ByOf).text]).to.eql(['x', 'of x']);
  });

  it('takes a list or an object in the wrong place for a mistake', () => {
    for (const [value, target] of [
      [['1'], Number],
      [['a'], String],
      [new Order(), Invoice],
    ]) {
      expect(() => convert(value, target)).to.throw('type-mismatch');
    }
  });
});

describe("the user's converters", () => {
  let conversion;
  beforeEach(() => (conversion = new ConversionService()));

  it('are chosen by the narrowest source type, and can be removed', () => {
    conversion.addConverter(ByOf, String, () => 'narrow');
    conversion.addConverter(Code, String, { convert: () => 'wide' });
    expect(conversion.convert([new ByOf(), new ByFrom(), 5], [String])).to.eql(['narrow', 'wide', '5']);
    conversion.removeConvertible(ByOf, String);
    expect(conversion.convert(new ByOf(), String)).to.equal('wide');
  });

  it('serve a list of one type of items', () => {
    conversion.addConverter(String, [Number], (text) => [...text].map(Number));
    expect([conversion.convert('12', [Number]), conversion.convert('12', [String])]).to.eql([[1, 2], ['12']]);
  });

  it('change a value of the target type only if that is their source type', () => {
    conversion.addConverter(Number, () => 0);
    conversion.addConverter(String, String, (text) => text.trim());
    expect([conversion.convert(5, Number), conversion.convert(' a', String)]).to.eql([5, 'a']);
  });

  it('do not serve a subclass of their target', () => {
    class Plain extends Code {}
    conversion.addConverter(Code, (text) => new Code(text));
    expect([conversion.canConvert(String, Code), conversion.canConvert(String, Plain)]).to.eql([true, false]);
  });

  it('may be objects that state or declare their types, and may decline', () => {
    class FromNumber {
      static beanTypes = { methods: { convert: { args: { id: Number }, returns: Code } } };
      convert(id) {
        return new Code(`#${id}`);
      }
    }
    conversion.addConverter({ sourceType: String, targetType: Code, convert: (text) => new Code(text) });
    conversion.addConverter(new FromNumber());
    conversion.addConverter({ targetType: Code, sourceType: String, matches: () => false, convert: () => null });
    expect(conversion.convert(['a', 1], [Code])).to.eql([new Code('a'), new Code('#1')]);
    expect(() => conversion.addConverter({ convert: (value) => value })).to.throw('it is not known what');
  });

  it('may be generic, and are then told both types', () => {
    conversion.addConverter({
      getConvertibleTypes: () => [{ sourceType: String, targetType: Code }, [Date, Array]],
      convert: (value, from, to) => `${from.getName()} ${(to.getElementTypeDescriptor() ?? to).getType().name}`,
    });
    expect([conversion.convert('a', ByOf), conversion.convert(new Date(), [URL])]).to.eql(['string ByOf', 'Date URL']);
  });

  it('need no pairs if they have a condition', () => {
    const converter = { getConvertibleTypes: () => null, convert: () => true };
    expect(() => conversion.addConverter(converter)).to.throw('needs matches');
    conversion.addConverter({ ...converter, matches: (from, to) => to.getType() === Boolean });
    expect([conversion.convert('x', Boolean), conversion.convert('1', Number)]).to.eql([true, 1]);
  });

  it('may come from a factory, for each subclass that it serves', () => {
    const getConverter = (Class) => (Class === ByFrom ? null : { convert: (text) => new Class(`made ${text}`) });
    conversion.addConverterFactory({ targetType: Code, getConverter });
    expect([ByOf, ByFrom].map((Class) => conversion.convert('x', Class).text)).to.eql(['made x', 'from x']);
    expect(conversion.convert('1', Order).id).to.equal(1);
  });
});
