import { expect } from 'chai';
import { failureOf, startXml } from '../support/app.js';

async function beanOf(xml) {
  return (await startXml(xml.replace(/^<[\w:]+/, '$& id="it"'))).getBean('it');
}

describe("twins of Java's classes", () => {
  it('arrive as native values', async () => {
    expect(await beanOf('<bean class="java.lang.String" c:_0="007"/>')).to.equal('007');
    expect(await beanOf('<bean class="java.lang.Integer" c:_0="007"/>')).to.equal(7);
    expect(await beanOf('<bean class="java.lang.Long" c:_0="9007199254740993"/>')).to.equal(9007199254740993n);
    expect(await beanOf('<bean class="java.lang.Double" factory-method="valueOf" c:_0="1.5"/>')).to.equal(1.5);
    expect(await beanOf('<bean class="java.lang.Boolean" c:_0="TRUE"/>')).to.equal(true);
    expect(await beanOf('<bean class="java.util.Date" c:_0="5"/>')).to.deep.equal(new Date(5));
    expect(await beanOf('<bean class="java.util.HashMap" c:_0="16"/>')).to.deep.equal(new Map());
    const list = '<constructor-arg><set><value>a</value></set></constructor-arg>';
    expect(await beanOf(`<bean class="java.util.ArrayList">${list}</bean>`)).to.deep.equal(['a']);
  });

  it('are made of text, for a file and a charset', async () => {
    const values = '<value type="java.io.File">logs//a</value><value type="java.nio.charset.Charset">UTF-8</value>';
    const [file, charset] = await beanOf(`<util:list>${values}</util:list>`);
    expect([file.getName(), charset]).to.deep.equal(['a', 'UTF-8']);
  });

  it('are found by the type of their values', async () => {
    const context = await startXml(
      '<bean id="s" class="java.lang.String"/><bean id="n" class="java.lang.Integer" c:_0="1"/>',
    );
    expect([context.getBeanNamesForType(String), context.getBeanNamesForType(Number)]).to.deep.equal([['s'], ['n']]);
  });

  it('refuse text that is not their kind of number, at its line', async () => {
    const { diagnostics } = await failureOf(beanOf('<bean class="java.lang.Byte" c:_0="128"/>'));
    expect(diagnostics[0].line).to.equal(2);
    expect(diagnostics[0].message).to.contain('"128" is not an integer of 8 bits');
  });

  it('keep a TreeMap and a TreeSet sorted as they grow', async () => {
    const map = await beanOf(
      '<util:map map-class="java.util.TreeMap"><entry key="b" value="1"/><entry key="a" value="2"/></util:map>',
    );
    expect([...map.keys()]).to.deep.equal(['a', 'b']);
    expect([...map.set('A', '3')].map(([key]) => key)).to.deep.equal(['A', 'a', 'b']);
    const set = await beanOf('<bean class="java.util.TreeSet" c:_0="#{T(java.util.Collections).reverseOrder()}"/>');
    expect([...set.add(2).add(10).add(1)]).to.deep.equal([10, 2, 1]);
  });

  it('have their constants, those of nested classes too', async () => {
    expect(await beanOf('<util:constant static-field="java.lang.Integer.MIN_VALUE"/>')).to.equal(-(2 ** 31));
    expect(await beanOf('<util:constant static-field="java.sql.Types.INTEGER"/>')).to.equal(4);
    expect(await beanOf('<util:constant static-field="java.sql.\n  Types .INTEGER"/>')).to.equal(4);
    for (const name of ['Thread$State', 'Thread.State']) {
      expect((await beanOf(`<util:constant static-field="java.lang.${name}.RUNNABLE"/>`)).ordinal()).to.equal(1);
    }
  });

  it('make errors, with their family', async () => {
    const error = await beanOf('<bean class="java.io.FileNotFoundException" c:_0="gone"/>');
    expect(error).to.be.instanceOf(Error).and.include({ name: 'FileNotFoundException', message: 'gone' });
    expect(Object.getPrototypeOf(error.constructor).name).to.equal('IOException');
  });

  it('make a date through SimpleDateFormat, and a duration that is a number of milliseconds', async () => {
    const format = '<bean id="format" class="java.text.SimpleDateFormat" c:_0="yyyy-MM-dd HH:mm"/>';
    const date = await beanOf(`<bean factory-bean="format" factory-method="parse" c:_0="2020-02-29 13:05"/>${format}`);
    expect(date).to.deep.equal(new Date(2020, 1, 29, 13, 5));
    expect(+(await beanOf('<bean class="java.time.Duration" factory-method="ofSeconds" c:_0="90"/>'))).to.equal(90_000);
  });

  it('take an argument by the name that it has in Java', async () => {
    const counter = await beanOf('<bean class="java.util.concurrent.atomic.AtomicInteger" c:initialValue="1"/>');
    expect(counter.incrementAndGet()).to.equal(2);
  });

  it('say so where there is none', async () => {
    expect((await failureOf(beanOf('<bean class="java.lang.Thread"/>'))).code).to.equal('no-twin');
  });
});

describe('at the edges of their range', () => {
  const textOf = (expression) => beanOf(`<bean class="java.lang.String" c:_0="#{'' + ${expression}}"/>`);

  it('Math.max and Math.min give NaN if either argument is NaN', async () => {
    for (const call of ['max(1.0, 0.0 / 0.0)', 'max(0.0 / 0.0, 1.0)', 'min(1.0, 0.0 / 0.0)']) {
      expect(await textOf(`T(Math).${call}`), call).to.equal('NaN');
    }
  });

  it('lastIndexOf finds nothing before the start of a text', async () => {
    expect(await textOf("'ab'.lastIndexOf('a', -1)")).to.equal('-1');
  });
});
