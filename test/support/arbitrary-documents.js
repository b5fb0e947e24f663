import fc from 'fast-check';

const TRICKY = [
  ...['', ' ', '  a', '\n', '\r\n', '\t', '\n\n', "'", '"', '\\', '\\u0041', ']]>', ']]', '>', '<a/>', '&amp;', '-->'],
  ...['no', 'null', '~', 'true', '007', '1', '1.10', '.5', '1e3', '- ', ': ', ' #', '#{a}', '${a:b}', '&a', '*a', '!a'],
  ...[
    '<<',
    '---',
    '...',
    '|',
    '? ',
    '[',
    '}',
    ',',
    ';',
    '%',
    '@',
    '\u0085',
    '\u00a0',
    '\u2028',
    '\ufeff',
    'é',
    '東',
    '😀',
  ],
  ...['a', 'word', '__proto__', 'constructor', '$ref', '$bean'],
];
const NOT_IN_XML = ['\0', '\x1b', '\ud800', '\uffff'];

const joined = (parts) => fc.array(fc.constantFrom(...parts), { maxLength: 4 }).map((some) => some.join(''));
const text = joined([...TRICKY, ...NOT_IN_XML]);
/** What stands in an attribute must be made of XML's characters. */
const key = joined(TRICKY);
const name = key.filter((each) => each.trim() !== '');
const word = fc.constantFrom('a', 'b.C', 'int', 'no', '007', './m.js#A');
const scalar = fc.oneof(
  text,
  text,
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }).filter((n) => n !== 0),
  fc.boolean(),
  fc.constant(null),
);

const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const record = (keys, value, minLength) => list(fc.tuple(keys, value), minLength).map(Object.fromEntries);
const some = (model, requiredKeys = []) => fc.record(model, { requiredKeys, noNullPrototype: true });
const $merge = fc.boolean();

const { bean, element } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    list(tie('value')),
    record(
      key.filter((each) => !each.startsWith('$')),
      tie('value'),
    ),
    some({ $ref: name, $parent: fc.constant(true), $method: word }, ['$ref']),
    some({ $export: word }, ['$export']),
    some({ $function: word }, ['$function']),
    some({ $idref: name }, ['$idref']),
    some({ $bean: tie('bean') }, ['$bean']),
    some({ $value: tie('value'), $type: word }, ['$value', '$type']),
    some({ $list: list(tie('value')), $merge }, ['$list', '$merge']),
    some({ $set: list(tie('value')), $merge }, ['$set']),
    some({ $props: record(key, scalar), $merge }, ['$props']),
    some({ $map: list(fc.tuple(tie('value'), tie('value'))), $merge }, ['$map']),
    some({ $object: record(text, tie('value')) }, ['$object']),
    some({ $autowired: some({ type: word, qualifier: key, optional: fc.boolean() }) }, ['$autowired']),
  ),
  args: fc.oneof(
    list(fc.oneof(tie('value'), some({ $value: tie('value'), $type: word }, ['$value', '$type'])), 1),
    record(
      name.filter((each) => !each.startsWith('$')),
      tie('value'),
      1,
    ),
    tie('value').map(($value) => [{ $index: 1, $name: 'a', $value }]),
  ),
  bean: some({
    class: word,
    parent: name,
    lazyInit: fc.boolean(),
    autowire: fc.constantFrom('no', 'byName'),
    order: fc.integer(),
    dependsOn: list(name, 1),
    destroyMethod: key,
    defaultInitMethod: word,
    args: tie('args'),
    properties: record(name, tie('value'), 1),
    calls: list(some({ method: word, chain: fc.boolean(), args: tie('args') }, ['method']), 1),
    meta: record(key, key, 1),
    qualifiers: list(some({ type: word, value: name, attributes: record(name, name, 1) }), 1),
    lookupMethods: record(name, key, 1),
    replacedMethods: list(some({ method: word, replacer: name, argTypes: list(word, 1) }, ['method', 'replacer']), 1),
  }),
  element: some(
    {
      $element: fc.constantFrom('q:a', 'util:list', 'plain'),
      namespace: fc.constantFrom('urn:one', 'urn:two'),
      attributes: record(fc.constantFrom('size', 'a-b', '__proto__'), key, 1),
      children: fc.oneof(
        { maxDepth: 2 },
        fc.tuple(name),
        list(tie('element'), 1),
        fc.tuple(name, tie('element'), name),
      ),
    },
    ['$element', 'namespace'],
  ),
}));

/** Documents that use every form of value, and text that each format has to take care over. */
export const arbitraryDocument = fc
  .tuple(fc.uniqueArray(fc.tuple(name, bean), { maxLength: 3, selector: ([id]) => id }), list(element))
  .map(([beans, elements]) => ({ beans: [...beans.map(([id, each]) => ({ id, ...each })), ...elements] }));
