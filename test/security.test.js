import { expect } from 'chai';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { loadContext, validate } from '../lib/index.js';
import { beansXml, failureOf, folderWith } from './support/app.js';

const CONFIG = 'org.springframework.beans.factory.config';
const TRAP = './trap/Trap.mjs#Trap';

class Holder {
  static beanTypes = { properties: { size: Number, password: Number } };
  size = 0;
  password = 0;
  value = {};
  work() {}
}

const holding = (value) => `<bean id="a" class="Holder"><property name="value">${value}</property></bean>`;
const evaluating = (expression) => holding(`<value>#{${expression}}</value>`);
const invoking = (attributes) => `<bean class="${CONFIG}.MethodInvokingFactoryBean" ${attributes}/>`;

/** A bean file beside a module that leaves a file behind when it is imported. */
function besideTrap(body) {
  const folder = folderWith({
    'beans.xml': beansXml(body),
    'trap/Trap.mjs': `import { writeFileSync } from 'node:fs';
      import { Component } from ${JSON.stringify(import.meta.resolve('../lib/index.js'))};
      writeFileSync(new URL('../imported', import.meta.url), '');
      export class Trap { static ONE = 1; static make() {} }
      Component()(Trap);`,
  });
  return { file: join(folder, 'beans.xml'), wasImported: () => existsSync(join(folder, 'imported')) };
}

describe('a module that a file names', () => {
  for (const [way, body] of Object.entries({
    'as a class': `<bean class="${TRAP}"/>`,
    'in a package mapping': '<bw:classes package="x" path="./trap"/><bean class="x.Trap"/>',
    'as the type of a value': holding(`<value type="${TRAP}">a</value>`),
    'as the type of an argument': `<bean class="Holder"><constructor-arg type="${TRAP}" value="a"/></bean>`,
    'as a class-valued text': holding(`<value type="java.lang.Class">${TRAP}</value>`),
    'in T()': evaluating(`T('${TRAP}').ONE`),
    'after new': evaluating(`new '${TRAP}'()`),
    'in util:constant': `<util:constant id="a" static-field="${TRAP}.ONE"/>`,
    'to a twin': invoking(`p:targetClass="${TRAP}" p:targetMethod="make"`),
    'in a scan': '<context:component-scan base-package="./trap"/>',
    'in a scan of its own package': '<bw:classes package="x" path="./trap"/><context:component-scan base-package="x"/>',
  })) {
    it(`${way} is imported neither under modules: false nor under classes: false`, async () => {
      const { file, wasImported } = besideTrap(body);
      await failureOf(loadContext(file, { classes: { Holder }, modules: false }));
      await validate(file, { classes: false });
      expect(wasImported()).to.equal(false);
      await validate(file, { classes: { Holder } });
      await loadContext(file, { classes: { Holder } }).catch(() => {});
      expect(wasImported(), 'with neither').to.equal(true);
    });
  }
});

describe('what a DOCTYPE points to', () => {
  it('is not fetched, even where HTTP is allowed', async () => {
    const asked = [];
    const server = createServer((request, response) => (asked.push(request.url), response.end(beansXml(''))));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const base = `http://127.0.0.1:${server.address().port}`;
    const check = (doctype, body) =>
      validate(join(folderWith({ 'a.xml': `<!DOCTYPE beans ${doctype}>${beansXml(body)}` }), 'a.xml'), {
        allowHttp: true,
      });
    try {
      await check(`[<!ENTITY a SYSTEM "${base}/entity">]`, '&a;');
      await check(`[<!ENTITY % a SYSTEM "${base}/parameter"> %a;]`, '');
      await check(`SYSTEM "${base}/dtd"`, `<import resource="${base}/imported.xml"/>`);
    } finally {
      server.close();
    }
    expect(asked).to.deep.equal(['/imported.xml']);
  });

  it('is not read from a file', async () => {
    const folder = folderWith({
      'a.xml': `<!DOCTYPE beans SYSTEM "a.dtd">${beansXml('<bean id="&name;" class="java.util.ArrayList"/>')}`,
      'a.dtd': '<!ENTITY name "list">',
    });
    expect((await failureOf(loadContext(join(folder, 'a.xml')))).message).to.contain('&name;');
  });
});

