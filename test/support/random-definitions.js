import fc from 'fast-check';

const SIZE = 4;

class Part {
  static beanTypes = { args: { 'size?': Number }, properties: { size: Number, tags: [String], part: Part } };
  tags = [];
  part = null;
  anything = null;
  constructor(size = 0) {
    this.size = size;
  }
  open() {}
}

class Machine {
  static beanTypes = {
    args: { part: Part, 'label?': String },
    properties: { size: Number, tags: [String], part: Part },
    methods: { of: { args: { 'size?': Number }, returns: Machine }, spare: { args: {}, returns: Part } },
  };
  size = 0;
  tags = [];
  anything = null;
  constructor(part, label) {
    this.part = part;
    this.label = label;
  }
  static of() {
    return new Machine(new Part());
  }
  spare() {
    return new Part();
  }
  open() {}
}

class PartFactory extends Part {
  static beanTypes = { methods: { getObject: { args: {}, returns: Part } } };
  getObject() {
    return new Part();
  }
  getObjectType() {
    return Part;
  }
}

/** Their types are all declared and they never throw, so whatever fails is the fault of a definition. */
export const classes = { Part, Machine, PartFactory };

const mostly = (usual, rare, weight = 9) => fc.oneof({ arbitrary: usual, weight }, rare);
const among = (usual, rare) => mostly(fc.constantFrom(...usual), fc.constantFrom(...rare));
const NAMES = Array.from({ length: SIZE }, (_, index) => `b${index}`);
const name = among(NAMES, ['absent', 'nickname', '&b0', '&b1']);
const reference = name.map(($ref) => ({ $ref }));
const number = among(
  [1, '2', '${size}', '${absent:3}', '#{1 + 1}'],
  ['many', '${absent}', '#{1 +}', '#{absent}', null],
);

/** Joins a few of the features into one definition. */
const combining = (base, features, maxLength) =>
  fc
    .tuple(base, fc.array(features, { maxLength }))
    .map(([first, others]) =>
      others.reduce((all, each) => ({ ...all, ...each, properties: { ...all.properties, ...each.properties } }), first),
    );

const { definition } = fc.letrec((tie) => {
  const bean = mostly(reference, tie('inner'), 3);
  const property = (values) => fc.record({ properties: fc.record(values) });
  const creation = fc.oneof(
    { arbitrary: fc.record({ class: among(['Part', 'Part', 'PartFactory'], ['Prat', 'Machine']) }), weight: 8 },
    fc.record({ class: fc.constant('Part'), args: fc.oneof(fc.tuple(number), fc.record({ size: number })) }),
    fc.record({ class: fc.constant('Machine'), args: mostly(fc.tuple(bean), fc.record({ prat: bean })) }),
    fc.record({ class: fc.constant('Machine'), factoryMethod: among(['of'], ['spare', 'off']) }),
    fc.record({ class: fc.constant('Machine'), autowire: fc.constant('constructor') }),
    fc.record({ factoryBean: name, factoryMethod: fc.constant('spare') }),
    fc.record({ parent: name }),
  );
  const feature = fc.oneof(
    property({ size: mostly(number, bean) }),
    property({ part: mostly(bean, fc.constant(null)) }),
    property({ anything: fc.oneof(bean, fc.array(bean, { maxLength: 2 }), fc.record({ $idref: name })) }),
    property({ anything: name.map((each) => `#{${each}}`) }),
    among([{ tags: 'a,b' }, { tags: { $set: ['a'] } }], [{ sise: 1 }, { tags: { $list: [], $merge: true } }]).map(
      (properties) => ({ properties }),
    ),
    fc.record({ scope: among(['prototype'], ['prototipe']) }),
    fc.constantFrom({ lazyInit: true }, { lazyInit: true }, { primary: true }, { abstract: true }),
    fc.record({ autowire: fc.constantFrom('byName', 'byType') }),
    fc.record({ dependsOn: fc.tuple(name) }),
    fc.record({ initMethod: among(['open'], ['opne']) }),
    fc.record({ destroyMethod: among(['open'], ['opne']) }),
    fc.record({ calls: fc.tuple(fc.record({ method: among(['open'], ['opne']) })) }),
  );
  const inner = fc.oneof({ maxDepth: 2, withCrossShrink: true }, fc.constant({ class: 'Part' }), tie('definition'));
  return { definition: combining(creation, feature, 2), inner: inner.map(($bean) => ({ $bean })) };
});

/** Documents of a few beans, some sound and some broken in one way or several. They need the property `size`. */
export const documents = fc.record({
  beans: fc.record(
    Object.fromEntries(NAMES.map((each) => [each, fc.oneof(fc.constant({ class: 'Part' }), definition, definition)])),
  ),
  aliases: fc.record({ nickname: among(NAMES, ['absent']) }),
});
