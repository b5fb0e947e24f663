import { expect } from 'chai';
import { faultsOf, onlyFaultOf } from '../support/definition-files.js';
import { CONFIG, startBeside } from '../support/twins.js';

const FILES = {
  'a.properties': 'a=1\nstage=file\npadded= two  \nnothing=NIL',
  'more/x.properties': 'a=x\nx=x',
  'more/y.properties': 'a=y',
  'legacy.properties': Buffer.from([0x61, 0x3d, 0xd6, 0xd0]),
  'app.yaml': 'db: {host: base}\n---\nspring.config.activate.on-profile: prod\ndb: {host: prod}',
  '.env': 'DB_HOST=dotenv',
};

describe('a placeholder configurer', () => {
  const placeholder = (attributes = '', location = 'a.properties') =>
    `<context:property-placeholder location="${location}" ${attributes}/>`;
  async function resolved(configurers, texts, options) {
    const list = `<util:list id="texts">${texts.map((text) => `<value>${text}</value>`).join('')}</util:list>`;
    return (await startBeside(FILES, `${configurers}\n${list}`, options)).getBean('texts');
  }

  const variables = { stage: 'variable', only: 'variable', UP_PER: 'relaxed' };
  for (const [attributes, expected] of [
    ['', ['variable', 'variable', 'relaxed']],
    ['local-override="true"', ['file', 'variable', 'relaxed']],
    ['system-properties-mode="NEVER"', ['file', '-', '-']],
    ['system-properties-mode="FALLBACK"', ['file', 'variable', '-']],
    ['system-properties-mode="OVERRIDE"', ['variable', 'variable', '-']],
  ]) {
    it(`ranks files and variables as Spring does, with ${attributes || 'no option'}`, async () => {
      const texts = ['${stage}', '${only:-}', '${up.per:-}'];
      expect(await resolved(placeholder(attributes), texts, { variables })).to.deep.equal(expected);
    });
  }

  it('lets a later file outrank an earlier, and both outrank inline properties', async () => {
    const inline = '<util:properties id="inline"><prop key="x">in</prop><prop key="own">in</prop></util:properties>';
    const configurer = placeholder('properties-ref="inline"', 'classpath*:more/*.properties');
    expect(await resolved(inline + configurer, ['${a}', '${x}', '${own}'])).to.deep.equal(['y', 'x', 'in']);
  });

  it('reads YAML by profile, .env by relaxed names, and a given encoding', async () => {
    expect(await resolved(placeholder('', 'app.yaml'), ['${db.host}'])).to.deep.equal(['base']);
    expect(await resolved(placeholder('', 'app.yaml'), ['${db.host}'], { profiles: ['prod'] })).to.deep.equal(['prod']);
    expect(await resolved(placeholder('', 'app.yaml, .env'), ['${db.host}'])).to.deep.equal(['dotenv']);
    expect(await resolved(placeholder('file-encoding="GBK"', 'legacy.properties'), ['${a}'])).to.deep.equal(['中']);
  });

  it('trims every text, turns one into null, and takes another separator', async () => {
    const configurer = placeholder('trim-values="true" null-value="NIL" value-separator="?"');
    expect(await resolved(configurer, ['${padded}', ' NIL ', '${nothing}', '${none?d}'])).to.deep.equal([
      'two',
      null,
      null,
      'd',
    ]);
  });

  it('leaves a key to the next configurer if told to, but not a default', async () => {
    const both = placeholder('order="2"', 'more/x.properties') + placeholder('order="1" ignore-unresolvable="true"');
    expect(await resolved(both, ['${x}', '${x:d}'])).to.deep.equal(['x', 'd']);
  });

  it('reports each key with no value at its own line', async () => {
    const faults = await faultsOf(() => resolved(placeholder(), ['${stagee}\n', '${other}']));
    expect(faults.map(({ line, subject }) => `${line} ${subject}`)).to.deep.equal(['3 stagee', '4 other']);
  });

  it('reports a missing file, and not each placeholder that it would have filled', async () => {
    const fault = await onlyFaultOf(() => resolved(placeholder('', 'b.properties'), ['${a}']));
    expect(fault).to.include({ code: 'missing-resource', line: 2, hint: 'did you mean "a.properties"?' });
  });

  it('refuses a misspelt attribute or element, with a near name', async () => {
    const hintFor = async (element) => (await onlyFaultOf(() => resolved(element, []))).hint;
    expect(await hintFor(placeholder('local-overide="true"'))).to.include('"local-override"');
    expect(await hintFor('<context:property-placeholdr/>')).to.include('"property-placeholder"');
  });
});

describe('an override configurer', () => {
  const overriding = (lines, attributes = '') =>
    startBeside(
      { 'o.properties': lines },
      `<context:property-override location="o.properties" ${attributes}/><bean id="p" class="kit.Person" p:name="Ann" p:age="1"/>`,
    );

  it('sets properties, also nested ones, and keeps the rest', async () => {
    const person = (await overriding('p.age=2\np.address.city=Oslo')).getBean('p');
    expect([person.name, person.age, person.address.city]).to.deep.equal(['Ann', 2, 'Oslo']);
  });

  it('refuses a key that names no bean or property, unless told to pass over it', async () => {
    const lines = ['q.age=2', 'age=2', 'p.agee=2', 'p.address.town=x'];
    const codes = [];
    for (const line of lines) codes.push((await onlyFaultOf(() => overriding(line))).code);
    expect(codes).to.deep.equal(['invalid-override', 'invalid-override', 'unknown-property', 'unknown-property']);
    const context = await overriding([...lines, 'p.age=3'].join('\n'), 'ignore-unresolvable="true"');
    expect(context.getBean('p').age).to.equal(3);
  });
});

describe('a scope configurer', () => {
  it('registers a scope that is given as a bean or as the name of a class', async () => {
    const scope = 'org.springframework.context.support.SimpleThreadScope';
    const context = await startBeside(
      {},
      `<bean class="${CONFIG}.CustomScopeConfigurer"><property name="scopes"><map>
         <entry key="one"><bean class="${scope}"/></entry><entry key="two" value="${scope}"/>
       </map></property></bean>
       <bean id="a" class="kit.Person" scope="one"/><bean id="b" class="kit.Person" scope="two"/>`,
    );
    for (const name of ['a', 'b']) {
      expect([context.getBean(name) === context.getBean(name), context.isSingleton(name)]).to.deep.equal([true, false]);
    }
  });
});
