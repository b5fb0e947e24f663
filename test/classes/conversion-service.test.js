import { expect } from 'chai';
import { ConversionService } from '../../lib/core/classes/conversion-service.js';
import { faultOf } from './workbench.js';

const convert = (value, target) => new ConversionService().convert(value, target);
const Level = { Low: 0, High: 1, 0: 'Low', 1: 'High' };

describe('conversion', () => {
  // What Spring 4.3 gives for the same text, where Java has the type.
  for (const [target, cases] of [
    [
      'int',
      [
        [' 42 ', 42],
        ['1 000', 1000],
        ['+5', 5],
        ['010', 10],
        ['-0x1f', -31],
        ['#1F', 31],
        ['-0', 0],
      ],
    ],
    [
      Number,
      [
        ['1.5e1', 15],
        ['1.5f', 1.5],
        ['.5', 0.5],
        ['5.', 5],
        ['-Infinity', -Infinity],
        ['NaN', NaN],
      ],
    ],
    [
      'java.lang.Integer',
      [
        ['', null],
        [null, null],
      ],
    ],
    [
      Boolean,
      [
        [' TRUE ', true],
        ['yes', true],
        ['on', true],
        [1, true],
        ['Off', false],
        ['0', false],
      ],
    ],
    [
      String,
      [
        ['007', '007'],
        [5, '5'],
        [true, 'true'],
        [null, null],
      ],
    ],
    [
      'char',
      [
        ['a', 'a'],
        ['\\u0041', 'A'],
      ],
    ],
    [
      BigInt,
      [
        ['9007199254740993', 9007199254740993n],
        ['-0x10', -16n],
        [7, 7n],
      ],
    ],
    [
      [String],
      [
        ['', []],
        ['a,,b', ['a', '', 'b']],
        [' a ', ['a']],
        [new Set(['a']), ['a']],
      ],
    ],
    [
      [Number],
      [
        ['1, 2', [1, 2]],
        [3, [3]],
      ],
    ],
    [
      Set,
      [
        ['a,b', new Set(['a,b'])],
        [['x', 'x'], new Set(['x'])],
      ],
    ],
    [
      Object,
      [
        ['a=1\nb : 2', { a: '1', b: '2' }],
        [new Map([['a', 1]]), { a: 1 }],
      ],
    ],
    [{ $map: [Number, Boolean] }, [[{ 1: 'yes' }, new Map([[1, true]])]]],
    [
      { port: Number, tls: { on: Boolean } },
      [
        [
          { port: '1', tls: new Map([['on', 'no']]), x: '2' },
          { port: 1, tls: { on: false }, x: '2' },
        ],
      ],
    ],
    [
      Level,
      [
        ['High', 1],
        ['0', 0],
        [1, 1],
      ],
    ],
    [
      { $oneOf: [Boolean, Number] },
      [
        ['1', 1],
        ['yes', true],
      ],
    ],
    [{ $oneOf: [Number, String] }, [['1', '1']]],
    [{ $oneOf: [String, [Number]] }, [[['1'], [1]]]],
    [
      Date,
      [
        ['2030-01-31', new Date(Date.UTC(2030, 0, 31))],
        ['2030-01-31T01:00:00+01:00', new Date(Date.UTC(2030, 0, 31))],
      ],
    ],
    [
      RegExp,
      [
        ['/a+/', /\/a+\//],
        ['(?i)a', /a/i],
      ],
    ],
    [Buffer, [['é', Buffer.from([0xc3, 0xa9])]]],
  ]) {
    it(`gives ${target.name ?? JSON.stringify(target, (_, each) => each?.name ?? each)}`, () => {
      expect(cases.map(([value]) => convert(value, target))).to.eql(cases.map(([, expected]) => expected));
    });
  }

  for (const [value, target, message] of [
    ['12abc', Number, '"12abc" is not a number'],
    ['', Number, '"" is not a number'],
    ['1_000', Number, '"1_000" is not a number'],
    [null, Number, 'null is not a number'],
    [['1', '2'], Number, 'a list is not a number'],
    ['9007199254740993', Number, '"9007199254740993" is not an integer that a number can hold'],
    [2n ** 60n, Number, '1152921504606846976 is not an integer that a number can hold'],
    ['1.0', 'int', '"1.0" is not an integer'],
    [5.5, 'int', '5.5 is not an integer'],
    ['2147483648', 'int', '"2147483648" is not an integer from -2147483648 to 2147483647'],
    ['y', Boolean, '"y" is not a boolean'],
    ['ab', 'char', '"ab" is not one character'],
    ['Hihg', Level, '"Hihg" is not one of Low, High'],
    ['2030-02-30', Date, '"2030-02-30" is not a date'],
    ['item 1', Date, '"item 1" is not a date'],
    ['example.com', URL, '"example.com" is not a URL'],
    ['(', RegExp, '"(" is not a regular expression'],
    [{ port: 'x' }, { port: Number }, '"x" is not a number, under the key "port"'],
    [{ secret: 'x' }, { secret: Number }, '"****" is not a number, under the key "secret"'],
    [new Map([[{}, 1]]), Object, 'a plain object is not a key that a plain object can have'],
    [new Date(), URL, 'a Date is not a URL'],
  ]) {
    it(`says that ${message}`, async () => {
      expect(await faultOf(() => convert(value, target))).to.include({ code: 'type-mismatch', message });
    });
  }

  it('gives back the very collection that needs no change, and never changes the one it was given', () => {
    const [list, map, options] = [[1], new Map([['a', 1]]), Object.freeze({ a: '1' })];
    expect(convert(list, [Number])).to.equal(list);
    expect(convert(map, Map)).to.equal(map);
    expect(convert(options, Object)).to.equal(options);
    expect(convert(options, { a: Number })).to.eql({ a: 1 });
  });

  it('keeps __proto__ as an ordinary key', () => {
    const object = convert(new Map([['__proto__', { polluted: true }]]), Object);
    expect(Object.keys(object)).to.eql(['__proto__']);
    expect(object.polluted).to.equal(undefined);
  });

  it('finds a class by its name', () => {
    expect(convert('node:url#URL', 'class')).to.equal(URL);
  });

  it('takes text for a static instance, or for a constructor of one string', () => {
    class Colour {
      static beanTypes = { args: { name: String } };
      static RED = new Colour('#f00');
      constructor(name) {
        this.name = name;
      }
    }
    expect(convert('RED', Colour)).to.equal(Colour.RED);
    expect(convert('teal', Colour)).to.eql(new Colour('teal'));
  });

  it("prefers the user's converter, inside collections too, and keeps what it throws as the cause", async () => {
    const conversion = new ConversionService();
    conversion.addConverter(Date, (text) => new Date(Number(BigInt(text))));
    const date = new Date(5);
    expect(conversion.convert(['1000', date], [Date])).to.eql([new Date(1000), date]);
    expect((await faultOf(() => conversion.convert('soon', Date))).cause).to.be.instanceOf(SyntaxError);
  });
});
