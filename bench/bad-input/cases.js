// Each case gives the files of a folder. The first is the one that the command is given.
import { aspect, bean, filling, holding, labelled, nested, times, xml } from './files.js';

const DEEP = 100_000;
const PROPERTIES = '<context:property-placeholder location="app.properties"/>';
const yaml = (items) => `beans:\n  a:\n    class: ./classes.mjs#Thing\n    properties:\n      items: ${items}\n`;
const json = (items) => `{"beans":{"a":{"class":"./classes.mjs#Thing","properties":{"items":${items}}}}}`;
const levels = (count, first, next) => `${first}\n${times(count, (index) => next(index + 1, index))}\n`;
const withProperties = (body, properties) => ({ 'a.xml': xml(PROPERTIES + body), 'app.properties': properties });
const entities = (text) => levels(9, `<!ENTITY e0 "${text}">`, (n, m) => `<!ENTITY e${n} "${`&e${m};`.repeat(10)}">`);
const doubling = (text) => levels(40, `k0=${text}`, (n, m) => `k${n}=\${k${m}}\${k${m}}`);

/** Each must be refused with `limit-exceeded`. */
export const pastLimits = ({ fileSize }) => ({
  'file size': () => ({ 'a.xml': xml(' '.repeat(fileSize)) }),
  'nesting, XML': () => ({ 'a.xml': holding(nested('<list>', '</list>', DEEP)) }),
  'nesting, YAML': () => ({ 'a.yaml': yaml(nested('[', ']', DEEP)) }),
  'nesting, JSON': () => ({ 'a.json': json(nested('[', ']', DEEP)) }),
  'nesting, expression': () => ({ 'a.xml': labelled(`#{${nested('(', ')', DEEP, '1')}}`) }),
  'nesting, placeholder': () => ({ 'a.xml': labelled(nested('${a:', '}', DEEP)) }),
  'nesting, pointcut': () => ({ 'a.xml': xml(bean(0) + aspect([nested('(', ')', DEEP, 'bean(a)')])) }),
  'import depth': () =>
    Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`${n}.xml`, xml(`<import resource="${n + 1}.xml"/>`)])),
  entities: () => ({ 'a.xml': xml(bean(0, 'p:label="&e9;"'), `<!DOCTYPE beans [${entities('ha')}]>`) }),
  'YAML aliases': () => ({
    'a.yaml': levels(9, 'x-0: &a0 [1]', (n, m) => `x-${n}: &a${n} [${`*a${m},`.repeat(10)}]`) + yaml('*a9'),
  }),
  placeholders: () => withProperties(bean(0, 'p:label="${k40}"'), doubling('ha')),
  'placeholders, in 2,000 beans': () =>
    withProperties(
      times(2000, (n) => bean(n, `p:label="${n}\${k40}"`)),
      doubling('ha'),
    ),
});

/** Files that stay within the limits, and multiply their work in some other way. Each must end, either way. */
export const multiplying = () => ({
  'empty entities': () => ({ 'a.xml': xml(bean(0, 'p:label="&e9;"'), `<!DOCTYPE beans [${entities('')}]>`) }),
  'empty placeholders': () => withProperties(bean(0, 'p:label="${k40}"'), doubling('')),
  'long placeholders in 2,000 beans': () =>
    withProperties(
      times(2000, (n) => bean(n, `p:label="${n}\${k18}"`)),
      doubling('ha'),
    ),
  'aliases of a long text': () => ({
    'a.yaml': `x-a: &a ${'x'.repeat(500_000)}\n${yaml(`[${'*a,'.repeat(50_000)}]`)}`,
  }),
  'imports that double': () =>
    Object.fromEntries(
      Array.from({ length: 41 }, (_, n) => [
        `${n}.xml`,
        xml(`<import resource="${n + 1}.xml"/>`.repeat(n < 40 ? 2 : 0)),
      ]),
    ),
  'inner beans that double': () => {
    const twice = (m) => `<property name="items"><list>${`<bean parent="service${m}"/>`.repeat(2)}</list></property>`;
    return { 'a.xml': xml(levels(40, bean(0), (n, m) => bean(n, '', twice(m)))) };
  },
  '2,000 beans that each choose among them all': () => ({
    'a.xml': xml(times(2000, (n) => bean(n, 'autowire="constructor"').replace('Thing', 'Rival'))),
  }),
  'a long sum': () => ({ 'a.xml': labelled(`#{${'1+'.repeat(DEEP)}1}`) }),
  'name patterns': () => ({
    'a.xml': xml(`${bean(0)}<bean id="${'a'.repeat(200)}" class="app.Thing"/>${aspect([`bean(${'*a'.repeat(40)}b)`])}`),
  }),
  'file patterns': () => ({ 'a.xml': xml(`<import resource="${'*a'.repeat(40)}b.xml"/>`), ['a'.repeat(200)]: '' }),
});

