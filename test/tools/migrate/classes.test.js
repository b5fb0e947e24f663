import { expect } from 'chai';
import { migratedBeans } from '../../support/migration.js';

const CONFIG = 'org.springframework.beans.factory.config';

/** Also holds the project to the compiler and to `validate`. */
async function started(body, attributes) {
  const project = await migratedBeans(body, attributes);
  expect(project.typeErrors()).to.deep.equal([]);
  expect(await project.errors()).to.deep.equal([]);
  const context = await project.start();
  return { project, context, bean: (name) => context.getBean(name) };
}

describe('migrate: classes from the configuration alone', () => {
  it('types each property by all its uses', async () => {
    const { project, bean } = await started(`
      <bean id="pool" class="com.acme.db.Pool"/>
      <bean id="a" class="com.acme.Job" p:size="5" p:on="true" p:code="7" p:zip="007" p:password="1234"
        p:pool-ref="pool">
        <property name="tags"><list><value>x</value></list></property>
        <property name="pools"><map><entry key="main" value-ref="pool"/></map></property>
        <property name="settings"><props><prop key="a">1</prop></props></property>
        <property name="limit"><null/></property>
      </bean>
      <bean id="b" class="com.acme.Job" p:size="6" p:on="maybe" p:limit="3"/>`);
    expect(bean('a')).to.include({
      size: 5,
      on: 'true',
      zip: '007',
      password: '1234',
      limit: null,
      pool: bean('pool'),
    });
    expect(project.read('src/acme/Job.ts'))
      .to.include('size!: number;')
      .and.include('pool?: Pool;')
      .and.include('tags?: string[];')
      .and.include('pools?: Map<string, Pool>;')
      .and.include('settings?: Record<string, string>;')
      .and.include('limit!: number | null;');
  });

  it('names parameters after what they are given, and makes optional those that some beans leave out', async () => {
    const { project, bean } = await started(`
      <bean id="main-pool" class="com.acme.Pool"/>
      <bean id="a" class="com.acme.Dao"><constructor-arg ref="main-pool"/></bean>
      <bean id="b" class="com.acme.Dao"><constructor-arg ref="main-pool"/>
        <constructor-arg name="retries" value="2"/></bean>`);
    expect(project.read('src/acme/Dao.ts')).to.include(
      'constructor(readonly mainPool: Pool, readonly retries?: number)',
    );
    expect(bean('b')).to.include({ mainPool: bean('main-pool'), retries: 2 });
  });

  it('writes overloads for constructors that differ', async () => {
    const { bean } = await started(`
      <bean id="a" class="com.acme.Range" c:from="1" c:to="2"/>
      <bean id="b" class="com.acme.Range" c:base-ref="a" c:label="x"/>
      <bean id="c" class="com.acme.Range"><constructor-arg index="1" value="4"/>
        <constructor-arg index="0" value="3"/></bean>`);
    expect(bean('b').constructorArguments).to.deep.equal([bean('a'), 'x']);
    expect(bean('c').constructorArguments).to.deep.equal([3, 4]);
  });

  it('copes with nested classes, equal simple names, reserved words and a class with no package', async () => {
    const { bean } = await started(`
      <bean id="inner" class="com.acme.Outer$Inner"/>
      <bean id="dotted" class="com.acme.Outer.Other"/>
      <bean id="one" class="com.acme.one.Map" p:peer-ref="two" p:inner-ref="inner" c:in="x" c:function="y">
        <property name="table"><map/></property>
      </bean>
      <bean id="two" class="org.acme.one.Map" init-method="start" p:start="now" p:delete="true" p:constructor="c"/>
      <bean id="bare" class="Bare"/>`);
    expect(bean('one')).to.include({ peer: bean('two'), inner: bean('inner'), in_: 'x', function_: 'y' });
    expect(bean('two')).to.include({ startValue: 'now', delete: true, constructorValue: 'c' });
    expect([bean('dotted'), bean('bare')].map((each) => each.constructor.name)).to.deep.equal(['Outer$Other', 'Bare']);
  });

  it('gives a child its parent’s properties, also where a placeholder names the parent', async () => {
    const { bean } = await started(`
      <bean id="template" abstract="true" p:timeout="30"/>
      <bean id="a" class="com.acme.A" parent="\${parent:template}"/>`);
    expect(bean('a').timeout).to.equal(30);
  });

  it('makes factory methods and factory beans give generated classes', async () => {
    const { bean } = await started(`
      <bean id="factory" class="com.acme.ServiceFactory" factory-method="getInstance"/>
      <bean id="items" factory-bean="factory" factory-method="getItemService" p:size="2" init-method="open"/>
      <bean id="sessions" class="com.acme.SessionFactoryBean" p:url="u"/>
      <bean id="user" class="com.acme.User" p:sessions-ref="sessions" p:maker-ref="&amp;sessions"/>`);
    expect(bean('items').constructor.name).to.equal('ItemService');
    expect(bean('items').size).to.equal(2);
    expect(bean('user').sessions.constructor.name).to.equal('SessionFactory');
    expect(bean('user').maker.url).to.equal('u');
  });

  it('adds the constants, fields and methods that expressions and Spring’s factory beans use', async () => {
    const { bean } = await started(`
      <bean id="config" class="com.acme.Config"/>
      <bean id="a" class="com.acme.A" p:kind="#{T(com.acme.Role.Scope).ITEM}" p:wait="#{60 * 60}"
        p:host="#{config.mail.host}">
        <property name="mode"><util:constant static-field="com.acme.Modes.FAST"/></property>
        <property name="colour"><value type="com.acme.Colour">RED</value></property>
        <property name="engine.power" value="9"/>
        <property name="table[key]" value="v"/>
      </bean>
      <bean class="${CONFIG}.MethodInvokingFactoryBean" p:staticMethod="com.acme.Setup.run" p:arguments="x"/>`);
    expect(bean('a')).to.include({ kind: 'ITEM', wait: 3600, mode: 'FAST' });
    expect(bean('a').colour).to.equal(bean('a').colour.constructor.RED);
    expect(bean('a').engine.power).to.equal(9);
    expect(bean('a').table.get('key')).to.equal('v');
  });

  it('adds the methods that are scheduled', async () => {
    const { bean, context } = await started(`<bean id="orders" class="com.acme.Orders"/>
      <task:scheduled-tasks xmlns:task="http://www.springframework.org/schema/task">
        <task:scheduled ref="orders" method="purge" cron="@yearly"/>
      </task:scheduled-tasks>`);
    const { purge } = bean('orders');
    await context.close();
    expect(purge).to.be.a('function');
  });

  it('adds the properties that an override configurer sets', async () => {
    const { bean } = await started(`
      <bean class="${CONFIG}.PropertyOverrideConfigurer" p:properties="crawler.threads=4"/>
      <bean id="crawler" class="com.acme.Crawler"/>`);
    expect(bean('crawler').threads).to.equal(4);
  });

  it('writes advice that lets calls through, and look-up methods that the container fills in', async () => {
    const { bean } = await started(`
      <bean id="timer" class="com.acme.Timer"/>
      <bean id="part" class="com.acme.Part" scope="prototype"/>
      <bean id="maker" class="com.acme.Maker"><lookup-method name="make" bean="part"/></bean>
      <aop:config>
        <aop:aspect ref="timer">
          <aop:around method="time" pointcut="execution(* make(..))"/>
          <aop:after-returning method="count" returning="result" pointcut="execution(* make(..))"/>
        </aop:aspect>
      </aop:config>`);
    expect(bean('maker').make().constructor.name).to.equal('Part');
  });

  it('lets a property take both text and a stand-in, and a list be of a class of the application', async () => {
    const { bean } = await started(`
      <bean id="a" class="com.acme.A" p:home="/tmp"/>
      <bean id="b" class="com.acme.A" p:home-ref="gone"/>
      <util:list id="names" list-class="com.acme.Names"><value>x</value></util:list>`);
    expect(() => bean('b').home.trim()).to.throw('stand-in');
    expect([bean('names').constructor.name, ...bean('names')]).to.deep.equal(['Names', 'x']);
  });

  it('lets a property take any of many classes', async () => {
    const classes = ['A', 'B', 'C', 'D', 'E'].map((name) => `<bean class="com.acme.${name}"/>`).join('');
    const { project, bean } = await started(
      `<bean id="all" class="com.acme.All"><property name="steps"><list>${classes}</list></property></bean>`,
    );
    expect(project.read('src/acme/All.ts')).to.include('steps!: object[];');
    expect(
      bean('all')
        .steps.map((step) => step.constructor.name)
        .join(''),
    ).to.equal('ABCDE');
  });

  it('writes editors and their registrars, and takes off an editor for what is no class', async () => {
    const { project } = await started(`
      <bean class="${CONFIG}.CustomEditorConfigurer">
        <property name="propertyEditorRegistrars"><list><bean class="com.acme.Editors"/></list></property>
        <property name="customEditors"><map>
          <entry key="com.acme.Money" value="com.acme.MoneyEditor"/>
          <entry key="java.util.Date"><bean class="com.acme.DateEditor"/></entry>
          <entry key="int[]" value="com.acme.NumbersEditor"/>
        </map></property>
      </bean>`);
    expect(project.read('src/acme/MoneyEditor.ts')).to.include('setAsText(text: string)');
    expect(project.read('MIGRATION.md')).to.include('the editor for int[] was taken off');
  });

  it('keeps apart the overloads that a definition tells apart by type', async () => {
    const { bean } = await started(`
      <bean id="a" class="com.acme.Flag"><constructor-arg type="boolean" value="true"/></bean>
      <bean id="b" class="com.acme.Flag"><constructor-arg value="maybe"/></bean>`);
    expect(['a', 'b'].map((name) => bean(name).constructorArguments)).to.deep.equal([[true], ['maybe']]);
  });

  it('follows a path through a list or a map, whether or not the definition fills it', async () => {
    const { bean } = await started(`
      <bean id="cluster" class="com.acme.Cluster">
        <property name="rules"><list><bean class="com.acme.Rule"/></list></property>
        <property name="rules[0].limit" value="3"/>
        <property name="hosts[1].port" value="80"/>
        <property name="zones[east].owner.name" value="Ann"/>
      </bean>`);
    const { rules, hosts, zones } = bean('cluster');
    expect([rules[0].limit, hosts[1].port, zones.get('east').owner.name]).to.deep.equal([3, 80, 'Ann']);
  });

  it('lets a bean of the application go where Java took it for a map or a text, and null for a number', async () => {
    const { bean } = await started(`
      <bean id="cache" class="com.acme.Cache"/>
      <bean id="name" class="com.acme.Names" factory-method="next"/>
      <bean id="a" class="com.acme.User">
        <constructor-arg type="java.util.Map" ref="cache"/>
        <constructor-arg type="java.lang.String" ref="name"/>
        <constructor-arg name="age" type="java.lang.Integer"><null/></constructor-arg>
      </bean>`);
    expect(bean('a')).to.include({ cache: bean('cache'), name: bean('name'), age: null });
  });

  it('types a property by what its expression gives', async () => {
    const { project, bean } = await started(`
      <bean id="limits" class="com.acme.Limits" p:most="8"/>
      <bean id="job" class="com.acme.Job" p:size="#{-(2 * 3)}" p:on="#{!false and 1 lt 2}" p:tags="#{{'a', 'b'}}"
        p:mode="#{true ? 'fast' : 'slow'}" p:clock="#{new com.acme.Clock(5)}" p:most="#{limits['most']}"
        p:owner="#{T(com.acme.Users).current()}"/>`);
    expect(bean('job')).to.deep.include({ size: -6, on: true, tags: ['a', 'b'], mode: 'fast', most: 8 });
    expect(project.read('src/acme/Job.ts'))
      .to.include('size!: number;')
      .and.include('on!: boolean;')
      .and.include('tags!: string[];')
      .and.include('mode!: string;')
      .and.include('clock!: Clock;');
    expect(project.read('src/acme/Users.ts')).to.include('static current(');
  });
});
