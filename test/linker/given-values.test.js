import { expect } from 'chai';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { convert, loadContext, validate } from '../../lib/index.js';
import { readGraph } from '../../lib/tools/graph/build-graph.js';
import { beansXml, failureOf, folderWith, ref, start, startXml } from '../support/app.js';
import { compiled } from '../support/compiled.js';

const SHOP = `
export interface Settings { port: number }
export const settings: Settings = { port: 80 };
export const computed = JSON.parse('[1]');
export const LIMIT = '5';
export const OFF = false;
export const double = (n: number): number => n * 2;
export class Orders { #count = 1; async place(more: number, _note: string) { return this.#count + more; } }
export class Client { isOpen = false; size: number; constructor(size: number) { this.size = size; } open() { this.isOpen = true; } }
export class Builder {
  base = 0;
  plus(more: number): Builder { return Object.assign(new Builder(), { base: this.base + more }); }
  async build(): Promise<Client> { return new Client(this.base); }
}
export class Holder {
  settings?: Settings; limit?: number; isOn?: boolean; sizes?: number[]; client?: Client;
  double?: (n: number) => number; place?: (more: number, note: string) => Promise<number>;
}`;
const ORDERS = '<bean id="orders" class="./shop.ts#Orders"/>';
const ALL = `${ORDERS}
<bw:export id="settings" module="./shop.ts" name="settings"/>
<bw:function id="double" from="./shop.ts#double"/>
<bw:method id="place" ref="orders" method="place"/>
<bean id="client" class="./shop.ts#Builder" p:base="1" init-method="open">
  <bw:call method="plus" chain="true"><value>2</value></bw:call>
  <bw:call method="build" chain="true"/>
</bean>
<bean id="holder" class="./shop.ts#Holder">
  <property name="settings"><bw:autowired/></property>
  <property name="client"><bw:autowired/></property>
  <property name="limit"><bw:export from="./shop.ts#LIMIT"/></property>
  <property name="isOn"><bw:export from="./shop.ts#OFF"/></property>
  <property name="sizes"><bw:export from="./shop.ts#computed"/></property>
  <property name="double"><bw:function from="./shop.ts#double"/></property>
  <property name="place"><bw:method bean="orders" name="place"/></property>
</bean>`;

const filesOf = (body) => ({ 'package.json': '{ "type": "module" }', 'shop.ts': SHOP, 'beans.xml': beansXml(body) });
const fileOf = (body) => join(folderWith(filesOf(body)), 'beans.xml');
const holding = (name, value) =>
  `${ORDERS}<bean class="./shop.ts#Holder"><property name="${name}">${value}</property></bean>`;

async function findings(body, options) {
  const diagnostics = await validate([fileOf(body)], options);
  return diagnostics.map(({ code, message, hint }) => `${code}: ${message} (${hint})`);
}

async function expectAllWired(context) {
  const holder = context.getBean('holder');
  expect(holder).to.include({ settings: context.getBean('settings'), double: context.getBean('double') });
  expect(holder).to.deep.include({ limit: 5, isOn: false, sizes: [1], settings: { port: 80 } });
  expect({ ...holder.client }).to.deep.equal({ size: 3, isOpen: true });
  expect([await holder.place(2), await context.getBean('place')(3)]).to.deep.equal([3, 4]);
  await context.close();
}

