import { expect } from 'chai';
import { failureOf, ref, start, startXml } from '../support/app.js';
import { recording } from '../support/recording.js';

describe('the check before a start', () => {
  it('reports every independent fault, and builds nothing', async () => {
    const { log, step } = recording();
    const { diagnostics } = await failureOf(
      start({
        a: step('a'),
        b: step('b', { properties: { peer: ref('ghost') } }),
        c: step('c', { initMethod: 'opne' }),
      }),
    );
    expect(diagnostics.map(({ code }) => code)).to.deep.equal(['missing-bean', 'unknown-method']);
    expect(log).to.deep.equal([]);
  });

  it('gives the place, the path and the near name of a missing bean', async () => {
    const { Step } = recording();
    const xml = `<bean id="app" class="Step" c:label="app" p:peer-ref="orders"/>
      <bean id="orders" class="Step" c:label="orders" p:peer-ref="dataSorce"/>
      <bean id="dataSource" class="Step" c:label="data"/>`;
    const [fault] = (await failureOf(startXml(xml, { classes: { Step } }))).diagnostics;
    expect(fault).to.deep.include({
      code: 'missing-bean',
      subject: 'dataSorce',
      line: 3,
      column: 55,
      path: ['app', 'orders'],
    });
    expect(fault.hint).to.match(/did you mean "dataSource" \(.*beans\.xml:4\)/);
  });

  it('lets a fault in a lazy bean stop only that bean', async () => {
    const { step } = recording();
    const context = await start({ broken: step('broken', { lazyInit: true, properties: { peer: ref('ghost') } }) });
    expect((await failureOf(() => context.getBean('broken'))).code).to.equal('missing-bean');
  });

  it('lets a bean register what a later one needs', async () => {
    const { step } = recording();
    class Registrar {
      setBeanFactory(factory) {
        factory.registerSingleton('late', 'here');
      }
    }
    const context = await start({
      registrar: { class: Registrar },
      user: step('user', { properties: { peer: ref('late') } }),
    });
    expect(context.getBean('user').peer).to.equal('here');
  });

  it('prints a cycle hop by hop', async () => {
    const { Step } = recording();
    const xml = `<bean id="a" class="Step" c:label="a" c:given-ref="b"/>
      <bean id="b" class="Step" c:label="b" p:peer-ref="a"/>`;
    const [fault] = (await failureOf(startXml(xml, { classes: { Step } }))).diagnostics;
    expect(fault.message).to.contain('a → b → a');
    expect(fault.related.map(({ line, message }) => [line, message])).to.deep.equal([
      [2, '"a" needs "b" for an argument'],
      [3, '"b" needs "a" for property "peer"'],
    ]);
  });

  it('refuses an inner bean that inherits itself from its holder', async () => {
    const { step } = recording();
    const { diagnostics } = await failureOf(
      start({ a: step('a', { properties: { peer: { $bean: { parent: 'a' } } } }) }),
    );
    expect(diagnostics.map(({ code }) => code)).to.deep.equal(['parent-cycle']);
  });

  it('refuses inner beans that double at each of forty parents', async () => {
    const { step } = recording();
    const level = (index) => {
      const heir = () => ({ $bean: { parent: `level${index + 1}` } });
      return [
        `level${index}`,
        step('it', { abstract: index > 0, properties: { peer: index < 40 ? [heir(), heir()] : [] } }),
      ];
    };
    const beans = Object.fromEntries(Array.from({ length: 41 }, (_, index) => level(index)));
    expect((await failureOf(start(beans))).code).to.equal('limit-exceeded');
  });

  it('refuses a cycle through setters where cycles are forbidden', async () => {
    const { step } = recording();
    const beans = {
      a: step('a', { properties: { peer: ref('b') } }),
      b: step('b', { properties: { peer: ref('a') } }),
    };
    expect((await failureOf(start(beans, { allowCircularReferences: false }))).code).to.equal('circular-reference');
  });

  it('lets a bean refer back to the one that depends on it, as Spring does', async () => {
    const { log, step } = recording();
    await start({ a: step('a', { dependsOn: ['b'] }), b: step('b', { properties: { peer: ref('a') } }) });
    expect(log).to.deep.equal(['new b', 'new a', 'open a', 'open b']);
  });
});
