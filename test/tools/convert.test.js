import { expect } from 'chai';
import { join } from 'node:path';
import { copyPlaces } from '../../lib/core/definitions/places.js';
import { convert } from '../../lib/index.js';
import { readCommented, writeDocuments } from '../../lib/tools/convert/convert.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';

const saved = (name, text) => join(folderWith({ [name]: text }), name);
const fromXml = (body, to = 'yaml') => convert(saved('a.xml', beansXml(body)), { to });
const fromYaml = (text, to) => convert(saved('a.yaml', text), { to });

const YAML = `# The shop.

defaults:
  lazyInit: true

imports: [infrastructure.xml]

# Secrets are
#   elsewhere.
propertyFiles: [app.properties, local.properties]

beans:
  # The heart of it.
  orders:
    class: com.acme.Orders
    args:
      pool: !ref pool
    properties:
      retries: '3' # found by trial
      tags:
        - a
        # - b
    scopedProxy: true

aliases:
  orderService: orders

groups:
  - profile: test
    beans:
      - class: com.acme.Seeder
`;

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<!-- The shop. -->
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:context="http://www.springframework.org/schema/context"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="…"
       default-lazy-init="true">

  <import resource="infrastructure.xml"/>

  <!--
    Secrets are
      elsewhere.
  -->
  <context:property-placeholder location="app.properties,local.properties"/>

  <!-- The heart of it. -->
  <bean id="orders" class="com.acme.Orders">
    <constructor-arg name="pool" ref="pool"/>
    <property name="retries" value="3"/> <!-- found by trial -->
    <property name="tags">
      <list>
        <value>a</value>
        <!-- - b -->
      </list>
    </property>
    <aop:scoped-proxy/>
  </bean>

  <alias name="orders" alias="orderService"/>

  <beans profile="test">
    <bean class="com.acme.Seeder"/>
  </beans>
</beans>
`;

describe('convert', () => {
  it('writes XML as the YAML that a person would write, with its comments', async () => {
    expect(await convert(saved('a.xml', XML), { to: 'yaml' })).to.equal(YAML);
  });

  it('writes that YAML as the same XML again', async () => {
    expect((await fromYaml(YAML, 'xml')).replace(/(?<=schemaLocation=")[^"]*/, '…')).to.equal(XML);
  });

  it('leaves such YAML as it is', async () => {
    expect(await fromYaml(YAML, 'yaml')).to.equal(YAML);
  });

  it('writes strict JSON, with short collections on one line', async () => {
    const json = await fromXml('<!-- gone --><bean id="a" class="A" p:next-ref="b"/>', 'json');
    expect(json).to.equal('{\n  "beans": { "a": { "class": "A", "properties": { "next": { "$ref": "b" } } } }\n}\n');
  });

  it('keeps a list where a map would lose the order', async () => {
    const yaml = await fromXml('<bean id="a"/><import resource="b.xml"/><bean id="2"/>');
    expect(yaml).to.equal("beans:\n  - id: a\n  - import: b.xml\n  - id: '2'\n");
  });

  it('writes scheduled tasks as a list, with each comment once', async () => {
    const yaml = await fromXml(`<!-- upkeep -->
    <task:scheduled-tasks xmlns:task="http://www.springframework.org/schema/task">
      <!-- nightly -->
      <task:scheduled ref="orders" method="purge" cron="@daily"/>
    </task:scheduled-tasks>`);
    expect(yaml).to.equal(
      "# upkeep\nscheduledTasks:\n  # nightly\n  - ref: orders\n    method: purge\n    cron: '@daily'\n",
    );
  });

  it('writes aop:config with short keys, comments and all', async () => {
    const yaml = await fromXml(`<aop:config>
      <!-- every service -->
      <aop:pointcut id="all" expression="bean(*Service)"/>
      <aop:aspect ref="log" order="1">
        <!-- cheap -->
        <aop:before method="enter" pointcut-ref="all"/>
      </aop:aspect>
    </aop:config>`);
    expect(yaml).to.equal(`aop:
  pointcuts:
    # every service
    all: bean(*Service)
  aspects:
    - ref: log
      order: 1
      advice:
        # cheap
        - before: enter
          pointcutRef: all
`);
  });

  it('keeps the element where the short key would lose something', async () => {
    for (const xml of [
      '<context:property-placeholder location="a" id="named"/>',
      '<aop:config><aop:aspect ref="a"/><aop:advisor advice-ref="b"/></aop:config>',
      '<aop:config><aop:aspect ref="a"><aop:declare-error message="A"/></aop:aspect></aop:config>',
    ]) {
      expect(await fromXml(xml)).to.match(/\$element: (context|aop):/);
    }
  });

  it('writes an introduction under its short key', async () => {
    const xml = '<aop:config><aop:aspect ref="a"><aop:declare-parents types-matching="A"/></aop:aspect></aop:config>';
    expect(await fromXml(xml)).to.match(/declareParents:\s+- (\{ )?typesMatching: A/);
  });

  it('keeps as a comment a description that a document has no key for', async () => {
    const yaml = await fromXml(
      '<bean id="a">\n  <property name="b" value="c"><description>Why</description></property>\n</bean>',
    );
    expect(yaml).to.include('b: c # Why');
  });

  it('keeps a comment that XML has no place for, and mends "--" in it', async () => {
    const xml = await fromYaml('beans:\n  a:\n    # use --fast\n    class: A\n', 'xml');
    expect(xml).to.include('  <!-- use - -fast -->\n  <bean id="a" class="A"/>');
  });

  it('keeps numbers apart from text', async () => {
    expect(await fromYaml('beans: [{ args: [{ max: 10 }] }]', 'xml')).to.include('<bw:number>10</bw:number>');
  });

  it('turns the documents of one YAML file into groups', async () => {
    const text = 'profile: a\n---\nprofile: b\n';
    expect(JSON.parse(await fromYaml(text, 'json'))).to.eql({ groups: [{ profile: 'a' }, { profile: 'b' }] });
    expect(await fromYaml(text, 'yaml')).to.equal(text);
  });

  it('keeps the comments of a document that was changed', async () => {
    const { documents } = await readCommented(
      saved('a.xml', beansXml('<!-- one -->\n<bean id="a"/>\n<!-- two -->\n<bean id="b"/>')),
    );
    const [, second] = documents[0].beans;
    const changed = { beans: [copyPlaces(second, { ...second, class: 'B' })] };
    expect(writeDocuments([changed], 'yaml')).to.equal('beans:\n  # two\n  b:\n    class: B\n');
  });

  it('refuses a faulty file, an unknown format and what XML cannot say', async () => {
    expect((await failureOf(fromYaml('bean: {}', 'xml'))).code).to.equal('unknown-key');
    expect((await failureOf(fromYaml('beans: {}', 'yml'))).diagnostics[0].hint).to.match(/did you mean "(yaml|xml)"/);
    for (const text of ['beans:\n  - id: "\\0"', 'beans:\n  - $element: q:a', 'beans:\n  - $element: a b']) {
      expect((await failureOf(fromYaml(text, 'xml'))).diagnostics[0]).to.include({ code: 'cannot-convert', line: 2 });
    }
  });

  it('refuses what only code can hold', async () => {
    for (const format of ['xml', 'yaml', 'json']) {
      for (const bean of [{ class: Map }, { args: [new Date()] }, { supplier: () => 1 }]) {
        expect((await failureOf(() => writeDocuments([{ beans: [bean] }], format))).code).to.equal('cannot-convert');
      }
    }
  });
});