/** As much as can be written in so many bytes. At the full file size, each is past the limit on elements. */
export const dense = (bytes) => ({
  'XML beans': () => ({ 'a.xml': xml(filling(bytes, () => '<bean class="app.Thing"/>')) }),
  'XML values': () => ({ 'a.xml': holding(`<list>${filling(bytes, () => '<null/>')}</list>`) }),
  'XML faults': () => ({ 'a.xml': xml(filling(bytes, () => '<a/>')) }),
  'XML beans with faults': () => ({ 'a.xml': xml(filling(bytes, () => '<bean/>')) }),
  'YAML values': () => ({ 'a.yaml': yaml(`[${filling(bytes, () => '1,')}1]`) }),
  'JSON values': () => ({ 'a.json': json(`[${filling(bytes, () => '[],')}1]`) }),
  properties: () =>
    withProperties(
      '',
      filling(bytes, (n) => `${n.toString(36)}\n`),
    ),
});

/** What people write, at any size. */
export const ordinary = (bytes) => {
  const peer = (n) => `service${n >> 1}`;
  const properties = (n) => `
  <property name="label" value="\${label:service ${n}}"/>
  <property name="peer" ref="${peer(n)}"/>
  <property name="items"><list><value>one</value><bean class="app.Thing" p:size="#{1 + ${n}}"/></list></property>\n`;
  const definition = (n) =>
    JSON.stringify({
      class: './classes.mjs#Thing',
      properties: { label: `\${label:service ${n}}`, peer: { $ref: peer(n) }, items: ['one', 'two'] },
    });
  return {
    XML: () => ({ 'a.xml': xml(filling(bytes, (n) => `${bean(n, '', properties(n))}\n`)) }),
    YAML: () => ({ 'a.yaml': `beans:\n${filling(bytes, (n) => `  service${n}: ${definition(n)}\n`)}` }),
    JSON: () => ({ 'a.json': `{"beans":{${filling(bytes, (n) => `"service${n}":${definition(n)},`).slice(0, -1)}}}` }),
  };
};

/** So many beans, each with a slip of its own. */
export const slips = (count) => {
  const each = (write) => () => ({ 'a.xml': xml(times(count, write)) });
  const keys = times(count, (n) => `setting${n}=1`);
  return {
    reference: each((n) => bean(n, `p:peer-ref="servise${n}"`)),
    parent: each((n) => bean(n, `parent="servise${n}"`)),
    alias: each((n) => `${bean(n)}<alias name="servise${n}" alias="other${n}"/>`),
    class: each((n) => `<bean class="app.Thing${n}"/>`),
    module: each((n) => `<bean class="./thing${n}.js"/>`),
    property: each((n) => bean(n, `p:label${n}="a"`)),
    attribute: each((n) => bean(n, `scope${n}="a"`)),
    expression: each((n) => bean(n, `p:peer="#{servise${n}.label}"`)),
    autowiring: each((n) => bean(n, 'autowire="constructor"').replace('Thing', 'Needy')),
    import: each((n) => `<import resource="file${n}.xml"/>`),
    pointcut: () => ({
      'a.xml': xml(times(count, (n) => bean(n)) + aspect(times(count, (n) => `servise${n}()`).split('\n'))),
    }),
    placeholder: () =>
      withProperties(
        times(count, (n) => bean(n, `p:label="\${seting${n}}"`)),
        keys,
      ),
    override: () => ({
      'a.xml': xml(`<context:property-override location="app.properties"/>${times(count, (n) => bean(n))}`),
      'app.properties': times(count, (n) => `servise${n}.label=a`),
    }),
  };
};
