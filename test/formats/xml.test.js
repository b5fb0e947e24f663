import { expect } from 'chai';
import { join } from 'node:path';
import { keyPlaceOf, placeOf } from '../../lib/core/definitions/places.js';
import { DEFAULT_LIMITS } from '../../lib/core/diagnostics/limits.js';
import { Source } from '../../lib/core/diagnostics/source.js';
import { readDefinitions } from '../../lib/index.js';
import { beansXml, folderWith, ref } from '../support/app.js';
import { documentOf, entriesOfXml, onlyProblem, READERS } from '../support/documents.js';

const SPRING = 'http://www.springframework.org/schema/';

async function valueOf(xml) {
  return (await entriesOfXml(`<bean><property name="x">${xml}</property></bean>`))[0].properties.x;
}

async function remarksOn(body) {
  const { diagnostics } = await READERS.xml.parse(new Source('a.xml', beansXml(body)), { limits: DEFAULT_LIMITS });
  return diagnostics.map(({ severity, code, hint }) => [severity, code, hint]);
}

describe('the XML reader', () => {
  it('transcribes the attributes of a bean, and leaves "default" to the loader', async () => {
    const [bean] = await entriesOfXml(`
      <bean name="a,b; c" class=" A " scope="prototype" lazy-init="default" primary="true" autowire="byType"
            depends-on="x y" init-method="" bw:order="2" bw:aware="false" bw:role="support"/>`);
    expect(bean).to.eql({
      ...{ id: 'a', aliases: ['b', 'c'], class: 'A', scope: 'prototype', primary: true, autowire: 'byType' },
      ...{ dependsOn: ['x', 'y'], initMethod: '', order: 2, aware: false, role: 'support' },
    });
  });

  it('keeps imports, aliases and nested beans in their order, with profiles and defaults as written', async () => {
    const body = `<import resource="a.xml"/><beans profile="x"/><alias name="a" alias="b"/>
      <bw:classes package="com.acme" path="./src"/><beans profile="dev test" default-merge="false"/>`;
    expect(await documentOf('xml', beansXml(body, 'default-lazy-init="true" default-autowire="default"'))).to.eql({
      defaults: { lazyInit: true },
      classes: { 'com.acme': './src' },
      beans: [{ import: 'a.xml' }, { group: { profile: 'x' } }, { alias: 'b', name: 'a' }],
      groups: [{ profile: 'dev, test', defaults: { merge: false } }],
    });
  });

  it('takes p: and c: attributes after the children, sorted by name as Spring does', async () => {
    const [{ properties, args }] = await entriesOfXml(`
      <bean p:zip-code="1" p:boss-ref="b" c:size="2" c:_1-ref="c">
        <property name="name" value="n"/><constructor-arg value="0"/>
      </bean>`);
    expect(Object.entries(properties)).to.eql([
      ['name', 'n'],
      ['boss', ref('b')],
      ['zipCode', '1'],
    ]);
    expect(args).to.eql(['0', { $index: 1, $value: ref('c') }, { $name: 'size', $value: '2' }]);
  });

  it('reads qualifiers, meta, method overrides, calls and the description', async () => {
    const [bean] = await entriesOfXml(`
      <bean>
        <description>
          Two
            lines
        </description>
        <meta key="k" value="v"/>
        <qualifier value="main"><attribute key="zone" value="eu"/></qualifier>
        <lookup-method name="next" bean="step"/>
        <replaced-method name="run" replacer="r"><arg-type>String</arg-type><arg-type match="int"/></replaced-method>
        <property name="size" value="1"><meta key="unit" value="kg"/></property>
        <bw:call method="on"><value>x</value><bw:arg name="handler" ref="h"/></bw:call>
      </bean>`);
    expect(bean).to.eql({
      description: 'Two\n  lines',
      meta: { k: 'v', 'size.unit': 'kg' },
      qualifiers: [{ value: 'main', attributes: { zone: 'eu' } }],
      lookupMethods: { next: 'step' },
      replacedMethods: [{ method: 'run', replacer: 'r', argTypes: ['String', 'int'] }],
      properties: { size: '1' },
      calls: [{ method: 'on', args: ['x', { $name: 'handler', $value: ref('h') }] }],
    });
  });

  const int = ($value) => ({ $value, $type: 'int' });
  for (const [xml, value] of [
    ['<value> a <!-- b --><![CDATA[<c>]]><!---->&amp;</value>', ' a <c>&'],
    ['<null/>', null],
    ['<ref parent="a"/>', { $ref: 'a', $parent: true }],
    ['<idref bean="a"/>', { $idref: 'a' }],
    ['<bean id="inner"/>', { $bean: { id: 'inner' } }],
    ['<array value-type="int"><value>1</value><ref bean="a"/></array>', [int('1'), ref('a')]],
    ['<list merge="false"/>', { $list: [], $merge: false }],
    ['<set merge="true"><null/></set>', { $set: [null], $merge: true }],
    ['<map key-type="int"><entry key="2" value-ref="a"/></map>', { $map: [[int('2'), ref('a')]] }],
    ['<map><entry value="1" value-type="int"><key><null/></key></entry></map>', { $map: [[null, int('1')]] }],
    ['<props><prop key="a">\n b\u3000</prop></props>', { $props: { a: 'b\u3000' } }],
    ['<bw:object><property name="max"><bw:number>10</bw:number></property></bw:object>', { max: 10 }],
    ['<bw:object><entry key="$id" value="a"/></bw:object>', { $object: { $id: 'a' } }],
    ['<bw:autowired qualifier="q" optional="true"/>', { $autowired: { qualifier: 'q', optional: true } }],
    ['<bw:typed type="int"><bw:boolean>true</bw:boolean></bw:typed>', int(true)],
    ['<bw:text>a\\u0000\\n</bw:text>', 'a\0\\n'],
  ]) {
    it(`reads the value ${JSON.stringify(xml)}`, async () => expect(await valueOf(xml)).to.eql(value));
  }

  it('takes __proto__ and constructor as ordinary names', async () => {
    const [{ properties }] = await entriesOfXml('<bean p:constructor="a"><property name="__proto__" ref="b"/></bean>');
    expect(Object.entries(properties)).to.eql([
      ['__proto__', ref('b')],
      ['constructor', 'a'],
    ]);
  });

  it('keeps an element of another namespace whole, with the unusual prefixes that it uses', async () => {
    const body = '<q:queue q2:size="1" of="q2:Order">\n  <value> </value>\n  <q:note>a<q:b/>c</q:note>\n</q:queue>';
    expect(await entriesOfXml(body, 'xmlns:q="urn:q" xmlns:q2="urn:q2"')).to.eql([
      {
        $element: 'q:queue',
        namespace: 'urn:q',
        attributes: { 'q2:size': '1', 'xmlns:q2': 'urn:q2', of: 'q2:Order' },
        children: [
          { $element: 'value', namespace: `${SPRING}beans`, children: [' '] },
          { $element: 'q:note', namespace: 'urn:q', children: ['a', { $element: 'q:b', namespace: 'urn:q' }, 'c'] },
        ],
      },
    ]);
  });

  it('reads the beans namespace under any prefix, and a root of another namespace as one element', async () => {
    const prefixed = `<b:beans xmlns:b="${SPRING}beans" xmlns="urn:q"><b:bean id="a"/><bean/></b:beans>`;
    const foreign = { $element: 'bean', namespace: 'urn:q' };
    expect(await documentOf('xml', prefixed)).to.eql({ beans: [{ id: 'a' }, foreign] });
    expect(await documentOf('xml', '<bean xmlns="urn:q"/>')).to.eql({ beans: [foreign] });
  });

  it('reads a Spring 1 file with a DTD header', async () => {
    const text = `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd">
      <beans><bean id="a" singleton="false"><constructor-arg><ref local="b"/></constructor-arg></bean></beans>`;
    expect(await documentOf('xml', text)).to.eql({ beans: [{ id: 'a', scope: 'prototype', args: [ref('b')] }] });
  });

  it('notes the modern form of each Spring 1 spelling', async () => {
    expect(await remarksOn('<bean singleton="false"><property name="a"><ref local="b"/></property></bean>')).to.eql([
      ['note', 'legacy-spelling', 'write scope="prototype"'],
      ['note', 'legacy-spelling', 'write bean="b"'],
    ]);
  });

  it('warns where Spring lets a later setting replace an earlier one in silence', async () => {
    const named = '<constructor-arg name="a" value="1"/>';
    for (const body of ['<bean p:a-ref="x"><property name="a" value="1"/></bean>', `<bean>${named}${named}</bean>`]) {
      expect(await remarksOn(body)).to.eql([['warning', 'duplicate-key', undefined]]);
    }
  });

  it('writes out the default of the context schemas before 3.1', async () => {
    const location = (version) =>
      `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="c x/spring-context-${version}.xsd"`;
    const [old] = await entriesOfXml('<context:property-placeholder/>', location('3.0'));
    const [recent] = await entriesOfXml('<context:property-placeholder/>', location('3.1'));
    expect([old.attributes, recent.attributes]).to.eql([{ 'system-properties-mode': 'FALLBACK' }, undefined]);
  });

  it('turns raw line breaks in an attribute into spaces, and CRLF in text into line feeds', async () => {
    const [{ args }] = await entriesOfXml(`<bean><constructor-arg value="a\r\n\tb&#10;"/>
      <constructor-arg><value>a\r\nb\r<![CDATA[\r\n]]>&#13;</value></constructor-arg></bean>`);
    expect(args).to.eql(['a  b\n', 'a\nb\n\n\r']);
  });

  it('expands internal entities, even those that hold elements', async () => {
    const text = `<!DOCTYPE beans [
        <!-- <!ENTITY host "commented out"> -->
        <!ENTITY host "db"> <!ENTITY url 'pg://&host;/?a&amp;b'>
        <!ENTITY shared "<property name='url' value='&url;'/>">
      ]><beans><bean id="&host;">&shared;</bean></beans>`;
    expect(await documentOf('xml', text)).to.eql({ beans: [{ id: 'db', properties: { url: 'pg://db/?a&b' } }] });
  });

  it('reads a value of a megabyte', async () => {
    const value = 'x'.repeat(2 ** 20);
    expect((await entriesOfXml(`<!--${value}--><bean p:a="${value}"/>`))[0].properties.a).to.equal(value);
  });

  it('places every element and attribute', async () => {
    const [bean] = await entriesOfXml('<bean class = "A"\r\n  p:b="2"><property name="a" ref="x"/></bean>');
    const { properties } = bean;
    const places = [placeOf(bean), placeOf(bean, 'class'), placeOf(properties, 'b'), keyPlaceOf(properties, 'a')];
    const written = [...places, placeOf(properties.a)].map(({ source, start, end }) => source.text.slice(start, end));
    expect(written).to.eql(['<bean', 'class = "A"', 'p:b="2"', 'name="a"', 'ref="x"']);
  });

  it('reads on past a slip, so that the bean is not also reported missing', async () => {
    const file = join(folderWith({ 'a.xml': beansXml('<baen id="a"/>\n<bean id="b" clas="B"/>') }), 'a.xml');
    const failure = await readDefinitions(file).catch((error) => error);
    expect(failure.diagnostics.map(({ line, hint }) => [line, hint])).to.eql([
      [2, 'did you mean <bean>?'],
      [3, 'did you mean "class"?'],
    ]);
  });
});