describe('no way leads from a file to a prototype or to Function', () => {
  const PLAIN = '<bean id="h" class="Holder"/>';
  const forbidden = [Object, Function, Object.prototype, Holder.prototype, Function.prototype];
  for (const [way, body] of Object.entries({
    'a property path': '<bean id="a" class="Holder"><property name="value.__proto__.polluted" value="1"/></bean>',
    'a key': '<bean id="a" class="Holder"><property name="value[__proto__][polluted]" value="1"/></bean>',
    'an expression': evaluating('h.value.__proto__'),
    'an index': evaluating("h.value['constructor']"),
    'a method as a value': evaluating('h.work.constructor'),
    'a class': evaluating('T(Holder).prototype'),
    'an accessor of Object': evaluating("h.__lookupGetter__('__proto__')"),
    'util:property-path': holding('<util:property-path path="h.value.constructor"/>'),
    'util:constant': holding('<util:constant static-field="Holder.prototype"/>'),
    'a nested class': holding('<value type="java.lang.Class">Holder$constructor</value>'),
    'a static factory method': holding('<bean class="Holder" factory-method="constructor"/>'),
    'a factory bean': holding(
      '<bean factory-bean="h" factory-method="__lookupGetter__"><constructor-arg value="__proto__"/></bean>',
    ),
    'an invoked static method': holding(invoking('p:staticMethod="Holder.constructor"')),
    'an invoked method': holding(
      invoking('p:targetObject-ref="h" p:targetMethod="__lookupGetter__" p:arguments="__proto__"'),
    ),
  })) {
    it(`through ${way}`, async () => {
      const starting = loadContext(besideTrap(PLAIN + body).file, { classes: { Holder }, modules: false });
      const context = await starting.catch((error) => void expect(error.name).to.equal('BeansError'));
      const value = context?.getBean('a').value;
      expect(forbidden).not.to.include(value);
      expect(value).not.to.be.a('function');
      expect({}.polluted).to.equal(undefined);
    });
  }
});

describe('a secret is in no message', () => {
  const properties = { 'db.password': 'hunter2' };
  for (const [where, body] of Object.entries({
    'of a conversion': '<bean class="Holder" p:password="hunter2"/>',
    'of a placeholder that does not fit': '<bean class="Holder" p:size="${db.password}"/>',
    'of a typed value': holding('<value type="int">${db.password}</value>'),
    'of a list': holding('<list value-type="int"><value>${db.password}</value></list>'),
    'of a broken expression': '<bean class="Holder" p:value="#{${db.password} +}"/>',
    'of an expression that fails': `<bean class="Holder" p:value="#{'\${db.password}'.nothing()}"/>`,
    'of a secret expression that fails': `<bean class="Holder" p:password="#{'hunter2'.nothing()}"/>`,
    'of an expression that reads it': `<bean class="Holder" p:value="#{environment['db.password'].nothing()}"/>`,
    'of an expression that takes it for a name': '<bean class="Holder" p:value="#{${db.password}}"/>',
    'of an argument in an expression': `<bean class="Holder" p:value="#{T(java.lang.Math).abs('\${db.password}')}"/>`,
    'of a number in an expression': `<bean class="Holder" p:value="#{T(java.lang.Integer).parseInt('\${db.password}')}"/>`,
    'about its line': '<bean class="Holdr" p:password="hunter2"/>',
    'about broken XML': '<bean class="Holder" p:password="hunter2" oops/>',
    'about a location': '<import resource="ftp://ann:hunter2@localhost/a.xml"/>',
  })) {
    it(where, async () => {
      const { file } = besideTrap(body);
      const options = { classes: { Holder }, properties };
      const { diagnostics } = await failureOf(loadContext(file, options));
      expect(JSON.stringify([diagnostics, await validate(file, options)])).not.to.contain('hunter2');
    });
  }
});
