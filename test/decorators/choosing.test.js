import { expect } from 'chai';
import { validate } from '../../lib/index.js';
import { beanwire, failureOf } from '../support/app.js';
import { appWith, faultsOf, SCAN, startApp } from './project.js';

describe('@Lookup', () => {
  const RECEIPT = `@Component() @Scope('prototype') export class Receipt { constructor(readonly total = 0) {} }`;

  it('gives a bean at each call, by name or by return type, and passes arguments on', async () => {
    const { context, Receipt } = await startApp(`${RECEIPT}
      @Component() export abstract class Till {
        @Lookup('receipt') named(): unknown { return null; }
        @Lookup() typed(total?: number): Receipt { return null!; }
        @Lookup() async later(): Promise<Receipt> { return null!; }
      }`);
    const till = context.getBean('till');
    const receipts = [till.named(), till.named(), till.typed(), await till.later()];
    expect(new Set(receipts).size).to.equal(4);
    for (const each of receipts) expect(each).to.be.instanceOf(Receipt);
    expect(till.typed(7).total).to.equal(7);
  });

  it("is inherited, counts for inner beans, and gives way to a file's lookup-method", async () => {
    const code = `${RECEIPT}
      class Base { @Lookup() next(): Receipt { return null!; } }
      export class Till extends Base {}`;
    const xml = `${SCAN}<util:list id="tills">
        <bean class="./src/app.ts#Till"/>
        <bean class="./src/app.ts#Till"><lookup-method name="next" bean="other"/></bean>
      </util:list><bean id="other" class="java.util.HashMap"/>`;
    const { context, Receipt } = await startApp(code, { xml });
    const [plain, overridden] = context.getBean('tills');
    expect(plain.next()).to.be.instanceOf(Receipt);
    expect(overridden.next()).to.equal(context.getBean('other'));
  });

  it('must stand on a method that can be overridden, and show which bean it means', async () => {
    const faults = await faultsOf(`@Component() export class Till {
      @Lookup('a') #hidden() {}
      @Lookup('a') field = 1;
      @Lookup() vague(): any {}
    }`);
    expect(faults).to.have.members([
      'app.ts:3 invalid-decorator: @Lookup on Till.#hidden has no effect: it belongs on a method that is not #private',
      'app.ts:4 invalid-decorator: @Lookup on Till.field has no effect: it belongs on an instance method',
      'app.ts:5 invalid-decorator: it is not known which bean Till.vague() is to give',
    ]);
  });

  it('is checked by validate, and drawn by graph', async () => {
    const file = appWith(`${RECEIPT}
      @Component() export class Till { @Lookup('receipt') good() {} @Lookup('reciept') bad() {} }
      export class Made { @Lookup('receipt') next() {} }
      @Configuration() export class App { @Bean() made(): Made { return new Made(); } }`);
    const findings = (await validate(file)).map(({ code, line }) => `${line} ${code}`);
    expect(findings).to.have.members(['3 failing-override', '5 ignored-decorator']);
    const { links } = JSON.parse((await beanwire(['graph', file, '--format', 'json'])).stdout);
    expect(links.map(({ from, to }) => `${from} → ${to}`)).to.include('till → receipt');
  });
});

describe('@Inject and @Named', () => {
  it('name components, and wire fields, methods and parameters', async () => {
    const { context } = await startApp(`
      export abstract class Store {}
      @Named('disk') export class FileStore extends Store {}
      @Named() export class MemoryStore extends Store {}
      @Named() @Args({ first: Named('memoryStore') }) export class Shop {
        @Inject() @Named('disk') second!: Store;
        @Inject(MemoryStore) third: unknown;
        @Inject() absent?: Date;
        all: Store[] = [];
        constructor(readonly first: Store) {}
        @Inject() setAll(all: Store[]) { this.all = all; }
      }`);
    const [disk, memory] = ['disk', 'memoryStore'].map((name) => context.getBean(name));
    expect(context.getBean('shop')).to.include({ first: memory, second: disk, third: memory, absent: undefined });
    expect(context.getBean('shop').all).to.have.ordered.members([disk, memory]);
  });

  it('are called by their own names where they are misused', async () => {
    const faults = await faultsOf(`@Named() export class Shop {
      @Inject() static clock: Date;
      @Inject() @Named() store?: Date;
    }`);
    expect(faults).to.have.length(2);
    expect(faults.join())
      .to.contain('@Inject on Shop.clock has no effect')
      .and.contain('@Named on Shop.store takes text');
  });
});

