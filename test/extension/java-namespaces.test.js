import { expect } from 'chai';
import { join } from 'node:path';
import { defineExtension } from '../../lib/extension.js';
import { javaNamespacesExtension } from '../../lib/extensions/java-namespaces/extension.js';
import { loadContext, validate } from '../../lib/index.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';

const SPRING = 'http://www.springframework.org/schema';
const PREFIXES = {
  ...Object.fromEntries(
    'batch cache jms lang rabbit security task'.split(' ').map((name) => [name, `${SPRING}/${name}`]),
  ),
  int: `${SPRING}/integration`,
  'int-jms': `${SPRING}/integration/jms`,
  jpa: `${SPRING}/data/jpa`,
  amq: 'http://activemq.apache.org/schema/core',
  dubbo: 'http://code.alibabatech.com/schema/dubbo',
  jaxws: 'http://cxf.apache.org/jaxws',
};
const declarations = Object.entries(PREFIXES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
const fileWith = (body) => join(folderWith({ 'beans.xml': beansXml(body, declarations.join(' ')) }), 'beans.xml');
const needing = (names) => `<bean class="com.acme.Shop" depends-on="${names}"/>`;

/** The subjects of the errors, which are all about missing beans. */
async function missingIn(body) {
  const errors = (await validate(fileWith(body), { classes: false })).filter(({ severity }) => severity === 'error');
  return errors.map(({ code, subject }) => (code === 'missing-bean' ? subject : code)).sort();
}

describe('the namespaces of Java libraries', () => {
  it('knows ids, aliases and default names', async () => {
    const body = `<security:authentication-manager alias="signIn"/><security:http/><batch:job-repository/>
      <dubbo:protocol/><dubbo:reference interface="com.acme.Stock"/><jms:listener-container factory-id="containers"/>
      <lang:groovy id="script" name="one, two"/>
      ${needing('signIn springSecurityFilterChain jobRepository dubbo com.acme.Stock containers two signOn')}`;
    expect(await missingIn(body)).to.deep.equal(['signOn']);
  });

  it('drops a default name where an id is given', async () => {
    expect(await missingIn(`<batch:job-repository id="jobs"/>${needing('jobs jobRepository')}`)).to.deep.equal([
      'jobRepository',
    ]);
  });

  it('checks references at any depth, by their ending, in lists, and after a #', async () => {
    const body = `<bean id="known" class="com.acme.Known"/>
      <security:http><security:x509 user-service-ref="a"/></security:http>
      <rabbit:listener-container><rabbit:listener ref="known" queues="known, b"/></rabbit:listener-container>
      <jaxws:endpoint implementor="#c"/><jaxws:endpoint implementor="com.acme.Service"/>
      <amq:broker brokerName="plain" plugins="#null"><amq:jdbcPersistenceAdapter dataSource="#d"/></amq:broker>`;
    expect(await missingIn(body)).to.deep.equal(['a', 'b', 'c', 'd']);
  });

  it('checks an element in the place of a value, and one inside an element of another namespace', async () => {
    const body = `<bean class="com.acme.Shop"><property name="step"><batch:step parent="a"/></property></bean>
      <int:chain input-channel="in"><int-jms:outbound-gateway connection-factory="b"/></int:chain>`;
    expect(await missingIn(body)).to.deep.equal(['a', 'b']);
  });

  it('knows that an endpoint makes the channel that it reads, and not the one that it writes', async () => {
    const body = `<int:bridge id="first" input-channel="in" output-channel="errorChannel"/>
      <int:bridge input-channel="other" output-channel="in"/><int:bridge input-channel="in" output-channel="out"/>
      ${needing('first.handler')}`;
    expect(await missingIn(body)).to.deep.equal(['out']);
  });

  it('follows the transitions of a job, but not what an abstract step names', async () => {
    const body = `<batch:step id="base" abstract="true"><batch:tasklet ref="later"/></batch:step>
      <batch:job id="job"><batch:step id="read" parent="base" next="write"/><batch:step id="write" next="raed"/></batch:job>`;
    expect(await missingIn(body)).to.deep.equal(['raed']);
  });

  it('takes unknown elements, attributes and placeholders on trust', async () => {
    const body = `<jms:of-tomorrow speed="3">text<jms:listener ref="#{'x'}" colour="red"/></jms:of-tomorrow>`;
    expect(await missingIn(body)).to.deep.equal([]);
  });

  it('only suspects a missing bean beside an element that scans', async () => {
    const file = fileWith(`<jpa:repositories base-package="com.acme"/>${needing('books')}`);
    const missing = (await validate(file, { classes: false })).filter(({ code }) => code === 'missing-bean');
    expect(missing.map(({ severity }) => severity)).to.deep.equal(['warning']);
  });

  it('refuses to run such an element', async () => {
    const { diagnostics } = await failureOf(loadContext(fileWith('<security:http/>')));
    expect(diagnostics.map(({ code }) => code)).to.deep.equal(['unhandled-element']);
  });

  for (const [element, message] of [
    ['<cache:annotation-driven cache-resolver="caches"/>', 'a cache resolver is not supported'],
    ['<cache:annotation-driven cache-manager="caches" mode="aspectj"/>', '"aspectj" cannot be honoured'],
    ['<task:annotation-driven mode="aspectj"/>', '"aspectj" cannot be honoured'],
  ]) {
    it(`finds no error in ${element}, but refuses to run it`, async () => {
      const body = `<bean id="caches" class="java.util.HashMap"/>${element}`;
      expect(await missingIn(body)).to.deep.equal([]);
      expect((await failureOf(loadContext(fileWith(body)))).message).to.include(message);
    });
  }

  it('has a sound description for each of its URIs', async () => {
    const uris = Object.keys(javaNamespacesExtension.namespaces);
    const body = uris.map((uri) => `<x:thing xmlns:x="${uri}"/>`).join('\n');
    const codes = (await validate(fileWith(body), { classes: false })).map(({ code }) => code);
    expect(codes).to.deep.equal(uris.map(() => 'unhandled-element'));
  });

  it("leaves a prefix in YAML to the user's namespace that ends in the same word", async () => {
    const namespaces = { 'urn:acme:core': { elements: { list: { class: Array, attributes: { id: 'id' } } } } };
    const folder = folderWith({ 'beans.yaml': 'beans:\n  - { $element: "core:list", attributes: { id: own } }\n' });
    const extensions = [defineExtension({ name: 'acme', namespaces })];
    const context = await loadContext(join(folder, 'beans.yaml'), { extensions });
    expect(context.getBean('own')).to.deep.equal([]);
    await context.close();
  });
});