describe('exports, functions and bound methods', () => {
  it('are wired as values and as beans, and an export is the very object', async () => {
    const file = fileOf(ALL);
    const context = await loadContext(file);
    const { settings } = await import(pathToFileURL(join(file, '../shop.ts')));
    expect(context.getBean('settings')).to.equal(settings);
    await expectAllWired(context);
  });

  it('work in a compiled module', async () => {
    const { text, start } = await compiled(filesOf(ALL));
    expect(text).to.include('format: 2');
    await expectAllWired(await start());
  });

  for (const to of ['yaml', 'json']) {
    it(`mean the same in ${to}, and convert back`, async () => {
      const file = fileOf(ALL);
      const other = join(folderWith({ ...filesOf(ALL), [`b.${to}`]: await convert(file, { to }) }), `b.${to}`);
      await expectAllWired(await loadContext(other));
      expect(await convert(other, { to: 'xml' })).to.equal(await convert(file, { to: 'xml' }));
    });
  }

  it('are shown in the graph', async () => {
    const { beans, links } = await readGraph([fileOf(ALL)]);
    expect(links.filter(({ to }) => to === 'orders').map(({ from }) => from)).to.deep.equal(['place', 'holder']);
    const { definition } = beans.find(({ name }) => name === 'holder');
    expect(definition.map(({ value }) => value)).to.include('function ./shop.ts#double');
    expect(definition.at(-1).notes).to.deep.equal(['its method place(), bound']);
  });

  for (const describeClasses of [false, true]) {
    describe(`when classes are ${describeClasses ? 'described' : 'loaded'}`, () => {
      it('validate cleanly', async () => expect(await findings(ALL, { describeClasses })).to.deep.equal([]));

      for (const [body, expected] of [
        [holding('settings', '<bw:export from="./shop.ts#setings"/>'), /^unknown-export.*mean "\.\/shop.ts#settings"/],
        [holding('place', '<bw:method bean="orders" name="plce"/>'), /^unknown-method.*mean "place"/],
        [holding('limit', '<bw:function from="./shop.ts#double"/>'), /^type-mismatch.*takes number/],
        [holding('settings', '<bw:method bean="orders" name="place"/>'), /^type-mismatch.*no member "port"/],
        [holding('double', '<bw:function from="./shop.ts#LIMIT"/>'), /^type-mismatch.*is not a function/],
        [ALL.replace('"build"', '"buld"').replace(/.*name="client".*/, ''), /^unknown-method.*mean "build"/],
        [ALL.replace('"open"', '"opn"'), /^unknown-method.*mean "open"/],
      ]) {
        it(`report ${expected.source}`, async () => {
          expect(await findings(body, { describeClasses })).to.satisfy(
            (all) => all.length === 1 && expected.test(all[0]),
          );
        });
      }
    });
  }

  for (const [body, message] of [
    ['<bw:export id="a" form="./shop.ts#LIMIT"/>', 'has no attribute "form"'],
    ['<bw:method id="a" bean="orders"/>', 'needs the attribute "name"'],
    ['<bw:method id="a" bean="b" ref="c" name="d"/>', '"bean" and "ref" mean the same'],
    ['<bw:export id="a" from="./shop.ts#settings" name="b"/>', 'names one too'],
    ['<bw:function id="a" from="./shop.ts#double" c:_0="1"/>', 'cannot have arguments'],
    ['<bean id="a" class="./shop.ts#Orders" bw:export="./shop.ts#LIMIT"/>', 'cannot have "class"'],
  ]) {
    it(`refuse ${body}`, async () => {
      const { diagnostics } = await failureOf(loadContext(fileOf(body)));
      expect(diagnostics.map((each) => [each.line, each.message.includes(message)])).to.deep.equal([[2, true]]);
    });
  }

  it('name only what the options offer when modules are off', async () => {
    const options = { modules: false, classes: { config: { port: 0 }, max: Math.max } };
    const context = await start({ port: { export: 'config.port' }, max: { function: 'max' } }, options);
    expect([context.getBean('port'), context.getBean('max')]).to.deep.equal([0, Math.max]);
    const { message } = await failureOf(start({ env: { export: 'node:process#env' } }, options));
    expect(message).to.include('"modules" is false');
  });

  it('bind a function that is a member of an export', async () => {
    const counter = {
      count: 7,
      read() {
        return this.count;
      },
    };
    const context = await start({ read: { function: 'kit.counter.read' } }, { classes: { kit: { counter } } });
    expect(context.getBean('read')()).to.equal(7);
  });

  it('dispose of an export only if told to', async () => {
    const closed = [];
    const closable = (name) => ({ [Symbol.dispose]: () => closed.push(name), end: () => closed.push(name) });
    const classes = { kit: { a: closable('a'), b: closable('b') } };
    await (await start({ a: { export: 'kit.a' }, b: { export: 'kit.b', destroyMethod: 'end' } }, { classes })).close();
    expect(closed).to.deep.equal(['b']);
  });

  it('call a method through its proxy, and close its holder first', async () => {
    const closed = [];
    class Orders {
      async place(item, count) {
        return `${count} ${item}`;
      }
      close() {
        closed.push('orders');
      }
    }
    class Holder {
      place;
      close() {
        closed.push('holder');
      }
    }
    class Loud {
      async invoke(call) {
        return `${await call.proceed()}!`;
      }
    }
    const context = await startXml(
      `<bean id="holder" class="Holder" destroy-method="close">
        <property name="place"><bw:method bean="orders" name="place"/></property>
      </bean>
      <bean id="orders" class="Orders" destroy-method="close" lazy-init="true"/><bean id="loud" class="Loud"/>
      <aop:config><aop:advisor advice-ref="loud" pointcut="execution(* place(..))"/></aop:config>`,
      { classes: { Orders, Holder, Loud } },
    );
    const { place } = context.getBean('holder');
    expect(await place('tea', 2)).to.equal('2 tea!');
    expect([place.name, place.length]).to.deep.equal(['place', 2]);
    await context.close();
    expect(closed).to.deep.equal(['holder', 'orders']);
  });
});

describe('a chained call', () => {
  class Query {
    other;
    limit(count = 10) {
      return Object.assign(new Query(), { count });
    }
    nothing() {}
  }
  const limit = (args) => ({ method: 'limit', args, chain: true });

  it('matches its arguments to the class of an untyped result, for every prototype', async () => {
    const context = await start({
      query: { class: Query, scope: 'prototype', calls: [limit(['1']), limit({ count: '2' })] },
    });
    expect(new Set(Array.from({ length: 200 }, () => context.getBean('query').count))).to.deep.equal(new Set([2]));
  });

  it('must return something', async () => {
    const { message } = await failureOf(
      start({ query: { class: Query, calls: [{ method: 'nothing', chain: true }] } }),
    );
    expect(message).to.include('nothing() returned nothing');
  });

  it('never hands its builder to a cycle', async () => {
    const a = { class: Query, properties: { other: ref('b') }, calls: [limit([1])] };
    const { code } = await failureOf(start({ a, b: { class: Query, properties: { other: ref('a') } } }));
    expect(code).to.equal('circular-reference');
  });
});
