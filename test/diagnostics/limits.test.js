import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../lib/core/diagnostics/limits.js';
import { loadContext, readDefinitions } from '../../lib/index.js';
import { beansXml, beanwire, failureOf, folderWith, ROOT } from '../support/app.js';

const times = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join('\n');
const PROPERTIES = '<context:property-placeholder location="a.properties"/>';
const first = (files) => join(folderWith(files), Object.keys(files)[0]);
const refusal = async (work) => (await failureOf(work)).diagnostics.find(({ code }) => code === 'limit-exceeded');

describe('limits', () => {
  for (const [kind, files] of Object.entries({
    'XML elements': { 'a.xml': beansXml(times(50, (n) => `<bean id="b${n}" abstract="true"/>`)) },
    'XML attributes': { 'a.xml': beansXml(`<bean id="a" abstract="true" ${times(200, (n) => `p:a${n}=""`)}/>`) },
    'YAML values': { 'a.yaml': `beans: {}\nx-list:\n${times(50, () => '- a')}` },
    'JSON values': { 'a.json': JSON.stringify({ beans: {}, 'x-list': Array(50).fill(1) }) },
    'property lines': { 'a.xml': beansXml(PROPERTIES), 'a.properties': times(50, (n) => `a${n}=1`) },
  })) {
    it(`refuse too many ${kind} at a line, until they are raised`, async () => {
      const { subject, line } = await refusal(loadContext(first(files), { limits: { elements: 40 } }));
      expect([subject, line > 0]).to.deep.equal(['elements', true]);
      await (await loadContext(first(files), { limits: { elements: 80 } })).close();
    });
  }

  it('count a long text behind a YAML alias as many values', async () => {
    const file = first({ 'a.yaml': `beans: {}\nx-a: &a ${'a'.repeat(100_000)}\nx-b: [${'*a,'.repeat(3000)}]` });
    expect((await refusal(readDefinitions(file))).subject).to.equal('aliasExpansion');
  });

  it('count a file that is imported again and again towards the file size', async () => {
    const file = first({ 'a.xml': beansXml('<import resource="b.xml"/>'.repeat(50)), 'b.xml': beansXml('') });
    expect((await refusal(readDefinitions(file, { limits: { fileSize: 10_000 } }))).subject).to.equal('fileSize');
  });

  it('bound what the placeholders of all definitions expand to together, until that is raised', async () => {
    const file = first({
      'a.xml': beansXml(times(120, (n) => `<bean id="b${n}" abstract="true" p:a="${n}\${long}"/>`)),
    });
    const start = (placeholderExpansion) =>
      loadContext(file, { properties: { long: 'a'.repeat(500) }, limits: { placeholderExpansion } });
    expect((await refusal(start(1000))).message).to.contain('together');
    await (await start(2000)).close();
  });

  it('refuse pointcuts that double at each level at a line, until they are raised', async () => {
    const doubling = times(6, (n) => `<aop:pointcut id="p${n + 1}" expression="p${n}() or p${n}()"/>`);
    const file = first({
      'a.xml': beansXml(`<bean id="log" class="java.util.ArrayList"/>
      <aop:config><aop:pointcut id="p0" expression="bean(none)"/>${doubling}
      <aop:aspect ref="log"><aop:before method="pop" pointcut-ref="p6"/></aop:aspect></aop:config>`),
    });
    const { subject, line } = await refusal(loadContext(file, { limits: { referenceExpansion: 20 } }));
    expect([subject, line > 0]).to.deep.equal(['referenceExpansion', true]);
    await (await loadContext(file, { limits: { referenceExpansion: 200 } })).close();
  });

  it('are refused where they are misspelt or no number', async () => {
    const file = first({ 'a.xml': beansXml('') });
    const faultOf = async (limits) => (await failureOf(loadContext(file, { limits }))).message;
    expect(await faultOf({ nestng: 5 })).to.contain('did you mean "nesting"');
    for (const nesting of [NaN, 0, '5']) expect(await faultOf({ nesting })).to.contain('a number above 0');
  });

  it('are those that the manual lists', () => {
    const rows = readFileSync(join(ROOT, 'docs/security.md'), 'utf8').matchAll(/^\| `(\w+)` +\| +([\d,]+) \|/gm);
    const listed = Array.from(rows, ([, name, limit]) => [name, Number(limit.replaceAll(',', ''))]);
    expect(Object.fromEntries(listed)).to.deep.equal(DEFAULT_LIMITS);
  });

  it('are set by a flag, in which a slip is wrong usage', async () => {
    const file = first({ 'a.xml': beansXml('') });
    const statusWith = async (limit) => (await beanwire(['validate', file, '--limit', limit])).status;
    const limits = ['fileSize=10000', 'fileSize=10', 'filesize=10', 'fileSize=1k'];
    expect(await Promise.all(limits.map(statusWith))).to.deep.equal([0, 1, 2, 2]);
  });

  describe('on inner beans with parents', () => {
    const list = (id, items) =>
      `<bean id="${id}" class="java.util.ArrayList"><constructor-arg><list>${items}</list></constructor-arg></bean>`;
    const children = (parent, count) => `<bean parent="${parent}"/>`.repeat(count);
    const start = (body, referenceExpansion) =>
      loadContext(first({ 'a.xml': beansXml(list('b0', '') + body) }), { limits: { referenceExpansion } });

    it('refuse those that double at each level, until they are raised', async () => {
      const doubling = times(6, (n) => list(`b${n + 1}`, children(`b${n}`, 2)));
      expect((await refusal(start(doubling, 20))).subject).to.equal('referenceExpansion');
      expect((await start(doubling, 100)).getBean('b6').flat(4)).to.have.length(32);
    });

    it('do not count those that are written out', async () => {
      const context = await start(list('outer', list('inner', children('b0', 50))), 20);
      expect(context.getBean('outer')[0]).to.have.length(50);
    });
  });
});
