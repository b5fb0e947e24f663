import { expect } from 'chai';
import { join } from 'node:path';
import { loadContext, readDefinitions } from '../../lib/index.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';

const times = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join('\n');
const PROPERTIES = '<context:property-placeholder location="a.properties"/>';
const first = (files) => join(folderWith(files), Object.keys(files)[0]);
const refusal = async (work) => (await failureOf(work)).diagnostics.find(({ code }) => code === 'limit-exceeded');

describe('limits', () => {
  for (const [kind, files] of Object.entries({
    'XML elements': { 'a.xml': beansXml('<bean abstract="true"/>'.repeat(50)) },
    'XML attributes': { 'a.xml': beansXml(`<bean abstract="true" ${times(200, (n) => `p:a${n}=""`)}/>`) },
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
    const file = first({ 'a.yaml': `beans: {}\nx-a: &a ${'a'.repeat(100_000)}\nx-b: [${'*a,'.repeat(200)}]` });
    expect((await refusal(readDefinitions(file))).subject).to.equal('aliasExpansion');
  });

  it('count a file that is imported again and again towards the file size', async () => {
    const file = first({ 'a.xml': beansXml('<import resource="b.xml"/>'.repeat(50)), 'b.xml': beansXml('') });
    expect((await refusal(readDefinitions(file, { limits: { fileSize: 10_000 } }))).subject).to.equal('fileSize');
  });

  it('bound what the placeholders of all definitions expand to together', async () => {
    const beans = times(120, (n) => `<bean abstract="true" p:text="${n}\${long}"/>`);
    const options = { properties: { long: 'a'.repeat(500_000) } };
    const { message } = await refusal(loadContext(first({ 'a.xml': beansXml(beans) }), options));
    expect(message).to.contain('together');
  });
});
