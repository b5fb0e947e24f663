import { expect } from 'chai';
import { EOL } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { onlyFaultOf } from '../support/definition-files.js';
import { startBeside } from '../support/twins.js';

const FILES = { 'a.properties': 'a=file\nb=file', 'limits.mjs': 'export class Limits { static MAX = 7; }' };
const start = (body, options) => startBeside(FILES, body, options);

describe('the util namespace', () => {
  it('makes collections with the types and classes that are asked for', async () => {
    const context = await start(`
      <util:list id="list" value-type="int"><value>1</value><null/><util:set><value>a</value></util:set></util:list>
      <util:map id="map" map-class="java.util.TreeMap" key-type="int"><entry key="2" value="b"/><entry key="1" value="a"/></util:map>`);
    expect(context.getBean('list')).to.deep.equal([1, null, new Set(['a'])]);
    expect([...context.getBean('map')]).to.deep.equal([
      [1, 'a'],
      [2, 'b'],
    ]);
  });

  it('lets an item refer back to its list', async () => {
    const context = await start(
      '<util:list id="all"><ref bean="p"/></util:list><bean id="p" class="kit.Person" p:any-ref="all"/>',
    );
    expect(context.getBean('p').any).to.equal(context.getBean('all')).and.have.length(1);
  });

  it('makes a new one at each request in the prototype scope', async () => {
    const context = await start('<util:set id="set" scope="prototype"/>');
    expect(context.getBean('set')).to.not.equal(context.getBean('set'));
  });

  it('lets a file outrank inline properties, unless local-override is set', async () => {
    const properties = (id, more) =>
      `<util:properties id="${id}" location="a.properties" ${more}><prop key="a">in</prop></util:properties>`;
    const context = await start(properties('plain', '') + properties('local', 'local-override="true"'));
    expect([context.getBean('plain'), context.getBean('local')]).to.deep.equal([
      { a: 'file', b: 'file' },
      { a: 'in', b: 'file' },
    ]);
  });

  it("gives constants of Java's classes, of modules and of a class beside the file, without waiting", async () => {
    const context = await start(
      `<util:constant static-field="java.lang.Integer.MAX_VALUE"/><util:constant id="eol" static-field="node:os.EOL"/>
       <util:list id="list"><util:constant static-field="./limits.mjs#Limits.MAX"/></util:list>`,
      { attributes: 'default-lazy-init="true"' },
    );
    expect(['java.lang.Integer.MAX_VALUE', 'eol', 'list'].map((name) => context.getBean(name))).to.deep.equal([
      2 ** 31 - 1,
      EOL,
      [7],
    ]);
  });

  it('reads a property path at each request', async () => {
    const context = await start(
      '<util:property-path path="p.address.city"/><bean id="p" class="kit.Person" p:address.city="Oslo"/>',
    );
    expect(context.getBean('p.address.city')).to.equal('Oslo');
    context.getBean('p').address.city = 'Bergen';
    expect(context.getBean('p.address.city')).to.equal('Bergen');
  });

  it('refuses a property path that leads back to itself', async () => {
    const fault = await onlyFaultOf(async () => (await start('<util:property-path id="a" path="a.b"/>')).getBean('a'));
    expect(fault.message).to.include('leads back to itself');
  });

  it('waits for the bean of a property path', async () => {
    class Server {
      port = 0;
      async afterPropertiesSet() {
        this.port = await sleep(1, 8080);
      }
    }
    const body = '<util:list id="ports"><util:property-path path="s.port"/></util:list><bean id="s" class="Server"/>';
    expect((await start(body, { classes: { Server } })).getBean('ports')).to.deep.equal([8080]);
  });

  for (const [what, body, words] of [
    ['a list with no id', '<util:list/>', '"id"'],
    ['a misspelt element', '<util:lst id="a"/>', 'did you mean "list"'],
    ['a misspelt child', '<util:list id="a"><valeu>1</valeu></util:list>', 'value'],
    ['a misspelt constant', '<util:constant static-field="kit.Person.ADULT_AEG"/>', 'did you mean "ADULT_AGE"'],
    ['a constant that leads to a prototype', '<util:constant static-field="kit.Person.prototype"/>', 'no field'],
    ['a path with no bean', '<util:property-path path="nobody.name"/>', '"nobody"'],
    ['a class of the wrong kind', '<util:list id="a" list-class="kit.Person"/>', 'does not extend Array'],
  ]) {
    it(`refuses ${what} at its line`, async () => {
      const { line, message, hint } = await onlyFaultOf(() => start(body));
      expect(`${line}: ${message} ${hint}`).to.match(/^2: /).and.include(words);
    });
  }
});
