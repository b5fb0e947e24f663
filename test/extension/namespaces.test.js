import { expect } from 'chai';
import { join } from 'node:path';
import { defineExtension } from '../../lib/extension.js';
import { loadContext, validate } from '../../lib/index.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';

class Queue {
  size = 0;
  durable = false;
  store = null;
}

const elements = {
  queue: {
    class: 'com.acme.Queue',
    attributes: {
      id: 'id',
      size: { kind: 'number', required: true, property: 'size' },
      durable: { kind: 'boolean', property: 'durable' },
      'store-ref': { kind: 'reference', property: 'store' },
    },
  },
  routes: {
    topLevel: true,
    attributes: { id: 'id' },
    children: { route: { attributes: { verb: { choices: ['GET', 'PUT'], default: 'GET' } } } },
    parse: (element) => element.bean('com.acme.Queue', { store: [element.children().map((it) => it.text('verb'))] }),
  },
  lazy: { decorate: (_, bean) => ({ ...bean, lazyInit: true }) },
  broker: { attributes: { 'queue-ref': 'reference', driver: 'class' }, registers: ['broker'] },
};
const mq = defineExtension({
  name: 'mq',
  namespaces: { 'urn:mq': { elements } },
  classes: { 'com.acme.Queue': Queue },
});

const fileWith = (body) => join(folderWith({ 'beans.xml': beansXml(body, 'xmlns:mq="urn:mq"') }), 'beans.xml');
const start = (body, extension = mq) => loadContext(fileWith(body), { extensions: [extension] });

describe('a described namespace', () => {
  it('makes a bean of an element, with its attributes converted and its references resolved', async () => {
    const context = await start(`
      <bean id="store" class="java.util.HashMap"/>
      <mq:queue id="orders" size="20" durable="true" store-ref="store"/>`);
    expect(context.getBean('orders')).to.include({ size: 20, durable: true, store: context.getBean('store') });
  });

  it('gives the children to parse, with their defaults', async () => {
    const context = await start('<mq:routes id="all"><mq:route/><mq:route verb="PUT"/></mq:routes>');
    expect(context.getBean('all').store).to.deep.equal(['GET', 'PUT']);
  });

  it('lets an element decorate its bean', async () => {
    const context = await start('<bean id="it" class="com.acme.Queue"><mq:lazy/></bean>');
    expect(context.registry.getBeanDefinition('it').lazyInit).to.equal(true);
  });

  it('is found in YAML by its prefix alone', async () => {
    const folder = folderWith({ 'beans.yaml': 'beans: { orders: { $element: mq:queue, attributes: { size: 3 } } }' });
    const context = await loadContext(join(folder, 'beans.yaml'), { extensions: [mq] });
    expect(context.getBean('orders').size).to.equal(3);
  });

  const inner = (value) => `<bean class="com.acme.Queue"><property name="store">${value}</property></bean>`;
  for (const [body, code, words] of [
    ['<mq:queu size="1"/>', 'unknown-element', 'did you mean "queue"'],
    ['<mq:queue sise="1"/>', 'unknown-attribute', 'did you mean "size"'],
    ['<mq:queue/>', 'invalid-definition', 'needs the attribute "size"'],
    ['<mq:queue size="ten"/>', 'invalid-definition', 'write a number'],
    ['<mq:queue size="1" durable="yes"/>', 'invalid-definition', 'write one of true, false'],
    ['<mq:queue size="1">text</mq:queue>', 'unknown-element', 'has no content'],
    ['<mq:queue size="1" store-ref="none"/>', 'missing-bean', '"none"'],
    ['<mq:routes><mq:route verb="GOT"/></mq:routes>', 'invalid-definition', '"verb" cannot be "GOT"'],
    ['<mq:routes><bean class="a.B"/></mq:routes>', 'unknown-element', 'there is no element <bean>'],
    ['<mq:lazy/>', 'unknown-element', 'belongs inside a <bean>'],
    [inner('<mq:routes/>'), 'unknown-element', 'belongs directly inside <beans>'],
    ['<mq:broker/>', 'unhandled-element', 'nothing handles <mq:broker>'],
  ]) {
    it(`refuses ${body} with ${code}`, async () => {
      const { diagnostics, message } = await failureOf(start(body));
      expect(diagnostics.map((each) => [each.code, each.line])).to.deep.equal([[code, 2]]);
      expect(message).to.include(words);
    });
  }

  it('lets validate check an element that cannot run, and know its beans', async () => {
    const file = fileWith(`
      <mq:queue id="orders" size="1" store-ref="broker"/>
      <mq:broker queue-ref="order" driver="com.acme.Driver"/>`);
    const findings = await validate(file, { extensions: [mq], classes: { 'com.acme.Other': Queue } });
    expect(findings.map(({ code, severity, line }) => `${line} ${severity} ${code}`)).to.have.members([
      '3 warning unhandled-element',
      '3 error missing-bean',
      '3 warning unknown-class',
    ]);
  });

  it('refuses a description with a misspelt key', async () => {
    const faulty = { name: 'mq', namespaces: { 'urn:mq': { elements: { a: { attributes: { b: { requird: 1 } } } } } } };
    const { code, message } = await failureOf(start('<mq:a/>', faulty));
    expect(code).to.equal('invalid-extension');
    expect(message).to.include('did you mean "required"');
  });

  it('is not loaded, nor are classes, rules or advice, by a start that needs none of them', async () => {
    const loaded = [];
    const part = (name, value) => () => (loaded.push(name), value);
    const lazy = {
      name: 'mq',
      namespaces: { 'urn:mq': part('namespace', { elements }) },
      classes: { 'com.acme.*': part('classes', { 'com.acme.Queue': Queue }) },
      rules: part('rules', []),
      details: part('details', []),
      advice: part('advice', []),
    };
    await start('<bean class="java.util.HashMap"/>', lazy);
    expect(loaded).to.deep.equal([]);
    await start('<mq:queue size="1"/>', lazy);
    expect(loaded).to.deep.equal(['namespace', 'classes']);
  });
});
