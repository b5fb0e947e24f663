import { expect } from 'chai';
import { childElements, readDefinitions } from '../../lib/index.js';
import { beansXml } from '../support/app.js';
import { pathsOf, onlyFaultOf } from '../support/definition-files.js';

function read(body, handler, attributes = '') {
  const at = pathsOf({
    'beans.xml': beansXml(
      body,
      `xmlns:x="urn:x" xmlns:other="urn:other" xmlns:tx="http://www.springframework.org/schema/tx" ${attributes}`,
    ),
  });
  return readDefinitions(at('beans.xml'), { namespaceHandlers: { 'urn:x': handler } });
}

const beansOf = async (...args) => (await read(...args)).toJSON().beans;

describe('a namespace handler', () => {
  const thing = { parse: async ({ attributes }) => ({ class: 'Thing', args: [attributes.size] }) };

  it("gives a bean that has the element's id, or a generated name", async () => {
    expect(await beansOf('<x:thing id="a" size="1"/><x:thing size="2"/>', thing)).to.deep.equal({
      a: { class: 'Thing', args: ['1'] },
      'Thing#0': { class: 'Thing', args: ['2'] },
    });
  });

  it('gives an inner bean in the place of a value, or any value by parseValue', async () => {
    const body = '<bean id="a"><property name="p"><list><x:thing size="1"/></list></property></bean>';
    expect((await beansOf(body, thing)).a.properties.p).to.deep.equal([{ $bean: { class: 'Thing', args: ['1'] } }]);
    expect((await beansOf(body, { parseValue: () => ({ $ref: 'r' }) })).a.properties.p).to.deep.equal([{ $ref: 'r' }]);
  });

  it("has its children read with the file's defaults, and their foreign parts handled", async () => {
    const parse = (element, context) => ({ class: 'Box', args: childElements(element).map(context.valueOf) });
    const beans = await beansOf('<x:box id="a"><bean/><x:box/></x:box>', { parse }, 'default-init-method="open"');
    expect(beans.a).to.deep.equal({
      class: 'Box',
      args: [{ $bean: { defaultInitMethod: 'open' } }, { $bean: { class: 'Box' } }],
    });
  });

  it('decorates a bean by an attribute or a child, and may register further beans', async () => {
    const decorate = (node, bean, context) => ({
      class: 'Proxy',
      args: [{ $ref: context.register({ ...bean, id: `real.${bean.id}` }) }],
    });
    for (const body of ['<bean id="a" class="A" x:proxy="true"/>', '<bean id="a" class="A"><x:proxy/></bean>']) {
      expect(await beansOf(body, { decorate })).to.deep.equal({
        'real.a': { class: 'A' },
        a: { class: 'Proxy', args: [{ $ref: 'real.a' }] },
      });
    }
  });

  it('is loaded once, and only if its namespace is used', async () => {
    let loads = 0;
    const load = async () => (loads++, thing);
    await read('<bean id="a"/>', load);
    await read('<x:thing size="1"/><x:thing size="2"/>', load);
    expect(loads).to.equal(1);
  });

  it('may decline an element, which then counts as unhandled', async () => {
    const registry = await read('<x:thing/><tx:jta-transaction-manager/>', { parse: () => false });
    expect(registry.unhandledElements.map(({ $element }) => $element)).to.deep.equal([
      'x:thing',
      'tx:jta-transaction-manager',
    ]);
  });

  it("is not needed for an attribute, unless the namespace is Spring's", async () => {
    const { a } = await beansOf('<bean id="a" other:note="n" tx:mode="m"/>', thing);
    expect(a.extensions.map(({ $attribute }) => $attribute)).to.deep.equal(['tx:mode']);
  });

  it('reports a problem at an attribute', async () => {
    const parse = (_, context) => context.report('bad-size', { message: 'too big', attribute: 'size' });
    expect(await onlyFaultOf(() => read('<x:thing\n size="9"/>', { parse }))).to.include({ code: 'bad-size', line: 3 });
  });

  it('has what it throws, or gives wrongly, shown at the element', async () => {
    const cause = new Error('boom');
    const thrown = await read('<x:thing/>', { parse: () => Promise.reject(cause) }).catch((each) => each);
    expect([thrown.code, thrown.diagnostics[0].line, thrown.cause]).to.deep.equal(['handler-failed', 2, cause]);
    expect((await onlyFaultOf(() => read('<x:thing/>', { parse: () => ({ clas: 'A' }) }))).line).to.equal(2);
  });

  it('is stopped if it keeps giving its own input', async () => {
    const fault = await onlyFaultOf(() =>
      read('<x:thing/>', { parse: (element) => ({ class: 'A', args: [element] }) }),
    );
    expect(fault.code).to.equal('limit-exceeded');
  });
});
