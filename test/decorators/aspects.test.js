import { expect } from 'chai';
import { createContext } from '../../lib/index.js';
import { exportsOf, faultsOf, SCAN, startApp } from './project.js';

const xml = `${SCAN}<aop:aspectj-autoproxy/>`;
const SHOP = `export const log: unknown[] = [];
  const Audited = createDecorator<[label: string]>('Audited');
  @Service() export class Shop {
    @Audited('sale') sell(count: number) { if (count < 0) throw new Error('no'); log.push('sell'); return count * 2; }
    browse() { return 'shelves'; }
  }`;

describe('@Aspect', () => {
  it('runs the five kinds of advice in the order of try, catch and finally', async () => {
    const { context, log } = await startApp(
      `${SHOP}
      @Aspect() @Component() export class Trace {
        @Pointcut('execution(* sell(..))') selling() {}
        @After('selling()') after() { log.push('after'); }
        @AfterThrowing({ pointcut: 'selling()', throwing: 'error' }) threw(error: Error) { log.push(error.message); }
        @AfterReturning({ pointcut: 'selling()', returning: 'result' }) gave(result: number) { log.push(result); }
        @Before('selling()') before() { log.push('before'); }
        @Around('selling()') around(call: any) {
          log.push('in');
          try { return call.proceed(); } finally { log.push('out'); }
        }
      }`,
      { xml },
    );
    const shop = context.getBean('shop');
    shop.browse();
    shop.sell(2);
    expect(log.splice(0)).to.eql(['in', 'before', 'sell', 4, 'after', 'out']);
    expect(() => shop.sell(-1)).to.throw('no');
    expect(log).to.eql(['in', 'before', 'no', 'after', 'out']);
  });

  it("orders aspects by @Order, and binds arguments and decorators through another class's pointcut", async () => {
    const { context, log } = await startApp(
      `${SHOP}
      export class Shared { @Pointcut('within(src..*) && args(count)') counted(count: number) {} }
      @Aspect() @Component() @Order(2) export class Inner {
        @Before('Shared.counted(n)') see(n: number) { log.push(n); }
      }
      @Aspect() @Component() @Order(1) export class Outer {
        @Before('@annotation(Audited)') see() { log.push('audited'); }
      }`,
      { xml },
    );
    context.getBean('shop').sell(3);
    expect(log).to.eql(['audited', 3, 'sell']);
  });

  it('introduces methods with @DeclareParents, and is turned on from code', async () => {
    const { App, Shop, Counting } = await exportsOf(`${SHOP}
      class Counter { #count = 0; count() { return ++this.#count; } }
      @Aspect() @DeclareParents('Shop', Counter) export class Counting {}
      @Configuration() @EnableAspectJAutoProxy() export class App {}`);
    const shop = (await createContext().register(App, Shop, Counting).refresh()).getBean(Shop);
    expect([shop.count(), shop.count(), shop.browse()]).to.eql([1, 2, 'shelves']);
  });

  it('injects a bean where the parent that @DeclareParents gives it is wanted', async () => {
    const { context } = await startApp(
      `${SHOP}
      export class Counter { count() { return 1; } }
      @Aspect() @Component() @DeclareParents('Shop', Counter) export class Counting {}
      export class Till { constructor(readonly counter: Counter) {} }`,
      {
        xml: `${SCAN}<aop:aspectj-autoproxy/><bean id="till" class="./src/app.ts#Till" c:_0-ref="shop"/>`,
        onWarning() {},
      },
    );
    expect(context.getBean('till').counter.count()).to.equal(1);
  });

  it('uses only the aspects that aop:include names', async () => {
    const { context, log } = await startApp(
      `${SHOP}
      @Aspect() @Component() export class One { @Before('bean(shop)') see() { log.push(1); } }
      @Aspect() @Component() export class Two { @Before('bean(shop)') see() { log.push(2); } }`,
      { xml: `${SCAN}<aop:aspectj-autoproxy><aop:include name="t.*"/></aop:aspectj-autoproxy>` },
    );
    context.getBean('shop').browse();
    expect(log).to.eql([2]);
  });

  it('leaves a #private listener of an advised bean working', async () => {
    const { log } = await startApp(
      `export const log: unknown[] = [];
      @Aspect() @Component() export class Trace { @Before('bean(shop)') see() {} }
      @Component() export class Shop {
        sell() {}
        @EventListener(ContextRefreshedEvent) #ready() { log.push('ready'); }
      }`,
      { xml },
    );
    expect(log).to.eql(['ready']);
  });

  it('is needed on a class that has advice', async () => {
    expect(await faultsOf(`@Component() export class Trace { @Before('bean(*)') see() {} }`, { xml })).to.eql([
      'app.ts:2 invalid-decorator: @Before on Trace.see has no effect: its class lacks @Aspect',
    ]);
  });

  it('reports a faulty pointcut at its method', async () => {
    const [fault] = await faultsOf(
      `@Aspect() @Component() export class Trace {
      @Pointcut('bean(*)') selling() {}
      @Before('seling()') before() {} }`,
      { xml },
    );
    expect(fault).to.match(/^app.ts:4 invalid-pointcut: .*no pointcut is named "seling"/s);
  });
});