describe('a faulty definition in XML gives one error', () => {
  const property = (rest) => `<bean>\n<property name="a"${rest}</bean>`;
  for (const [body, problem] of [
    ['<bean init-methd="a"/>', /^2:7 unknown-attribute: .*"init-methd" \(did you mean "init-method"/],
    ['<bean>\n<proprety name="a" value="1"/></bean>', /^3:1 unknown-element: .*did you mean <property>/],
    ['<bean>\n<property nmae="a" value="1"/></bean>', /^3:11 unknown-attribute: .*did you mean "name"/],
    ['<bean>\n<property title="a" value="1"/></bean>', /^3:11 unknown-attribute: .*attributes are name, value, ref/],
    ['<bean lazy-init="${lazy}"/>', /^2:7 .*true, false.*placeholders are not resolved/],
    ['<bean autowire="bytype"/>', /did you mean "byType"/],
    ['<bean singleton="true" scope="prototype"/>', /disagree/],
    ['<bean c:_x="1"/>', /index must be a whole number/],
    ['<bean c:_0="1"><constructor-arg index="0" value="2"/></bean>', /duplicate-key: .*index 0 is given twice/],
    ['<bean p:a="1"><property name="a" value="2"/></bean>', /^2:7 duplicate-key: the property "a" is set twice/],
    ['<import/>', /needs the attribute "resource"/],
    ['<alias name="a" alias=" "/>', /"alias" must not be empty/],
    [property('/>'), /^3:1 .*<property> "a" has no value/],
    [property(' ref=""/>'), /"ref" must not be empty.*<null\/>/],
    [property(' value="1" ref="b"/>'), /^3:30 .*both "value" and "ref"/],
    [property('><value/><value/></property>'), /put several values in a <list>/],
    [property('>text</property>'), /^3:20 stray-text: .*<value>/],
    [property('><lsit/></property>'), /did you mean <list>/],
    [property('><collection/></property>'), /unknown-element: .*it may hold <value>/],
    [property('><map><entry value="1"/></map></property>'), /<entry> has no key/],
    [property('><map><entry key="a" key-ref="b" value="1"/></map></property>'), /more than one key/],
    [property('><bw:number>0x1F</bw:number></property>'), /must be a number/],
  ]) {
    it(body.replace('\n', ''), async () => expect(await onlyProblem('xml', beansXml(body))).to.match(problem));
  }
});

describe('XML that is not well-formed gives one error at its cause', () => {
  const doctype = (subset, body) => `<!DOCTYPE beans [${subset}]>\n<beans>${body}</beans>`;
  for (const [text, problem] of [
    ['', /^1:1 .*no <beans>/],
    ['<!-- only -->', /no <beans>/],
    ['<project/>', /unknown-element: <project> cannot stand here/],
    ['<beans xmlns="https://www.springframework.org/schema/beans"/>', /in the namespace https:/],
    ['#set\n<beans/>', /^1:1 .*text before the first element/],
    ['<!-- licence -->\n<?xml version="1.0"?><beans/>', /^2:1 .*must come first/],
    ['<beans/>\n<beans/>', /^2:1 .*only one root/],
    ['<beans>\n<bean id="a" id="b"/></beans>', /^2:14 .*attribute "id" twice/],
    ['<beans xmlns:a="u" xmlns:b="u"><bean a:x="1" b:x="2"/></beans>', /attribute "b:x" twice/],
    ['<beans>\n<bean p:a="1"/></beans>', /^2:7 .*prefix "p".*add xmlns:p="http:.*\/schema\/p"/],
    ['<beans>\n<bean id="a<b"/></beans>', /^2:7 .*bare "<"/],
    ['<beans>\n<bean id="a&b=1"/></beans>', /^2:12 .*bare "&".*&amp;/],
    ['<beans>\n<bean id="&nbsp;"/></beans>', /^2:11 .*&nbsp; is not declared/],
    ['<beans><bean id="&AMP;"/></beans>', /&AMP; is not declared/],
    ['<beans><bean id="&constructor;"/></beans>', /&constructor; is not declared/],
    ['<beans><bean id="&#0;"/></beans>', /not a character of XML/],
    ['<beans>\n<bean id="a/>\n<bean id="b"/></beans>', /^2:10 .*quote that opens this value is not closed/],
    ['<beans>\n<bean id=“a”/></beans>', /^2:10 .*straight quotes/],
    ['<beans>\n<bean id="a"\n<bean/></beans>', /^3:1 .*lacks its ">"/],
    ['<beans>\n<bean>\n</beans>', /^3:1 .*<\/beans> does not match <bean> of line 2/],
    ['<beans>\n<bean>', /^2:1 .*<bean> is never closed/],
    ['<beans>\n<!-- a', /^2:1 .*ends inside this comment/],
    ['<beans><!-- a -- b --></beans>', /comment cannot hold "--"/],
    ['<beans>< bean/></beans>', /no space/],
    ['<beans></ beans>', /no space/],
    ['<beans><description>]]></description></beans>', /"]]>" is not allowed/],
    ['<beans>\n\x1b</beans>', /^2:1 .*U\+001B/],
    [doctype('<!ENTITY a SYSTEM "other.xml">', '&a;'), /^2:8 .*external entity.*<import/],
    [doctype('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'), /contains itself/],
    [doctype('<!ENTITY % a "x"> %a;', ''), /parameter entity %a; is not supported/],
    [doctype('<!ATTLIST bean scope CDATA "prototype">', ''), /ATTLIST.* is not supported/],
  ]) {
    it(JSON.stringify(text), async () => expect(await onlyProblem('xml', text)).to.match(problem));
  }

  it('stops entities that multiply', async () => {
    const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
    const text = doctype(`<!ENTITY e0 "ha">${levels.join('')}`, '<bean id="&e12;"/>');
    expect(await onlyProblem('xml', text)).to.match(/^2:14 limit-exceeded: .*entityExpansion/);
  });

  it('stops elements that nest without end', async () => {
    expect(await onlyProblem('xml', '<beans>'.repeat(100_000))).to.match(/limit-exceeded: .*nesting/);
  });
});
