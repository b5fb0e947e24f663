import { expect } from 'chai';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Transactional, TransactionalEventListener } from '../../lib/extensions/tx/index.js';
import { loadContext, validate } from '../../lib/index.js';
import { expectFailure, Refusal, rejection } from '../sql/support/databases.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';

const PREFIXES = ['tx', 'jdbc']
  .map((each) => `xmlns:${each}="http://www.springframework.org/schema/${each}"`)
  .join(' ');
const TX = 'org.springframework.transaction';
const DATABASE = `<jdbc:embedded-database id="dataSource"><jdbc:script location="schema.sql"/></jdbc:embedded-database>
  <bean id="jdbc" class="org.springframework.jdbc.core.JdbcTemplate" autowire="byType"/>
  <bean id="transactionManager" class="org.springframework.jdbc.datasource.DataSourceTransactionManager" c:_0-ref="dataSource"/>`;

const shopClass = () =>
  class Shop {
    constructor(jdbc) {
      this.jdbc = jdbc;
    }
    async place(name, then = () => {}) {
      await this.jdbc.update('INSERT INTO marks VALUES (?)', name);
      await then();
    }
    placeLater(name, then) {
      return this.place(name, then);
    }
    title() {
      return 'shop';
    }
  };

const SHOP = '<bean id="shop" class="Shop" c:_0-ref="jdbc"/>';
const advice = (methods) =>
  `<tx:advice id="advice"><tx:attributes>${methods}</tx:attributes></tx:advice>
  <aop:config><aop:advisor advice-ref="advice" pointcut="bean(shop)"/></aop:config>${SHOP}`;
const refuse = () => Promise.reject(new Refusal());
const decorate = (decorator, Class, method) => decorator(Class.prototype, method, {});

/** The body starts on line 2. */
function fileOf(body) {
  const files = {
    'beans.xml': beansXml(`${body}\n${DATABASE}`, PREFIXES),
    'schema.sql': 'CREATE TABLE marks (name TEXT);',
  };
  return join(folderWith(files), 'beans.xml');
}

