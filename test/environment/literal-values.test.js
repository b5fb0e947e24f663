import { expect } from 'chai';
import fc from 'fast-check';
import { join } from 'node:path';
import { loadContext, MapPropertySource } from '../../lib/index.js';
import { validateFiles } from '../../lib/tools/validate/validate.js';
import { beansXml, contextWith, failureOf, folderWith, start } from '../support/app.js';

class Holder {
  text = '';
}

const VALUE = "a${b}#{1 + 1}'c";
const holding = (text) => ({ holder: { class: Holder, properties: { text } } });
const textOf = async (text, options) => (await start(holding(text), options)).getBean('holder').text;
const fileWith = (xml, files) => join(folderWith({ 'beans.xml': beansXml(xml), ...files }), 'beans.xml');

describe('a value that is taken as it is', () => {
  it('arrives unchanged wherever its placeholder stands', async () => {
    const piece = fc.constantFrom('${', '#{', '}', '${it}', '#{1}', "'", '"', '\\', '\n', '$', '#', '{', ':', 'a', ' ');
    const values = fc.array(piece, { minLength: 1 }).map((pieces) => pieces.join(''));
    const arrives = async (it) => {
      const properties = { it, outer: '<${it}>', 'beanwire.literal-keys': 'it' };
      const context = await start(
        {
          all: {
            class: Holder,
            properties: {
              text: '${it}|${outer}|${unset:${it}}|#{1 + 1}|#{\'${it}\'}|#{environment.getProperty("it")}',
            },
          },
        },
        { properties },
      );
      expect(context.getBean('all').text).to.equal(`${it}|<${it}>|${it}|2|${it}|${it}`);
    };
    await fc.assert(fc.asyncProperty(values, arrives), { seed: 3, numRuns: 100 });
  });

  it('is read as before unless its key is listed', async () => {
    const properties = { it: '${b}#{1 + 1}', b: 'B', 'beanwire.literal-keys': 'other, it.*' };
    expect(await textOf('${it}', { properties })).to.equal('B2');
  });

  it('is named by a pattern, in any spelling and by any source', async () => {
    const variables = { DB_ROOT_LOGIN: VALUE, BEANWIRE_LITERAL_KEYS: 'DB_*_LOGIN' };
    const properties = { 'beanwire.literal-keys': 'other' };
    expect(await textOf('${db.root-login}', { variables, properties })).to.equal(VALUE);
  });

  it('may be all of a source', async () => {
    const context = contextWith(holding('${it}'));
    context.environment.propertySources.addFirst(new MapPropertySource('vault', { it: VALUE }, { isLiteral: true }));
    expect((await context.refresh()).getBean('holder').text).to.equal(VALUE);
  });

  it('is not read by a second configurer, nor by the checks', async () => {
    const file = fileWith(
      `<context:property-placeholder location="a.yaml" order="1" ignore-unresolvable="true"/>
       <context:property-placeholder location="b.properties" order="2" trim-values="true"/>
       <bean id="holder" class="Holder" p:text=" \${it} \${b} "/>`,
      { 'a.yaml': `beanwire.literal-keys: [it]\nit: "${VALUE} #{"`, 'b.properties': 'b=B' },
    );
    const options = { classes: { Holder }, variables: {} };
    expect((await loadContext(file, options)).getBean('holder').text).to.equal(`${VALUE} #{ B`);
    expect((await validateFiles([file], options)).diagnostics).to.deep.equal([]);
  });

  it('may be an override, or be bound', async () => {
    const file = fileWith(
      `<context:property-override location="a.properties"/>
       <bean id="holder" class="Holder"/><bean id="bound" class="Holder" bw:bind="app"/>`,
      { 'a.properties': `beanwire.literal-keys=holder.text\nholder.text=${VALUE}` },
    );
    const properties = { 'app.text': VALUE, 'beanwire.literal-keys': 'app.*' };
    const context = await loadContext(file, { classes: { Holder }, properties });
    expect([context.getBean('holder').text, context.getBean('bound').text]).to.deep.equal([VALUE, VALUE]);
  });

  it('cannot add operators to an expression', async () => {
    const error = await failureOf(
      textOf('#{${it}}', { properties: { it: "'a' + 'b'", 'beanwire.literal-keys': '*' } }),
    );
    expect(error.message).to.include('a value that is taken as it is cannot be code');
  });
});
