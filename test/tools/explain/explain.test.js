import { expect } from 'chai';
import { basename, join } from 'node:path';
import { explain } from '../../../lib/tools/explain/explain.js';
import { failureOf, folderWith } from '../../support/app.js';
import { SHOP, xmlFile } from '../graph/drawing.js';

const entry = ({ definition }, label) => definition.find((each) => each.label === label);
const placeOf = ({ file, line }) => `${basename(file)}:${line}`;

describe('explain', () => {
  it('gives the file and line of each value, and the parent that it comes from', async () => {
    const orders = await explain('orders', [SHOP]);
    expect(placeOf(entry(orders, 'property timeout'))).to.equal('infrastructure.xml:8');
    expect(entry(orders, 'property timeout')).to.include({ value: '"30"', inheritedFrom: 'service' });
    expect(placeOf(entry(orders, 'property currency'))).to.equal('shop.xml:12');
    expect(entry(orders, 'property currency')).not.to.have.property('inheritedFrom');
  });

  it('tells for each item of a merged list whose it is', async () => {
    const file = xmlFile(`
      <bean id="top" class="com.acme.A"><property name="tags"><list><value>a</value></list></property></bean>
      <bean id="middle" parent="top"/>
      <bean id="low" parent="middle">
        <property name="tags"><list merge="true"><value>b</value></list></property>
      </bean>`);
    const low = await explain('low', [file]);
    const items = entry(low, 'property tags').children;
    expect(items.map(({ value, line, inheritedFrom }) => [value, line, inheritedFrom])).to.eql([
      ['"a"', 2, 'top'],
      ['"b"', 5, undefined],
    ]);
    expect(entry(low, 'class').inheritedFrom).to.equal('top');
  });

  it('names the source of each placeholder, in a class and a reference too', async () => {
    const body = `
      <context:property-placeholder location="app.properties"/>
      <bean id="b" class="com.acme.B"/>
      <bean id="base" abstract="true" class="\${impl}"/>
      <bean id="a" parent="base" p:peer-ref="\${peer}" p:url="\${db.host}:\${db.port:5432}"/>`;
    const file = xmlFile(body, { 'app.properties': 'impl=com.acme.A' });
    const a = await explain('a', [file], { properties: { peer: 'b' }, variables: { DB_HOST: 'here' } });
    expect(entry(a, 'class').notes[0]).to.match(/^\$\{impl\} is from .*app\.properties$/);
    expect(entry(a, 'property peer').notes).to.eql(['${peer} is from --set']);
    expect(entry(a, 'property url').value).to.equal('"here:5432"');
    expect(entry(a, 'property url').notes).to.eql([
      'written as "${db.host}:${db.port:5432}"',
      '${db.host} is from the environment, as DB_HOST',
      '${db.port} is not set, so its default is taken',
    ]);
  });

  it('does not put an overridden value down to a line that says otherwise', async () => {
    const body = '<context:property-override location="over.properties"/><bean id="a" class="com.acme.A" p:size="1"/>';
    const size = entry(await explain('a', [xmlFile(body, { 'over.properties': 'a.size=2' })]), 'property size');
    expect(size.value).to.equal('"2"');
    expect(size).not.to.have.property('line');
    expect(size.notes.join()).to.include('post-processor');
  });

  describe('says why autowiring chose', () => {
    class Part {}
    class Machine {
      static beanTypes = { properties: { parts: [Part] } };
    }
    const classes = { Part, Machine };

    it('an argument', async () => {
      const orders = await explain('orders', [SHOP]);
      expect(entry(orders, 'argument payments').bean).to.equal('cards');
      expect(entry(orders, 'argument payments').notes.join()).to.include('the primary one of 2');
      expect(entry(orders, 'argument pool').notes.join()).to.include('the only Pool');
    });

    it('the items of a list in an inner bean', async () => {
      const file = xmlFile(`
        <bean id="one" class="Part"/><bean id="two" class="Part"/>
        <util:list id="all"><bean class="Machine" autowire="byType"/></util:list>`);
      const all = await explain('all', [file], { classes });
      const inner = entry(all, 'property sourceList').children[0];
      const parts = entry({ definition: inner.children }, 'property parts');
      expect(parts.children.map(({ bean }) => bean)).to.eql(['one', 'two']);
      expect(parts.notes.join()).to.include('every Part is taken');
    });

    it('a value that asks for it', async () => {
      const yaml = 'beans:\n  one: { class: Part }\n  m: { class: Machine, properties: { parts: { $autowired: {} } } }';
      const m = await explain('m', [join(folderWith({ 'beans.yaml': yaml }), 'beans.yaml')], { classes });
      expect(entry(m, 'property parts')).to.include({ bean: 'one', line: 3 });
    });
  });

  it('finds a bean by its alias, and lists who needs it', async () => {
    const pool = await explain('dataSource', [SHOP]);
    expect(pool.name).to.equal('pool');
    expect(pool.neededBy.map(({ from }) => from)).to.have.members(['transactions', 'orders', 'catalog']);
  });

  it('tells who needs a bean that is missing', async () => {
    const missing = await explain('mailr', [SHOP]);
    expect(missing.kind).to.equal('missing');
    expect(missing.neededBy.map(placeOf)).to.eql(['shop.xml:18']);
  });

  it('offers a near name for a bean that nothing mentions', async () => {
    const { diagnostics } = await failureOf(explain('ordres', [SHOP]));
    expect(diagnostics[0]).to.include({ code: 'missing-bean', hint: 'did you mean "orders"?' });
  });
});
