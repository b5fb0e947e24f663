import { expect } from 'chai';
import { join } from 'node:path';
import { focusOn, readGraph, withoutInfrastructure } from '../../../lib/tools/graph/graph.js';
import { failureOf, folderWith } from '../../support/app.js';
import { beanIn, graphOf, linksIn, SHOP } from './drawing.js';

const names = ({ beans }) => beans.map(({ name }) => name);
const codes = (bean) => bean.problems.map(({ code }) => code);

describe('the graph of a configuration', () => {
  it('has a link for each way to name a bean, with no classes', async () => {
    const graph = await graphOf(`
      <bean id="b" name="bee" class="com.acme.B"/>
      <bean id="base" abstract="true"/>
      <bean id="made" factory-bean="b" factory-method="make"/>
      <bean id="a" class="com.acme.A" parent="base" depends-on="b">
        <constructor-arg ref="bee"/>
        <constructor-arg name="second" ref="&amp;b"/>
        <property name="nested"><map><entry key="k"><list><ref bean="b"/></list></entry></map></property>
        <property name="inner"><bean class="com.acme.Inner" p:b-ref="b"/></property>
        <property name="computed" value="#{b.size}"/>
        <property name="named"><idref bean="b"/></property>
        <lookup-method name="fresh" bean="b"/>
        <replaced-method name="old" replacer="b"/>
        <bw:call method="use"><bw:arg ref="b"/></bw:call>
      </bean>`);
    expect(linksIn(graph)).to.have.members([
      'made > b: factory make',
      'a > base: parent',
      'a > b: depends-on',
      'a > b: argument 0',
      'a > b: argument second',
      'a > b: property nested',
      'a > b: property inner',
      'a > b: property computed',
      'a > b: idref',
      'a > b: lookup fresh',
      'a > b: replacer old',
      'a > b: call use',
    ]);
    expect(graph.notes.join()).to.include('no classes were loaded');
  });

  it('gives a child the needs that it inherits, and an abstract parent none', async () => {
    const graph = await graphOf(`
      <bean id="pool" class="com.acme.Pool"/>
      <bean id="base" abstract="true" p:pool-ref="pool"/>
      <bean id="child" class="com.acme.Child" parent="base"/>`);
    expect(linksIn(graph)).to.eql(['child > pool: property pool', 'child > base: parent']);
  });

  it('shows autowiring and advice where the classes are at hand', async () => {
    const graph = await readGraph([SHOP]);
    const links = graph.links.filter(({ from }) => from === 'orders');
    expect(links.filter(({ reason }) => reason).map(({ name, to }) => [name, to])).to.eql([
      ['payments', 'cards'],
      ['pool', 'pool'],
    ]);
    expect(linksIn({ links })).to.include('orders > transactions: advice transact');
    expect(beanIn(graph, 'orders').advice[0]).to.deep.include({ kind: 'around', methods: ['place', 'cancel'] });
    expect(beanIn(graph, 'catalog').advice).to.eql([]);
  });

  it('builds no bean', async () => {
    let built = 0;
    class Counted {
      constructor() {
        built++;
      }
    }
    const graph = await graphOf('<bean id="a" class="Counted"/>', { classes: { Counted } });
    expect(beanIn(graph, 'a').problems).to.eql([]);
    expect(built).to.equal(0);
  });

  it('tells a missing bean from one that is built in, has no handler, or is declared known', async () => {
    const body = `
      <x:thing xmlns:x="urn:unknown" id="foreign"/>
      <bean id="a" class="com.acme.A" depends-on="environment,foreign,outer,gone"/>`;
    const graph = await graphOf(body, {}, { 'package.json': '{ "beanwire": { "knownBeans": ["out*"] } }' });
    expect(graph.beans.map(({ kind }) => kind)).to.eql(['bean', 'provided', 'provided', 'provided', 'missing']);
    expect(graph.links.filter(({ isFaulty }) => isFaulty).map(({ to }) => to)).to.eql(['gone']);
  });

  it('marks every bean and link of a cycle that cannot be built, and nothing else', async () => {
    const graph = await graphOf(`
      <bean id="outside" class="com.acme.A" c:_0-ref="a"/>
      <bean id="a" class="com.acme.A" c:_0-ref="b"/>
      <bean id="b" class="com.acme.A" c:_0-ref="a"/>`);
    expect(graph.beans.map(codes)).to.eql([[], ['circular-reference'], ['circular-reference']]);
    expect(graph.links.map(({ isFaulty }) => isFaulty)).to.eql([undefined, true, true]);
  });

  it('marks a fault in a parent on each child that inherits it', async () => {
    const graph = await graphOf(`
      <bean id="base" abstract="true" class="com.acme.A" p:pool-ref="gone"/>
      <bean id="first" parent="base"/>
      <bean id="second" parent="base"/>
      <bean id="third" parent="base" p:pool="none"/>`);
    expect(graph.beans.filter((bean) => codes(bean).includes('missing-bean')).map(({ name }) => name)).to.eql([
      'base',
      'first',
      'second',
    ]);
  });

  it('draws a bean whose parents are missing or form a loop', async () => {
    const graph = await graphOf('<bean id="a" parent="b"/><bean id="b" parent="a"/><bean id="c" parent="gone"/>');
    expect(linksIn(graph)).to.eql(['a > b: parent', 'b > a: parent', 'c > gone: parent']);
    expect(codes(beanIn(graph, 'c'))).to.eql(['missing-bean']);
  });

  it('keeps a problem that belongs to no bean apart', async () => {
    const graph = await graphOf('<bean id="a" class="com.acme.A"/>\n<import resource="gone.xml"/>');
    expect(graph.problems.map(({ code, line }) => [code, line])).to.eql([['missing-resource', 3]]);
    expect(beanIn(graph, 'a').problems).to.eql([]);
  });

  it('fails only where nothing could be read', async () => {
    const folder = folderWith({ 'empty.yaml': 'beans: {}' });
    expect((await failureOf(readGraph([join(folder, 'gone.xml')]))).code).to.equal('missing-resource');
    expect((await readGraph([join(folder, 'empty.yaml')])).beans).to.eql([]);
  });

  it("leaves out a namespace's own beans, and says so", async () => {
    const whole = await readGraph([SHOP]);
    const shown = withoutInfrastructure(whole);
    expect(names(whole).some((name) => name.includes('Advisor'))).to.equal(true);
    expect(names(shown).some((name) => name.includes('Advisor'))).to.equal(false);
    expect(shown.notes.join()).to.include('--infrastructure');
  });

  describe('in focus', () => {
    const body = ['top a', 'a b', 'sibling b', 'b c', 'c'].map((line) => {
      const [id, needs = ''] = line.split(' ');
      return `<bean id="${id}" class="com.acme.A" depends-on="${needs}"/>`;
    });

    it('keeps what a bean needs and what needs it, but not its siblings', async () => {
      expect(names(focusOn(await graphOf(body.join('')), ['a']))).to.eql(['top', 'a', 'b', 'c']);
    });

    it('goes no further than the depth', async () => {
      const graph = focusOn(await graphOf(body.join('')), ['a'], 1);
      expect(linksIn(graph)).to.eql(['top > a: depends-on', 'a > b: depends-on']);
    });
  });

  it('follows a chain of thousands of beans', async () => {
    const chain = Array.from(
      { length: 5000 },
      (_, n) => `<bean id="b${n}" class="com.acme.A" p:next-ref="b${n + 1}"/>`,
    );
    expect(focusOn(await graphOf(chain.join('\n')), ['b0']).beans).to.have.length(5001);
  });
});
