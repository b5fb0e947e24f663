import { expect } from 'chai';
import fc from 'fast-check';
import { join } from 'node:path';
import * as kit from '../../fixtures/kit.mjs';
import { ExpressionPointcut, ProxyFactory } from '../../lib/aop.js';
import { BeansError, loadContext } from '../../lib/index.js';
import { beansXml, failureOf, folderWith, startXml } from '../support/app.js';
import { printedBy, recorded } from '../support/recorded.js';

class Recorder {
  calls = [];
  invoke(call) {
    this.calls.push(call.method);
    return call.proceed();
  }
}

const advisor = (pointcut) => `
  <bean id="recorder" class="Recorder"/>
  <aop:config><aop:advisor advice-ref="recorder" pointcut="${pointcut.replaceAll('&', '&amp;')}"/></aop:config>`;

function advisedBy(pointcut, target, use) {
  const advice = new Recorder();
  use(new ProxyFactory(target).addAdvisor({ pointcut, advice }).getProxy());
  return advice.calls.join(' ');
}

describe('pointcuts', () => {
  it('match what they match in Spring', async () => {
    const beans = `
      <bean id="service" name="alias" class="kit.Service"/>
      <bean id="phased" class="kit.Phased" p:autoStartup="false"/>
      <bean id="step" class="kit.Step" c:_0="s"/>`;
    for (const [pointcut, expected] of recorded('pointcuts.txt')) {
      await printedBy(async () => {
        const context = await startXml(beans + advisor(pointcut), { classes: { kit, Recorder } });
        const [service, phased, step, { calls }] = ['service', 'phased', 'step', 'recorder'].map((name) =>
          context.getBean(name),
        );
        calls.length = 0;
        service.greet('A');
        expect(() => service.fail()).to.throw('failed');
        phased.start();
        phased.stop();
        step.open();
        expect(calls.join(' ') || 'nothing', pointcut).to.equal(expected);
      });
    }
  });

  it('know the packages, interfaces and declared types of TypeScript classes', async () => {
    const files = {
      'package.json': '{ "type": "module" }',
      'src/api/Orders.ts': 'export interface Orders { find(id: number): string }',
      'src/impl/SqlOrders.ts': `
        import type { Orders } from '../api/Orders.js';
        export class SqlOrders implements Orders {
          find(id: number): string { return String(id); }
          rename(name: string): void { void name; }
        }`,
    };
    const cases = [
      ['execution(* shop.api.Orders.*(..))', 'find'],
      ['within(shop.api.Orders+)', 'find rename'],
      ['target(Orders)', 'find rename'],
      ['within(shop.api..*)', ''],
      ['execution(* shop..Sql*.*(String))', 'rename'],
      ['execution(String *(int))', 'find'],
      ['execution(void *(..))', 'rename'],
      ['within(src.impl.*)', 'find rename', './src/impl/SqlOrders.ts#SqlOrders'],
      ['within(Sql*)', 'find rename', './src/impl/SqlOrders.ts#SqlOrders'],
    ];
    for (const [pointcut, expected, name = 'shop.impl.SqlOrders'] of cases) {
      const folder = folderWith({
        ...files,
        'beans.xml': beansXml(`<bean id="it" class="${name}"/>${advisor(pointcut)}`),
      });
      const context = await loadContext(join(folder, 'beans.xml'), {
        classes: { shop: join(folder, 'src'), Recorder },
      });
      context.getBean('it').find(1);
      context.getBean('it').rename('a');
      expect(context.getBean('recorder').calls.join(' '), pointcut).to.equal(expected);
    }
  });

  it('look at the arguments where no type is declared', () => {
    const target = { one: (a) => a, many: (...all) => all };
    const use = (proxy) => [
      proxy.one('a'),
      proxy.one(1),
      proxy.many(),
      proxy.many(1, new Date()),
      proxy.one(new Recorder()),
    ];
    expect(advisedBy('args(String)', target, use)).to.equal('one');
    expect(advisedBy('args(.., java.util.Date)', target, use)).to.equal('many');
    expect(advisedBy('execution(* *(int, ..))', target, use)).to.equal('one many');
    expect(advisedBy('args(Recorder)', target, use)).to.equal('one');
  });

  it('see the annotations that a class states', () => {
    class Base {
      static beanAnnotations = { class: { Service: true }, methods: { save: { Transactional: { readOnly: false } } } };
      save() {}
      load() {}
    }
    class Derived extends Base {
      extra(base) {
        return base;
      }
    }
    const advised = (pointcut) =>
      advisedBy(pointcut, new Derived(), (it) => [it.save(), it.load(), it.extra(new Base())]);
    expect(advised('@annotation(com.acme.Transactional)')).to.equal('save');
    expect(advised('execution(!@Transactional * *(..)) and @within(Service)')).to.equal('load');
    expect(advised('@args(Service)')).to.equal('extra');
    expect(advised('@target(Missing)')).to.equal('');
  });

  it('refer to named pointcuts, which may not refer to themselves', async () => {
    const named = { reads: 'execution(* get*(..))', notReads: '!reads()', loop: 'reads() or loop()' };
    const names = { find: (name) => named[name] && { expression: named[name] } };
    const pointcut = new ExpressionPointcut('notReads()', names);
    expect(advisedBy(pointcut, new Map(), (map) => [map.get(1), map.has(1)])).to.equal('has');
    expect((await failureOf(() => new ExpressionPointcut('loop()', names))).message).to.contain(
      '"loop" refers to itself',
    );
  });

  for (const [text, problem, spot] of [
    ['execution(* find(..)', 'expected ")", but it ends', 'find(..)▶'],
    ['execution(find(..))', "expected the method's name", 'find▶(..)'],
    ['execution(* com.acme.*)', 'expected the parameters in brackets', '.*▶)'],
    ['executon(* *(..))', 'did you mean "execution"?', ': ▶executon'],
    ['call(* *(..))', "needs AspectJ's weaver", ': ▶call'],
    ['bean(a) & bean(b)', 'expected "and", "or" or the end', '▶& bean'],
    ['bean(a) and', 'expected', 'bean(a) ▶and'],
    ['args(id) or bean(a)', '"id" cannot be bound under "or"', '▶id'],
    ['nowhere()', 'no pointcut is named "nowhere"', '▶nowhere'],
  ]) {
    it(`point into ${text}`, async () => {
      const error = await failureOf(() => new ExpressionPointcut(text));
      expect(error.code).to.equal('invalid-pointcut');
      expect(error.message).to.contain(problem).and.contain(spot);
    });
  }

  it('stop at deep nesting, and do not backtrack over wildcards', async () => {
    expect((await failureOf(() => new ExpressionPointcut('(!'.repeat(50_000)))).code).to.equal('limit-exceeded');
    const pointcut = `args(${'.., String, '.repeat(30)}Date)`;
    expect(advisedBy(pointcut, { all: (...all) => all }, (it) => it.all(...'a'.repeat(200)))).to.equal('');
  });

  describe('made at random', () => {
    it('combine as Boolean logic does', () => {
      const names = ['a', 'b', 'c'];
      const { tree } = fc.letrec((tie) => ({
        tree: fc.oneof(
          { maxDepth: 4 },
          fc.constantFrom(...names).map((name) => [`execution(* ${name}(..))`, [name]]),
          tie('not'),
          tie('pair'),
        ),
        not: fc
          .tuple(fc.constantFrom('!', 'not '), tie('tree'))
          .map(([sign, [text, set]]) => [sign + text, names.filter((n) => !set.includes(n))]),
        pair: fc
          .tuple(tie('tree'), fc.constantFrom('and', '&&', 'or', '||'), tie('tree'))
          .map(([[a, x], sign, [b, y]]) => [
            `(${a} ${sign} ${b})`,
            names.filter((n) =>
              /and|&&/.test(sign) ? x.includes(n) && y.includes(n) : x.includes(n) || y.includes(n),
            ),
          ]),
      }));
      const target = { a() {}, b() {}, c() {} };
      const property = fc.property(
        tree,
        ([text, set]) => advisedBy(text, target, (it) => names.map((n) => it[n]())) === set.join(' '),
      );
      fc.assert(property, { seed: 5, numRuns: 200 });
    });

    it('match or give a diagnostic, whatever they hold', () => {
      const pieces = [
        '* ',
        '*',
        '..',
        '.',
        ',',
        '(',
        ')',
        '(..)',
        '+',
        '!',
        '@A ',
        'void ',
        'String',
        'a.B',
        'x',
        '[]',
        ' or ',
        ' && ',
        'public ',
        '<',
        '>',
      ];
      const designator = fc.constantFrom('execution', 'within', 'args', 'this', 'bean', '@args', '@annotation');
      const property = fc.property(
        designator,
        fc.array(fc.constantFrom(...pieces), { maxLength: 6 }),
        (name, chosen) => {
          try {
            return typeof advisedBy(`${name}(${chosen.join('')})`, new Map(), (map) => map.get(map)) === 'string';
          } catch (error) {
            return error instanceof BeansError;
          }
        },
      );
      fc.assert(property, { seed: 6, numRuns: Number(process.env.RUNS ?? 2000) });
    });
  });
});
