import { expect } from 'chai';
import fc from 'fast-check';
import { join } from 'node:path';
import * as kit from '../../fixtures/kit.mjs';
import { namesIn, parseTemplate } from '../../lib/core/expression/template.js';
import { BeansError, loadContext } from '../../lib/index.js';
import { contextWith, failureOf, folderWith, startXml } from '../support/app.js';
import { printedBy, recorded, RECORDED } from '../support/recorded.js';

class Holder {
  static beanTypes = { args: { value: undefined } };
  constructor(value) {
    this.value = value;
  }
}

async function valueOf(expression, beans = {}, options = {}) {
  const suppliers = Object.entries(beans).map(([name, bean]) => [name, { supplier: () => bean }]);
  const definitions = { ...Object.fromEntries(suppliers), it: { class: Holder, args: [`#{${expression}}`] } };
  return (await contextWith(definitions, options).refresh()).getBean('it').value;
}

const faultOf = async (...args) => (await failureOf(valueOf(...args))).diagnostics[0];

describe('expressions', () => {
  it('print a number as Java does where text is wanted', async () => {
    const bean = '<bean id="p" class="kit.Person" p:name="#{1.0}" p:tags="#{{6 / 2.0, 7, 1e10}}" p:score="#{3.0}"/>';
    const { name, tags, score } = (await startXml(bean, { classes: { kit } })).getBean('p');
    expect([name, tags, score]).to.deep.equal(['1.0', ['3.0', '7', '1.0E10'], 3]);
  });

  it('give what Spring gives, and fail where it fails', async () => {
    const differences = [];
    for (const [expression, expected] of recorded('expressions.txt')) {
      const parent = await loadContext(join(RECORDED, 'expression-beans.xml'), { classes: { kit } });
      const text = expression.includes('#{') ? expression : `#{${expression}}`;
      const beans = { it: { class: kit.Box, args: [text] }, script: { class: kit.Script, args: ['show it/content'] } };
      const shown = await printedBy(() => contextWith(beans, { parent }).refresh()).then(
        ([line]) => line.slice('show it/content -> '.length),
        (error) => (error instanceof BeansError ? 'throws' : error.stack),
      );
      if (shown !== expected) differences.push({ expression, expected, shown });
    }
    expect(differences).to.deep.equal([]);
  });

  it("divide a bean's whole number as an integer, but never cut it to 32 bits", async () => {
    expect(await valueOf('{c.days / 7, c.days * 86400000, c.rate / 2}', { c: { days: 30, rate: 1.5 } })).to.deep.equal([
      4, 2_592_000_000, 0.75,
    ]);
  });

  it('keep a bigint exact', async () => {
    expect(await valueOf('c.big + 1', { c: { big: 2n ** 70n } })).to.equal(2n ** 70n + 1n);
  });

  it('give collections that hold only plain numbers', async () => {
    expect(await valueOf('{a: {1.0, 2L}}')).to.deep.equal(new Map([['a', [1, 2]]]));
  });

  it('prefer a getter method, read accessors and private state, and take undefined for null', async () => {
    class Account {
      #balance = 5;
      name = 'field';
      nothing = undefined;
      getName() {
        return 'getter';
      }
      get balance() {
        return this.#balance;
      }
    }
    const value = await valueOf('{a.name, a.balance, a.getBalance(), a.nothing}', { a: new Account() });
    expect(value).to.deep.equal(['getter', 5, 5, null]);
  });

  it('hand on a method as a callback that keeps its object', async () => {
    const read = await valueOf('table.get', { table: new Map([[1, 'one']]) });
    expect(read(1)).to.equal('one');
  });

  it("fall back on JavaScript's methods where Java has none of the name", async () => {
    expect(await valueOf("{'7'.padStart(3, '0'), {1, 2}.join('+'), (2.5).toFixed(2)}")).to.deep.equal([
      '007',
      '1+2',
      '2.50',
    ]);
  });

  it('replace by named groups', async () => {
    expect(await valueOf("'ab'.replaceAll('(?<x>a)', '$' + '{x}!')")).to.equal('a!b');
  });

  it('name a module in quotes, as class does', async () => {
    const module = join(folderWith({ 'limits.mjs': 'export class Limits { static MOST = 3 }' }), 'limits.mjs');
    expect(await valueOf(`T('${module}#Limits').MOST`)).to.equal(3);
    expect((await faultOf(`T('${module}#Limits')`, {}, { modules: false })).code).to.equal('unknown-class');
  });

  it('see --set and typed properties through System and the environment', async () => {
    const expression = "{T(System).getProperty('a'), environment.getProperty('a', T(Integer)) + 1}";
    expect(await valueOf(expression, {}, { properties: { a: '1' } })).to.deep.equal(['1', 2]);
  });

  it('wait for a bean that they name', async () => {
    const beans = { it: { class: Holder, args: ['#{late.n + 1}'] }, late: { supplier: async () => ({ n: 1 }) } };
    expect((await contextWith(beans).refresh()).getBean('it').value).to.equal(2);
  });

  describe('cannot reach', () => {
    const beans = { a: new Holder(function named() {}), plain: {}, list: [] };
    const ways = [
      'a.constructor',
      "a['constructor']",
      'a.__proto__',
      "'x'.constructor",
      'list.constructor',
      'plain.__proto__',
      'a.value.constructor',
      'a.value.prototype',
      'a.value.call(null)',
      'a.value.caller',
      "a.__lookupGetter__('x')",
      'a.getConstructor()',
      'a.class.constructor',
      'T(String).prototype',
      "T(String).constructor('1')",
      'a.__proto__.x = 1',
      'a.constructor = 1',
      'process',
      'globalThis',
      'T(process)',
      'T(child_process)',
      "T('node:vm')",
      "T('data:text/javascript,export default {}')",
      'T(Function)',
      "new Function('1')",
      'T(Object).getPrototypeOf(a)',
    ];
    for (const way of ways) it(way, () => failureOf(valueOf(way, beans)));

    it('a prototype by assignment, though such names work as keys', async () => {
      const data = JSON.parse('{"constructor": 1}');
      expect(
        await valueOf("{d['__proto__'] = {x: 1}, d.constructor, d['__proto__'].x}.subList(1, 3)", { d: data }),
      ).to.deep.equal([1, 1]);
      expect(Object.getPrototypeOf(data)).to.equal(Object.prototype);
    });
  });

  describe('that are wrong', () => {
    it('are reported at their line, with the spot in the expression', async () => {
      const { diagnostics } = await failureOf(startXml('<bean class="java.lang.String" c:_0="#{1 + * 2}"/>'));
      expect(diagnostics[0]).to.include({
        code: 'invalid-expression',
        line: 2,
        message: 'cannot parse "#{1 + * 2}": expected a value after "+", but found "*"',
        hint: 'at character 7: #{1 + ▶* 2}',
      });
    });

    it('offer a near name for a bean, a method, a property and a key', async () => {
      expect((await faultOf('setings.port', { settings: {} })).hint).to.contain('did you mean "settings"?');
      expect((await faultOf("'a'.toUppercase()")).hint).to.contain('did you mean "toUpperCase"?');
      expect((await faultOf('a.valeu', { a: new Holder(1) })).hint).to.contain('did you mean "value"?');
      expect((await faultOf('{port: 1}.prot')).hint).to.contain('did you mean "port"?');
    });

    it('keep what a method threw as the cause', async () => {
      const cause = new Error('no');
      const fail = () => {
        throw cause;
      };
      expect((await failureOf(valueOf('a.fail()', { a: { fail } }))).cause).to.equal(cause);
    });

    it('stop at deep nesting, huge results and runaway regular expressions', async () => {
      for (const opening of ['(', '{', '!', 'true ? 1 : ']) {
        expect((await faultOf(`${opening.repeat(50_000)}1`)).code).to.equal('limit-exceeded');
      }
      expect((await faultOf("'ab' * 2000000000")).message).to.contain('cannot repeat');
      expect((await faultOf('new int[100000][100000]')).message).to.contain('an array holds');
      expect((await faultOf(`'${'a'.repeat(60)}!' matches '(a+)+'`)).message).to.contain('backtracks too much');
    });
  });

  it('may be long without being deep', async () => {
    expect(await valueOf(`0${' + 1'.repeat(20_000)}`)).to.equal(20_000);
    expect(await valueOf(`'a'${'.trim()'.repeat(20_000)}`)).to.equal('a');
  });

  it('tell which beans and classes they name, and whether on every path', () => {
    const { beans, classes } = namesIn(parseTemplate('#{a ? @b : c.?[age > @d.e][key]}#{T(Math).abs(new x.Y(f))}'));
    expect(beans.map(({ name, isCertain, isExplicit }) => [name, isCertain, isExplicit])).to.deep.equal([
      ['a', true, false],
      ['b', false, true],
      ['c', false, false],
      ['d', false, true],
      ['f', true, false],
    ]);
    expect(classes).to.deep.equal(['java.lang.Math', 'x.Y']);
  });

  describe('made at random', () => {
    it('do integer arithmetic as 32-bit machines do', async () => {
      const operations = {
        '+': (a, b) => (a + b) | 0,
        '-': (a, b) => (a - b) | 0,
        '*': Math.imul,
        '/': (a, b) => (a / b) | 0,
        '%': (a, b) => (a % b) | 0,
      };
      const { tree } = fc.letrec((tie) => ({
        tree: fc.oneof(
          { maxDepth: 4 },
          fc.nat(2 ** 31 - 1).map((n) => [`${n}`, n]),
          tie('pair'),
        ),
        pair: fc
          .tuple(tie('tree'), fc.constantFrom(...Object.keys(operations)), tie('tree'))
          .filter(([, , [, right]]) => right !== 0)
          .map(([[a, x], sign, [b, y]]) => [`(${a} ${sign} ${b})`, operations[sign](x, y)]),
      }));
      await fc.assert(
        fc.asyncProperty(tree, async ([text, value]) => (await valueOf(text)) === value),
        { seed: 1, numRuns: 150 },
      );
    });

    it('give a value or a diagnostic of their own, whatever they hold', async () => {
      const pieces = `1 2.5 0 'a' '(' null true a list map .size() .length() .split( .substring( .get( .value [0] ['k']
        ( ) { } , : ? ?: ?.
        + - * / % ^ == < ! and matches instanceof between .?[ .![ ] #this #x = ++
        @a T(String) T(Math) .max( new int[ "`.split(/\s+/);
      const property = fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 7 }), async (chosen) => {
        const beans = { a: new Holder(1), list: [1, 'b'], map: new Map([['k', null]]) };
        // A cause would be a JavaScript error from inside the evaluator, since these beans throw nothing.
        await valueOf(chosen.join(' '), beans).catch((error) => {
          expect(error).to.be.instanceOf(BeansError);
          expect(error.cause, error.message).to.equal(undefined);
        });
      });
      await fc.assert(property, { seed: 2, numRuns: Number(process.env.RUNS ?? 1000) });
    });
  });
});
