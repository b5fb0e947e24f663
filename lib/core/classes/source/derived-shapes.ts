// Types and shapes that are worked out from the members of another type.
import { EMPTY_SHAPE, shapesAbove, type FieldInfo, type Shape } from '../types/shape.js';
import { STRING, UNKNOWN, type DeclaredType, type Type } from '../types/type.js';
import { literalsOf, union } from './type-algebra.js';

type ShapeOf = (type: DeclaredType) => Shape | undefined;

/** That of `A & B`, a mixin, `Partial`, `Pick` or `Omit`. */
export function derivedShape({ id, typeArguments, parts }: DeclaredType, shapeOf: ShapeOf): Shape | undefined {
  if (parts) {
    const record = parts.find((each) => each.kind === 'record');
    return { ...EMPTY_SHAPE, bases: parts, otherKeys: record?.value };
  }
  if (id === 'Mixin') return { ...EMPTY_SHAPE, bases: typeArguments, constructors: [] };
  if (id !== 'Partial' && id !== 'Pick' && id !== 'Omit') return undefined;
  const [base = UNKNOWN, keys = UNKNOWN] = typeArguments;
  const listed = new Set(literalsOf(keys));
  const keeps = ([name]: [string, unknown]): boolean => id === 'Partial' || listed.has(name) === (id === 'Pick');
  const { fields, methods, otherKeys, isComplete } = flattened(base, shapeOf);
  const kept = [...fields].filter(keeps);
  return {
    ...EMPTY_SHAPE,
    fields: new Map(id === 'Partial' ? kept.map(([name, field]) => [name, optional(field)]) : kept),
    methods: new Map(id === 'Partial' ? [] : [...methods].filter(keeps)),
    otherKeys,
    bases: isComplete ? [] : [UNKNOWN],
  };
}

/** `keyof T`. */
export function keysType(type: Type, shapeOf: ShapeOf): Type {
  if (type.kind === 'record') return type.fields ? literals([...type.fields.keys()]) : STRING;
  if (type.kind !== 'declared') return UNKNOWN;
  const { fields, methods, otherKeys, isComplete } = flattened(type, shapeOf);
  if (otherKeys) return STRING;
  return isComplete ? literals([...fields.keys(), ...methods.keys()]) : UNKNOWN;
}

/** `T['a' | 'b']`, or `T[number]` where there are no keys. */
export function indexedType(type: Type, keys: readonly unknown[], shapeOf: ShapeOf): Type {
  if (type.kind === 'array') return type.items?.[Number(keys[0])] ?? type.element;
  if (keys.length === 0) return type.kind === 'record' ? type.value : UNKNOWN;
  if (type.kind === 'record') return union(keys.map((key) => type.fields?.get(String(key)) ?? type.value));
  const { fields, otherKeys = UNKNOWN } = flattened(type, shapeOf);
  return union(keys.map((key) => fields.get(String(key))?.type ?? otherKeys));
}

/** With the members of its ancestors. It is complete if all of them could be read. */
function flattened(type: Type, shapeOf: ShapeOf): Shape {
  const all = [...shapesAbove(type, shapeOf)];
  const shapes = all.filter((shape) => shape !== undefined).reverse();
  return {
    ...EMPTY_SHAPE,
    fields: new Map(shapes.flatMap(({ fields }) => [...fields])),
    methods: new Map(shapes.flatMap(({ methods }) => [...methods])),
    otherKeys: shapes.findLast(({ otherKeys }) => otherKeys)?.otherKeys,
    isComplete: shapes.length === all.length,
  };
}

function optional(field: FieldInfo): FieldInfo {
  return {
    get type() {
      return field.type;
    },
    isWritable: field.isWritable,
    isOptional: true,
    allowsNull: field.allowsNull,
  };
}

function literals(values: readonly string[]): Type {
  return values.length > 0 ? union(values.map((value) => ({ kind: 'literal', value }))) : UNKNOWN;
}
