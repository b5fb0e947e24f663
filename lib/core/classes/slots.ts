// Follows a property path through live objects.
import { isPlainObject } from '../definitions/plain-data.js';
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { ConversionService } from './conversion-service.js';
import { describeValue } from './conversion/mismatch.js';
import { memberOf } from './modules/exports.js';
import { accessorName, formatPropertyPath, propertyOfSetter, type PathStep } from './property-path.js';
import type { Reflector } from './reflector.js';
import { UNKNOWN, type Type } from './type.js';
import { assign, classOf, findMember, hasMembers, inferredType, isMethod, memberNames } from './values.js';

/** A place that holds a value: a property, an item of a list or an entry of a map. */
export interface PropertySlot {
  readonly type: Type;
  readonly isReadable: boolean;
  readonly isWritable: boolean;
  get(): unknown;
  set(value: unknown): void;
}

type Accessors = Record<string, (value?: unknown) => unknown>;

/** How far past its end a list may be set. A slip in an index should not fill the memory. */
const WIDEST_GAP = 10_000;

export function slotAt(
  bean: unknown,
  steps: readonly PathStep[],
  reflector: Reflector,
  conversion: ConversionService,
): PropertySlot {
  let slot: PropertySlot | undefined;
  for (const [index, { kind, name }] of steps.entries()) {
    const holder = slot ? slot.get() : bean;
    const type = slot?.type ?? UNKNOWN;
    const refuse = (reason: string): BeansError => {
      const owner = index === 0 ? 'the bean' : `"${formatPropertyPath(steps.slice(0, index))}"`;
      const path = formatPropertyPath(steps);
      const message = `cannot follow "${path}": ${owner} is ${describeValue(holder)}${reason}`;
      return failure('invalid-property-path', undefined, { message, subject: path });
    };
    if (!hasMembers(holder)) throw refuse('');
    if (kind === 'property') slot = propertySlot(holder, type, name, reflector);
    else if (Array.isArray(holder)) slot = itemSlot(holder, name, reflector.entryType(type, name), refuse);
    else if (holder instanceof Map) {
      const key = type.kind === 'map' ? conversion.convert(name, type.key) : name;
      slot = entrySlot(holder, key, reflector.entryType(type, name));
    } else if (isPlainObject(holder)) slot = keySlot(holder, name, reflector.entryType(type, name));
    else throw refuse(', which has no keys');
  }
  return slot!;
}

/** `declared` is what the holder's own slot says of it, which is all that is known of a plain object. */
function propertySlot(holder: object, declared: Type, name: string, reflector: Reflector): PropertySlot {
  const isPlain = isPlainObject(holder);
  const type = isPlain ? declared : reflector.typeOfValue(holder);
  const info = reflector.property(type, name);
  const member = findMember(holder, name);
  const isField = member !== undefined && (typeof member.value !== 'function' || Object.hasOwn(holder, name));
  const setter = accessorName('set', name);
  const hasSetter = isMethod(holder, setter);
  const getter = (['get', 'is'] as const)
    .map((verb) => accessorName(verb, name))
    .find((each) => isGetter(holder, each));
  const takesKey = isPlain && type.kind === 'record' && (!type.fields?.size || type.fields.has(name));
  if (!info && !isField && !hasSetter && !getter && !takesKey) throw unknownProperty(holder, type, name, reflector);

  const isAssignable = member ? !!(member.writable ?? member.set) : (!!info || takesKey) && Object.isExtensible(holder);
  const isReadable = !!getter || (member ? 'value' in member || !!member.get : !hasSetter);
  const known = info?.type ?? (isPlain ? reflector.entryType(type, name) : UNKNOWN);
  return {
    // Only a data field is looked at, since a getter may do anything.
    type: known.kind === 'unknown' ? inferredType(member?.value) : known,
    isReadable,
    isWritable: hasSetter || isAssignable,
    get() {
      if (!isReadable) throw oneWay(holder, name, 'read', accessorName('get', name));
      return getter ? (holder as Accessors)[getter]!() : memberOf(holder, name);
    },
    set(value) {
      if (hasSetter) (holder as Accessors)[setter]!(value);
      else if (isAssignable) assign(holder, name, value);
      else throw oneWay(holder, name, 'set', setter);
    },
  };
}

function itemSlot(list: unknown[], key: string, type: Type, refuse: (reason: string) => BeansError): PropertySlot {
  if (!/^\d+$/.test(key)) throw refuse(`, and "${key}" is not an index`);
  const index = Number(key);
  if (index > list.length + WIDEST_GAP) throw refuse(` of ${list.length}, and ${key} is too far past its end`);
  const isWritable = index < list.length ? !Object.isFrozen(list) : Object.isExtensible(list);
  return {
    type: type.kind === 'unknown' ? inferredType(list[index]) : type,
    isReadable: index < list.length,
    isWritable,
    get() {
      if (index >= list.length) throw refuse(` of ${list.length}, which has no item ${key}`);
      return list[index];
    },
    set(value) {
      if (!isWritable) throw refuse(', which is frozen');
      while (list.length < index) list.push(null);
      list[index] = value;
    },
  };
}

function entrySlot(map: Map<unknown, unknown>, key: unknown, type: Type): PropertySlot {
  return {
    type: type.kind === 'unknown' ? inferredType(map.get(key)) : type,
    isReadable: true,
    isWritable: true,
    get: () => map.get(key),
    set: (value) => void map.set(key, value),
  };
}

function keySlot(object: object, key: string, type: Type): PropertySlot {
  const member = findMember(object, key);
  const isWritable = member ? !!(member.writable ?? member.set) : Object.isExtensible(object);
  return {
    type: type.kind === 'unknown' ? inferredType(member?.value) : type,
    isReadable: true,
    isWritable,
    get: () => memberOf(object, key),
    set(value) {
      if (!isWritable) throw oneWay(object, key, 'set', accessorName('set', key));
      assign(object, key, value);
    },
  };
}

function isGetter(holder: object, name: string): boolean {
  const method: unknown = findMember(holder, name)?.value;
  return typeof method === 'function' && method.length === 0;
}

function unknownProperty(holder: object, type: Type, name: string, reflector: Reflector): BeansError {
  const own = memberNames(holder).flatMap((each) => (isMethod(holder, each) ? (propertyOfSetter(each) ?? []) : each));
  const remedy = isPlainObject(holder) ? `to add a key, write [${name}]` : 'give the class a field or a setter for it';
  return failure('unknown-property', undefined, {
    message: `${ownerName(holder)} has no property "${name}"`,
    subject: name,
    hint: didYouMean(name, [...reflector.propertyNames(type), ...own]) ?? remedy,
  });
}

function oneWay(holder: object, name: string, verb: 'read' | 'set', accessor: string): BeansError {
  return failure('inaccessible-property', undefined, {
    message: `the property "${name}" of ${ownerName(holder)} cannot be ${verb}`,
    subject: name,
    hint: `it needs a plain field, an accessor or a method ${accessor}`,
  });
}

function ownerName(holder: object): string {
  return (!isPlainObject(holder) && classOf(holder)?.name) || 'the object';
}
