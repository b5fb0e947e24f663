import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert, loadContext, readDefinitions, validate } from '../../lib/index.js';
import { beansXml, failureOf, folderWith, start, startXml } from '../support/app.js';
import { boot } from '../support/boot.js';

class Cache {}
class RedisCache extends Cache {}
class Other {}
const classes = { Cache, RedisCache, Other };

async function holds(when, { beans, ...options } = {}) {
  const context = await boot({ beans: { it: { class: 'Other', when }, ...beans } }, { classes, ...options });
  return context.containsBean('it');
}

const XML = beansXml(`
  <bean id="cache" class="Cache"><bw:when missing-bean-of-type="Cache"/><bw:when missing-module="absent"/></bean>
  <beans>
    <!-- Only with Redis. -->
    <bw:when property="cache.kind" having-value="redis" match-if-missing="false"/>
    <bean id="redis" class="RedisCache" bw:bind="redis"/>
  </beans>`);

describe('conditions', () => {
  it('on a property want any value but false, or the one stated', async () => {
    for (const [value, extra, expected] of [
      ['on', {}, true],
      ['FALSE', {}, false],
      [undefined, {}, false],
      [undefined, { matchIfMissing: true }, true],
      ['Redis', { havingValue: 'redis' }, true],
      ['memory', { havingValue: 'redis', matchIfMissing: true }, false],
      ['false', { havingValue: false }, true],
    ]) {
      expect(await holds({ property: 'p', ...extra }, { properties: { p: value } }), `${value}`).to.equal(expected);
    }
  });

  it('on a module look from the file, and import nothing', async () => {
    const folder = folderWith({
      'node_modules/@acme/db/package.json': '{ "exports": { "import": "./index.js" } }',
      'node_modules/@acme/db/index.js': 'throw new Error()',
      'beans.yaml': `beans:
        a: { class: Other, when: [{ module: '@acme/db' }, { module: 'node:fs' }, { module: ./beans.yaml }] }
        b: { class: absent#Thing, when: { module: absent, beanOfType: absent#Thing } }
        c: { class: Other, when: { missingModule: absent } }`,
    });
    const context = await loadContext(join(folder, 'beans.yaml'), { classes });
    expect(context.getBeanDefinitionNames()).to.deep.equal(['a', 'c']);
  });

  it('on beans see those that are defined later, by name, alias or supertype', async () => {
    const beans = { redis: { class: 'RedisCache', aliases: ['cache'] } };
    expect(await holds({ bean: 'cache', beanOfType: 'Cache' }, { beans })).to.equal(true);
    expect(await holds({ missingBean: 'redis' }, { beans })).to.equal(false);
    expect(await holds({ missingBeanOfType: 'Cache' }, { beans })).to.equal(false);
    expect(await holds({ missingBeanOfType: 'Cache', missingBean: 'it' })).to.equal(true);
  });

  it('let two beans of one name stand side by side', async () => {
    const bean = (type, value) =>
      `<bean id="it" class="${type}"><bw:when property="p" having-value="${value}"/></bean>`;
    const context = await startXml(bean('Cache', 'a') + bean('Other', 'b'), { classes, properties: { p: 'a' } });
    expect(context.getBean('it')).to.be.instanceOf(Cache);
  });

  it('on a group that waits leave its imports and class mappings starting from its own file', async () => {
    const folder = folderWith({
      'beans.yaml': 'imports: [sub/a.yaml]',
      'sub/a.yaml': 'when: { missingBean: x }\nclasses: { my: ./my.mjs }\nimports: [b.yaml]',
      'sub/b.yaml': 'beans: { x: { class: my.X }, y: { class: my.X, when: { beanOfType: my.X } } }',
      'sub/my.mjs': 'export class X {}',
    });
    const context = await loadContext(join(folder, 'beans.yaml'));
    expect(context.getBeanDefinitionNames()).to.deep.equal(['x', 'y']);
  });

  it('mean the same after conversion to each format, comments included', async () => {
    let file = join(folderWith({ 'beans.xml': XML }), 'beans.xml');
    for (const to of ['yaml', 'xml', 'json', 'xml']) {
      const text = await convert(file, { to });
      if (to === 'yaml') expect(text).to.contain('# Only with Redis.').and.contain('bind: redis');
      writeFileSync((file = join(folderWith(), `beans.${to}`)), text);
      const namesWith = async (kind) =>
        (await loadContext(file, { classes, properties: { 'cache.kind': kind } })).getBeanDefinitionNames();
      expect([await namesWith('redis'), await namesWith()]).to.deep.equal([['redis'], ['cache']]);
    }
  });

  it('are decided by readDefinitions from the names as written', async () => {
    const registry = await readDefinitions(join(folderWith({ 'beans.xml': XML }), 'beans.xml'));
    expect(registry.toJSON().beans).to.deep.equal({ cache: { class: 'Cache' } });
  });

  it('explain a bean that is missing because of them, in a run and in validate alike', async () => {
    const folder = folderWith({
      'beans.yaml': `beans:
        a: { class: Other, when: { property: db.password, havingValue: x } }
        b: { class: Other, dependsOn: [a] }`,
      'application.properties': 'db.password=hunter2',
    });
    const file = join(folder, 'beans.yaml');
    const [fault] = (await failureOf(boot(file, { classes, classpath: undefined }))).diagnostics;
    expect(fault.hint).to.match(
      /^a condition left it out \(.*beans\.yaml:2:\d+\): the property "db\.password" is "\*{4}"/,
    );
    expect((await validate(file, { classes })).map(({ hint }) => hint)).to.include(fault.hint);
  });

  for (const [what, when, code] of [
    ['nothing', '', 'invalid-definition'],
    ['a misspelt attribute', 'mising-bean="x"', 'unknown-attribute'],
    ['a value but no property', 'having-value="x"', 'invalid-definition'],
    ['a class that does not exist', 'missing-bean-of-type="Cach"', 'unknown-class'],
  ]) {
    it(`that state ${what} are refused at their line`, async () => {
      const { diagnostics } = await failureOf(startXml(`<bean class="Other">\n<bw:when ${when}/></bean>`, { classes }));
      expect(diagnostics.map((each) => [each.code, each.line])).to.deep.equal([[code, 3]]);
    });
  }

  it('are refused where nothing would decide them', async () => {
    const conditional = { class: Other, when: { module: 'absent' } };
    for (const it of [conditional, { supplier: () => ({}), args: [{ $bean: conditional }] }]) {
      expect((await failureOf(start({ it }))).message).to.contain('can have a condition');
    }
  });
});
