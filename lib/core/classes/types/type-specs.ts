import type { Class } from '../../definitions/document.js';
import { isPlainObject } from '../../definitions/plain-data.js';
import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import { namedType } from './named-types.js';
import { ANY, BIGINT, BOOLEAN, FUNCTION, NUMBER, STRING, UNKNOWN, type Type } from './type.js';

const KINDS = [
  ...['unknown', 'any', 'null', 'string', 'number', 'boolean', 'bigint', 'literal', 'enum', 'union'],
  ...['array', 'set', 'map', 'record', 'function', 'constructor', 'provider', 'class', 'declared'],
];

const STANDARD_TYPES = new Map<unknown, Type>([
  [String, STRING],
  [Number, NUMBER],
  [Boolean, BOOLEAN],
  [BigInt, BIGINT],
  [Function, FUNCTION],
  [Array, { kind: 'array', element: ANY }],
  [Set, { kind: 'set', element: ANY }],
  [Map, { kind: 'map', key: ANY, value: ANY }],
  [Object, { kind: 'record', value: ANY }],
]);

/** The type of what `new Class()` gives. */
export function typeOfClass(Class: Class): Type {
  const standard = STANDARD_TYPES.get(Class);
  if (standard) return standard;
  const instanceType: unknown = Reflect.get(Class, 'instanceType');
  if (instanceType === undefined || instanceType === Class) return { kind: 'class', class: Class };
  return toType(instanceType, `${Class.name}.instanceType`);
}

/** Takes a `TypeSpec`, or a `Type` as it is. `where` names the spec in an error. */
export function toType(spec: unknown, where: string): Type {
  if (spec === undefined) return ANY;
  if (typeof spec === 'function') return typeOfClass(spec as Class);
  if (isPlainObject(spec)) return objectType(spec, where);
  if (Array.isArray(spec) && spec.length <= 1) return { kind: 'array', element: toType(spec[0], where) };
  const named = typeof spec === 'string' ? namedType(spec) : undefined;
  if (named) return named;
  throw invalidBeanTypes(`${where} is not a type`, 'write a class, String, Number, Boolean, [T] or undefined');
}

export function invalidBeanTypes(message: string, hint?: string): BeansError {
  return failure('invalid-bean-types', undefined, { message, hint });
}

function objectType(spec: Record<string, unknown>, where: string): Type {
  if (typeof spec.kind === 'string' && KINDS.includes(spec.kind)) return spec as unknown as Type;
  const entries = Object.entries(spec);
  if (entries.length === 1 && entries[0]![0].startsWith('$')) return operatorType(...entries[0]!, where);
  if (entries.length > 0 && entries.every(([, value]) => typeof value === 'string' || typeof value === 'number')) {
    // TypeScript also lists each numeric member the other way round.
    const members = entries.filter(([name]) => Number.isNaN(Number(name))) as [string, string | number][];
    return { kind: 'enum', name: members.map(([name]) => name).join(' | '), members: new Map(members) };
  }
  const fields = new Map(entries.map(([name, field]) => [name.replace(/\?$/, ''), toType(field, `${where}.${name}`)]));
  return { kind: 'record', value: UNKNOWN, fields };
}

function operatorType(operator: string, operand: unknown, where: string): Type {
  if (operator === '$set') return { kind: 'set', element: toType(operand, where) };
  if (operator === '$record') return { kind: 'record', value: toType(operand, where) };
  if (operator === '$provider') return { kind: 'provider', of: toType(operand, where) };
  const types = Array.isArray(operand) ? operand.map((each) => toType(each, where)) : [];
  if (operator === '$map' && types.length === 2) return { kind: 'map', key: types[0]!, value: types[1]! };
  if (operator === '$oneOf' && types.length > 0) return { kind: 'union', members: types };
  throw invalidBeanTypes(
    `${where} is not a type`,
    'write { $set: T }, { $map: [K, V] }, { $record: T }, { $oneOf: [A, B] } or { $provider: T }',
  );
}
