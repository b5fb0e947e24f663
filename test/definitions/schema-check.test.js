import { Ajv } from 'ajv';
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkDefinition, checkDocument } from '../../lib/core/definitions/schema-check.js';
import { BEAN_ATTRIBUTES } from '../../lib/core/formats/xml/bean-attributes.js';
import { VALUE_KINDS } from '../../lib/core/formats/xml/holder.js';
import { ROOT } from '../support/app.js';
import { documentOf, onlyProblem } from '../support/documents.js';

const shipped = (name) => readFileSync(join(ROOT, 'schemas', name), 'utf8');
const SCHEMAS = ['beans', 'bean', 'value'].map((name) => `${name}.schema.json`);

describe('one mistake in a document gives one error, in plain words', () => {
  const bean = (line) => `beans:\n  a:\n    ${line}`;
  for (const [yaml, problem] of [
    ['bean: {}', /^1:1 unknown-key: a document has no key "bean" \(did you mean "beans"\?\)$/],
    ['orders: { class: A }', /beans go under "beans"/],
    ['beans:\n  a: ./a.js', /^2:6 .*"a" must be a bean definition, but it is text \(write \{ class: .\/a.js \}\)/],
    ['beans:\n  a:', /^2:3 .*but it is empty/],
    ['beans:\n  - { id: a, alias: b }', /^2:14 .*did you mean "aliases"/],
    ['beans:\n  - { alias: b }', /an alias needs the key "name"/],
    ['groups:\n  - profile: 2024', /^2:14 .*must be text, but it is a number \(put it in quotes\)/],
    ['propertyFiles: { locaton: a }', /did you mean "location"/],
    ['aop: { aspects: [{ ref: a, advice: [{ befor: m }] }] }', /did you mean "before"/],
    ['aop: { aspects: [{ ref: a, advice: [{ before: m, after: m }] }] }', /exactly one of before, after/],
    [bean('init-method: open'), /^3:5 .*did you mean "initMethod"/],
    [bean('constructorArgs: []'), /did you mean "args"/],
    [bean('timeout: 3'), /go under "properties"/],
    [bean('lazyInit: yes'), /^3:15 .*must be true or false/],
    [bean('autowire: bytype'), /did you mean "byType"/],
    [bean('dependsOn: b'), /must be a list/],
    [bean('parent: !ref b'), /name alone/],
    [bean('args: !ref b'), /put the value in a list/],
    [bean('args: [{ $index: -1, $value: a }]'), /"\$index" must not be negative/],
    [bean('args: [{ $index: 0, $ref: a }]'), /\$index: …, \$value: …/],
    [bean('args: [[{ $rfe: b }]]'), /^3:15 .*did you mean "\$ref"/],
    [bean('args: [{ $schema: b }]'), /\$object/],
    [bean('args: [{ $ref: b, $list: [] }]'), /"\$list" cannot stand beside "\$ref"/],
    [bean('args: [{ $merge: true }]'), /"\$merge" needs one of \$list, \$set, \$props, \$map/],
    [bean('args: [{ $type: int }]'), /"\$type" needs "\$value"/],
    [bean('args: [{ $map: [[a]] }]'), /item 1 of "\$map" must be a \[key, value\] pair/],
    [bean('args: [{ $bean: { clas: A } }]'), /^3:23 .*did you mean "class"/],
    [bean('properties: { a/b~c: { $idref: 1 } }'), /^3:36 .*"\$idref" must be text/],
    [bean('calls: [{ mehtod: m }]'), /did you mean "method"/],
    [bean('supplier: make'), /only from code/],
  ]) {
    it(yaml.replace(/\s+/g, ' '), async () => expect(await onlyProblem('yaml', yaml)).to.match(problem));
  }

  it('reports each of many faulty beans', () => {
    expect(checkDocument({ beans: Array.from({ length: 20_000 }, () => ({ scope: 1 })) })).to.have.length(20_000);
  });
});

describe('a definition from code', () => {
  it('may hold classes, functions, undefined keys and instances, which are never walked', () => {
    class Pool {
      $secret = this;
    }
    const args = [new Pool(), () => 1, 1n, undefined, { $autowired: { type: Pool } }];
    expect(checkDefinition({ class: Pool, supplier: () => 1, scope: undefined, args })).to.eql([]);
  });

  it('gets an error for a plain object that contains itself', () => {
    const loop = {};
    loop.self = loop;
    expect(checkDefinition({ args: [loop] })[0].message).to.include('contains itself');
  });

  it('cannot use a short key, which only the loader expands', () => {
    expect(checkDefinition({ scopedProxy: true })[0].message).to.include('only in a document');
  });
});

describe('the shipped schemas', () => {
  it('work as plain draft-07, as an editor uses them', () => {
    const ajv = new Ajv({ strictTypes: false });
    for (const name of SCHEMAS) ajv.addSchema(JSON.parse(shipped(name)));
    expect(ajv.validate(SCHEMAS[0], { beans: { a: { class: 'A', args: [{ $ref: 'b' }] } } })).to.equal(true);
    expect(ajv.validate(SCHEMAS[0], { beans: { a: { args: [{ $rfe: 'b' }] } } })).to.equal(false);
  });

  it('name no host, and the file in every reference, as editors need', () => {
    for (const name of SCHEMAS) {
      expect(JSON.parse(shipped(name)).$id).to.equal(name);
      for (const [, file] of shipped(name).matchAll(/"\$ref": "([^"#]*)/g)) expect(SCHEMAS).to.include(file);
    }
  });

  it('describe every key', () => {
    const described = [];
    const collect = (_, schema) => {
      if (schema?.additionalProperties === false) described.push(...Object.entries(schema.properties));
      return schema;
    };
    for (const name of SCHEMAS) JSON.parse(shipped(name), collect);
    expect(described).to.have.length.above(100);
    expect(described.filter(([, { description }]) => !description).map(([key]) => key)).to.eql([]);
  });

  it('declare in the XSD every value and attribute that the reader takes in urn:beanwire', async () => {
    const [schema] = (await documentOf('xml', shipped('beanwire.xsd'))).beans;
    const declared = schema.children.map(({ attributes }) => `bw:${attributes?.name}`);
    const added = [...VALUE_KINDS, ...BEAN_ATTRIBUTES.keys()].filter((name) => name.startsWith('bw:'));
    expect(declared).to.include.members([...added, 'bw:classes', 'bw:call', 'bw:arg']);
  });
});