describe('declared transactions', () => {
  let context;
  const start = async (body, classes = { Shop: shopClass() }) => {
    context = await loadContext(fileOf(body), { classes });
    return context.containsBean('shop') && context.getBean('shop');
  };
  const kept = () => context.getBean('jdbc').queryForList('SELECT name FROM marks', String);
  afterEach(() => context?.close());

  it("tell the context's log of a callback that fails after the end, without the secret in it", async () => {
    const logged = [];
    const logger = { info() {}, error() {}, warn: (...args) => logged.push(inspect(args, { depth: 5 })) };
    const file = fileOf('<bean id="secret" class="java.lang.String" c:_0="${db.password}"/>');
    context = await loadContext(file, { logger, properties: { 'db.password': 'hunter2hunter2' } });
    const afterCompletion = () => Promise.reject(new Error(`refused ${context.getBean('secret')}`));
    await context.getBean('transactionManager').execute({}, async (status) => {
      status.registerSynchronization({ afterCompletion });
    });
    expect(logged.join()).to.include('transaction had ended: refused').and.not.include('hunter2');
  });

  it("go by a method's own name, and then by the longest pattern", async () => {
    const shop = await start(
      advice(
        '<tx:method name="*" read-only="true"/><tx:method name="place*" no-rollback-for="Refusal"/><tx:method name="place"/>',
      ),
    );
    await expectFailure(shop.place('a', refuse), 'Refusal');
    await expectFailure(shop.placeLater('b', refuse), 'Refusal');
    expect(await kept()).to.eql(['b']);
    expect(shop.title()).to.equal('shop');
  });

  it('come from a TransactionProxyFactoryBean with an abstract parent', async () => {
    const shop = await start(`
      <bean id="base" abstract="true" class="${TX}.interceptor.TransactionProxyFactoryBean" p:transactionManager-ref="transactionManager">
        <property name="transactionAttributes"><props><prop key="place">PROPAGATION_REQUIRED,timeout_30</prop></props></property>
      </bean>
      <bean id="shop" parent="base"><property name="target"><bean class="Shop" c:_0-ref="jdbc"/></property></bean>`);
    await rejection(shop.place('a', refuse));
    await rejection(shop.placeLater('b', refuse));
    expect(await kept()).to.eql(['b']);
  });

  it('come from a TransactionTemplate', async () => {
    const shop = await start(`${SHOP}
      <bean id="template" class="${TX}.support.TransactionTemplate" c:_0-ref="transactionManager" p:propagationBehaviorName="PROPAGATION_NESTED"/>`);
    const template = context.getBean('template');
    await template.execute(() => shop.place('a', () => rejection(template.execute(() => shop.place('b', refuse)))));
    expect(await kept()).to.eql(['a']);
  });

  it("come from @Transactional, where a method's outranks its class's", async () => {
    const Shop = shopClass();
    Transactional()(Shop);
    decorate(Transactional({ noRollbackFor: Refusal }), Shop, 'placeLater');
    const shop = await start(`<tx:annotation-driven/>${SHOP}`, { Shop });
    await rejection(shop.place('a', refuse));
    await rejection(shop.placeLater('b', refuse));
    expect(await kept()).to.eql(['b']);
  });

  it('hold an event back until its phase', async () => {
    const [Shop, heard] = [shopClass(), []];
    class Placed {}
    class Mailer {
      confirm() {
        heard.push('commit');
      }
      regret() {
        heard.push('rollback');
      }
    }
    Transactional()(Shop);
    decorate(TransactionalEventListener(Placed), Mailer, 'confirm');
    decorate(TransactionalEventListener({ classes: Placed, phase: 'AFTER_ROLLBACK' }), Mailer, 'regret');
    const shop = await start(`<tx:annotation-driven/><context:annotation-config/><bean class="Mailer"/>${SHOP}`, {
      Shop,
      Mailer,
    });
    const publish = async () => (await context.publishEvent(new Placed()), heard.push('published'));
    await shop.place('a', publish);
    await rejection(shop.place('b', () => publish().then(refuse)));
    await publish();
    expect(heard).to.eql(['published', 'commit', 'published', 'rollback', 'published']);
  });

  it('refuse malformed text at the start, at its line', async () => {
    const body = `<bean class="${TX}.interceptor.TransactionInterceptor"
      p:transactionAttributes="place=PROPAGATION_REQUIERD"/>`;
    const { diagnostics } = await failureOf(start(body));
    expect(diagnostics[0].message).to.include('"REQUIERD" is no propagation');
    expect(diagnostics[0].line).to.be.oneOf([2, 3]);
  });
});

describe('validate, of transactions', () => {
  const findings = async (body, Shop = shopClass()) =>
    (await validate(fileOf(body), { classes: { Shop } })).map(
      ({ severity, code, line }) => `${severity} ${code}:${line}`,
    );

  it('finds nothing in sound advice', async () => {
    expect(await findings(advice('<tx:method name="place*"/><tx:method name="*"/>'))).to.eql([]);
  });

  it('finds a pattern that matches no method, at its line', async () => {
    const methods = '<tx:method name="place"/>\n<tx:method name="plaec*"/>';
    expect(await findings(advice(methods))).to.eql(['warning unmatched-method-pattern:3']);
  });

  it('finds a wrong propagation, in an attribute and in text', async () => {
    expect((await findings(advice('<tx:method name="*" propagation="REQUIRE"/>')))[0]).to.match(/^error .*:2$/);
    const props = '<props><prop key="*">PROPAGATION_REQUIRE</prop></props>';
    const bean = `<bean class="${TX}.interceptor.TransactionInterceptor"><property name="transactionAttributes">${props}</property></bean>`;
    expect(await findings(bean)).to.eql(['error invalid-transaction-attribute:2']);
  });

  it('finds a missing manager, and one that is none', async () => {
    expect([...new Set(await findings('<tx:annotation-driven transaction-manager="manager"/>'))]).to.eql([
      'error missing-bean:2',
    ]);
    expect(await findings(`<tx:annotation-driven transaction-manager="shop"/>${SHOP}`)).to.have.length(1);
  });

  it('finds a decorator that nothing turns on, and a wrong option', async () => {
    const Shop = shopClass();
    decorate(Transactional({ readonly: true }), Shop, 'place');
    expect(await findings(SHOP, Shop)).to.have.members([
      'warning ignored-decorator:2',
      'error invalid-transaction-attribute:2',
    ]);
    expect(await findings(`<tx:annotation-driven/>${SHOP}`, Shop)).to.eql(['error invalid-transaction-attribute:2']);
  });
});
