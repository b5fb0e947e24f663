// Builds types from types, as TypeScript's operators and global generics do.
import { LIBRARY_ID } from '../types/shape.js';
import { ANY, BIGINT, BOOLEAN, FUNCTION, NUMBER, STRING, UNKNOWN, type Type } from '../types/type.js';
import { isScalarType, typesByName, unionMembers } from '../types/type.js';

export const NULL: Type = { kind: 'null' };

const GLOBALS = typesByName([
  ['String Uppercase Lowercase', STRING],
  ['Number', NUMBER],
  ['Boolean', BOOLEAN],
  ['BigInt', BIGINT],
  ['Function', FUNCTION],
  ['Object', { kind: 'record', value: UNKNOWN }],
  ['NodeJS.ProcessEnv', { kind: 'record', value: STRING }],
  ['Intl.Locale', { kind: 'class', class: Intl.Locale }],
]);

/** An intersection of unions has as many members as their product. */
const WIDEST_PRODUCT = 64;

/** Null is left out, since only numbers and booleans refuse it. */
export function union(types: readonly Type[]): Type {
  const all = [...new Set(types.flatMap(unionMembers))];
  if (all.some(({ kind }) => kind === 'any')) return ANY;
  const isBoolean = [true, false].every((value) => all.some((each) => each.kind === 'literal' && each.value === value));
  const members = all
    .filter((each) => each !== NULL && !(isBoolean && each.kind === 'literal' && typeof each.value === 'boolean'))
    .concat(isBoolean ? [BOOLEAN] : []);
  if (members.length > 1) return { kind: 'union', members };
  const [only = NULL] = members;
  const isNullable = all.includes(NULL) && ['number', 'bigint', 'boolean'].includes(only.kind);
  return isNullable ? { ...only, isNullable } : only;
}

export function intersection(types: readonly Type[]): Type {
  let products: Type[][] = [[]];
  for (const type of types) {
    products = products.flatMap((product) => unionMembers(type).map((member) => [...product, member]));
    if (products.length > WIDEST_PRODUCT) return UNKNOWN;
  }
  return union(products.map(intersectionOfParts));
}

/** What a mixin's class inherits from. Unlike an intersection, it does not show which constructor is called. */
export function mixinType(parts: readonly Type[]): Type {
  return { kind: 'declared', id: 'Mixin', name: 'Mixin', isStructural: true, typeArguments: parts };
}

/** A type that needs no import. */
export function globalType(name: string, [first = UNKNOWN, second = UNKNOWN]: readonly Type[]): Type {
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return { kind: 'array', element: first };
    case 'Set':
    case 'ReadonlySet':
      return { kind: 'set', element: first };
    case 'Iterable':
      return union([{ kind: 'array', element: first }, { kind: 'set', element: first }, UNKNOWN]);
    case 'Map':
    case 'ReadonlyMap':
      return { kind: 'map', key: first, value: second };
    case 'Record':
      return { kind: 'record', value: second };
    case 'NodeJS.Dict':
    case 'NodeJS.ReadOnlyDict':
      return { kind: 'record', value: first };
    case 'Readonly':
    case 'Required':
    case 'NoInfer':
    case 'Awaited':
      return first;
    case 'NonNullable':
      return first.isNullable ? { ...first, isNullable: false } : first;
    case 'Exclude':
      return union(
        unionMembers(first).filter((each) => !literalsOf(each).some((value) => literalsOf(second).includes(value))),
      );
    case 'Partial':
      return union(unionMembers(first).map((each) => derived(name, [each])));
    case 'Pick':
    case 'Omit':
      return union(unionMembers(first).map((each) => derived(name, [each, second])));
    default:
      return GLOBALS.get(name) ?? globalClass(name);
  }
}

/** A type that is imported from Beanwire. */
export function libraryType(name: string, typeArguments: readonly Type[]): Type {
  if (name === 'BeanProvider') return { kind: 'provider', of: typeArguments[0] ?? UNKNOWN };
  if (name === 'Class') return { kind: 'constructor' };
  return { kind: 'declared', id: LIBRARY_ID + name, name, isStructural: true, typeArguments };
}

export function literalsOf(type: Type): (string | number | boolean)[] {
  return unionMembers(type).flatMap((each) => (each.kind === 'literal' ? each.value : []));
}

/** `string & { brand }` is a string, and `A & B & C` has three parts however it was nested. */
function intersectionOfParts(types: readonly Type[]): Type {
  const parts = [
    ...new Set(types.flatMap((each) => (each.kind === 'declared' && each.id === '&' ? each.parts! : each))),
  ];
  const concrete = parts.find((each) => isScalarType(each) || ['array', 'set', 'map', 'function'].includes(each.kind));
  const objects = parts.filter(({ kind }) => kind !== 'any');
  if (concrete || objects.length <= 1) return concrete ?? objects[0] ?? ANY;
  return { kind: 'declared', id: '&', name: '&', isStructural: true, typeArguments: [], parts: objects };
}

function derived(name: string, typeArguments: readonly [Type, ...Type[]]): Type {
  const [base] = typeArguments;
  return base.kind === 'declared' ? { kind: 'declared', id: name, name, isStructural: true, typeArguments } : base;
}

function globalClass(name: string): Type {
  if (!/^(Date|RegExp|URL|URLSearchParams|Buffer|Uint8Array|Error|AbortSignal|EventTarget)$/.test(name)) return UNKNOWN;
  return { kind: 'class', class: globalThis[name as 'Date'] };
}