describe('@Priority', () => {
  const gateways = (invoice, card, parameter = 'chosen') => `export abstract class Gateway {}
    @Component() ${invoice} export class Invoice extends Gateway {}
    @Component() ${card} export class Card extends Gateway {}
    @Component() export class Cash extends Gateway {}
    @Component() export class Checkout { one; constructor(${parameter}: Gateway, readonly all: Gateway[]) { this.one = ${parameter}; } }`;
  const outcome = async (...args) => {
    const { context, Gateway } = await startApp(gateways(...args));
    const { one, all } = context.getBean('checkout');
    return [one, context.getBean(Gateway), ...all].map((each) => each.constructor.name).join(' ');
  };

  it('has the lowest number autowired and given by type, and sorts lists', async () => {
    expect(await outcome('@Priority(20)', '@Priority(-1)')).to.equal('Card Card Card Invoice Cash');
  });

  it("gives way to a primary bean, to the target's name, and in lists to @Order", async () => {
    expect(await outcome('@Priority(20) @Primary()', '@Priority(1)')).to.equal('Invoice Invoice Card Invoice Cash');
    expect(await outcome('@Priority(20)', '@Priority(1)', 'cash')).to.equal('Cash Card Card Invoice Cash');
    expect(await outcome('@Priority(20) @Order(0)', '@Priority(1)')).to.equal('Card Card Invoice Card Cash');
  });

  it('is an error where the lowest number is shared', async () => {
    const [fault] = await faultsOf(gateways('@Priority(1)', '@Priority(1)'));
    expect(fault).to.match(/ambiguous-bean: .* there are 2 of the same priority: "invoice", "card"$/);
  });

  it('counts on a @Bean method, and on the class of a bean that a file defines', async () => {
    const code = `export class Gateway {}
      @Priority(1) export class Card extends Gateway {}
      @Configuration() export class App {
        @Bean() plain(): Gateway { return new Gateway(); }
        @Bean() @Priority(2) invoice(): Gateway { return new Gateway(); }
      }`;
    const alone = await startApp(code);
    expect(alone.context.getBean(alone.Gateway)).to.equal(alone.context.getBean('invoice'));
    const { context, Gateway } = await startApp(code, { xml: `${SCAN}<bean id="card" class="./src/app.ts#Card"/>` });
    expect(context.getBean(Gateway)).to.equal(context.getBean('card'));
  });
});

describe('@ConditionalOnExpression', () => {
  const cache = (expression) =>
    `@Component() @ConditionalOnExpression(${JSON.stringify(expression)}) export class Cache {}`;

  it('defines a bean only where the expression holds once its placeholders are resolved', async () => {
    for (const [expression, expected] of [
      ["${size} > 10 and '${kind:memory}' == 'memory'", true],
      ['#{${size} > 100}', false],
      ['${enabled:true}', true],
      ["'${absent}' == 'x'", false],
      ["environment.getProperty('size') == '50' and T(java.lang.Math).max(1, 2) == 2", true],
      ['null', false],
    ]) {
      const { context } = await startApp(cache(expression), { properties: { size: '50' } });
      expect(context.containsBean('cache'), expression).to.equal(expected);
    }
  });

  it('stands on a @Bean method too, and explains the bean that it left out', async () => {
    const code = `@Configuration() export class App { @Bean() @ConditionalOnExpression('1 > 2') cache() { return {}; } }`;
    const file = appWith(code, `${SCAN}<util:list id="user"><ref bean="cache"/></util:list>`);
    expect(JSON.stringify(await validate(file))).to.contain('\\"1 > 2\\" is false');
  });

  it('reports at the class an expression that is faulty, gives no boolean or needs a bean', async () => {
    const xml = `<bean id="map" class="java.util.HashMap"/>${SCAN}`;
    for (const [expression, code] of [
      ['1 >', 'invalid-expression'],
      ['1 + 1', 'type-mismatch'],
      ['map.isEmpty()', 'expression-failed'],
    ]) {
      expect((await faultsOf(cache(expression), { xml })).join()).to.contain(`app.ts:2 ${code}`);
    }
  });

  it('shows no secret in a fault', async () => {
    const properties = { 'db.password': 'hunter2-hunter2' };
    for (const expression of ["'${db.password}' ==", "'${db.password}'.absent()"]) {
      const { message } = await failureOf(startApp(cache(expression), { properties }));
      expect(message).to.contain('expression').and.not.contain('hunter2');
    }
  });
});
