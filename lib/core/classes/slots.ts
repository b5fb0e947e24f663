// Follows a property path through live objects.
import type { Class } from '../definitions/document.js';
import { isPlainObject } from '../definitions/plain-data.js';
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { refusesNull } from './reflection/assignability.js';
import type { ConversionService } from './conversion-service.js';
import { describeValue } from './conversion/mismatch.js';
import { describeType } from './types/describe-type.js';
import { emptyValue } from './empty-value.js';
import { memberOf } from './modules/exports.js';
import { accessorName, formatPropertyPath, propertyOfSetter, type PathStep } from './property-path.js';
import type { Reflector } from './reflection/reflector.js';
import { isOpen, isScalarType, UNKNOWN, type Type } from './types/type.js';
import { ancestry, assign, classOf, findMember, hasMembers, inferredType, isMethod, memberNames } from './values.js';

/** A place that holds a value: a property, an item of a list or an entry of a map. */
export interface PropertySlot {
  readonly type: Type;
  /** What it holds, where that can be seen without running a getter. */
  readonly current: unknown;
  readonly isReadable: boolean;
  readonly isWritable: boolean;
  get(): unknown;
  set(value: unknown): void;
}

export interface PathOptions {
  readonly reflector: Reflector;
  readonly conversion: ConversionService;
  /** Whether what is missing on the way is made. */
  readonly grows: boolean;
  /** The most items that a list may grow to. */
  readonly limit: number;
}

/** One step of a path, as its slot needs to know it. */
interface SlotContext {
  readonly type: Type;
  readonly limit: number;
  /** Makes an item for a gap, where paths grow. */
  readonly newItem: ((type: Type) => unknown) | undefined;
  readonly refuse: (reason: string) => BeansError;
}

type Accessors = Record<string, (value?: unknown) => unknown>;

/** How far past its end a list may be set. A slip in an index should not fill the memory. */
const WIDEST_GAP = 10_000;

export function slotAt(bean: unknown, steps: readonly PathStep[], options: PathOptions): PropertySlot {
  const { reflector, conversion, grows, limit } = options;
  const classes: Class[] = [];
  const refusal = (length: number, reason: string, hint?: string): BeansError => {
    const owner = length === 0 ? 'the bean' : `"${formatPropertyPath(steps.slice(0, length))}"`;
    const path = formatPropertyPath(steps);
    const message = `cannot follow "${path}": ${owner} is ${reason}`;
    return failure('invalid-property-path', undefined, { message, subject: path, hint });
  };
  const create = (type: Type, length: number): unknown => {
    const made = emptyValue(type, reflector, classes);
    if (made !== undefined) return made;
    const hint = 'state a class in beanTypes whose constructor needs no arguments';
    throw refusal(length, `missing, and no empty value of the type ${describeType(type)} can be made`, hint);
  };

  let slot: PropertySlot | undefined;
  for (const [index, { kind, name }] of steps.entries()) {
    let holder = slot ? slot.get() : bean;
    if (grows && slot && (holder === null || holder === undefined)) {
      slot.set(create(slot.type, index));
      // A setter may keep a copy.
      holder = slot.get();
    }
    const refuse = (reason: string): BeansError => refusal(index, describeValue(holder) + reason);
    if (!hasMembers(holder)) throw refuse('');
    if (grows) classes.push(...ancestry(classOf(holder) ?? Object));
    const declared = slot?.type ?? UNKNOWN;
    if (kind === 'property') {
      slot = propertySlot(holder, declared, name, reflector);
      continue;
    }
    const type = reflector.entryType(declared, name);
    const context = { type, limit, refuse, newItem: grows ? (item: Type) => create(item, index + 1) : undefined };
    if (Array.isArray(holder)) slot = itemSlot(holder, name, context);
    else if (holder instanceof Map) {
      slot = entrySlot(holder, declared.kind === 'map' ? conversion.convert(name, declared.key) : name, type);
    } else if (isPlainObject(holder)) slot = keySlot(holder, name, type);
    else if (Symbol.iterator in holder) slot = iteratedSlot(holder as Iterable<unknown>, name, context);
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
    current: member?.value,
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

function itemSlot(list: unknown[], key: string, { type, limit, newItem, refuse }: SlotContext): PropertySlot {
  const index = toIndex(key, refuse);
  if (index > list.length + WIDEST_GAP) throw refuse(` of ${list.length}, and ${key} is too far past its end`);
  if (index >= list.length && index >= limit) throw refuse(` of ${list.length}, which may grow to ${limit} at most`);
  const isWritable = index < list.length ? !Object.isFrozen(list) : Object.isExtensible(list);
  return {
    type: type.kind === 'unknown' ? inferredType(list[index]) : type,
    current: list[index],
    isReadable: index < list.length || (!!newItem && isWritable && !isOpen(type)),
    isWritable,
    get() {
      while (newItem && isWritable && list.length <= index)
        list.push(isScalarType(type) ? zeroOf(type) : newItem(type));
      if (index >= list.length) throw refuse(` of ${list.length}, which has no item ${key}`);
      return list[index];
    },
    set(value) {
      if (!isWritable) throw refuse(', which is frozen');
      while (list.length < index) list.push(newItem ? zeroOf(type) : null);
      list[index] = value;
    },
  };
}

/** An item of a Set or another iterable, by its position. Only a Set's can be replaced. */
function iteratedSlot(items: Iterable<unknown>, key: string, { type, refuse }: SlotContext): PropertySlot {
  const index = toIndex(key, refuse);
  let position = 0;
  for (const current of items) {
    if (position++ < index) continue;
    return {
      type: type.kind === 'unknown' ? inferredType(current) : type,
      current,
      isReadable: true,
      isWritable: items instanceof Set,
      get: () => (items instanceof Set ? [...(items as Set<unknown>)][index] : current),
      set(value) {
        if (!(items instanceof Set)) throw refuse(', whose items cannot be set');
        const replaced = [...(items as Set<unknown>)].with(index, value);
        items.clear();
        for (const item of replaced) items.add(item);
      },
    };
  }
  throw refuse(` of ${position}, which has no item ${key}`);
}

function toIndex(key: string, refuse: SlotContext['refuse']): number {
  if (!/^\d+$/.test(key)) throw refuse(`, and "${key}" is not an index`);
  return Number(key);
}

/** What fills a gap in a list that grows, as in a new array of Java's. */
function zeroOf(type: Type): unknown {
  if (!refusesNull(type)) return null;
  return type.kind === 'number' ? 0 : false;
}

function entrySlot(map: Map<unknown, unknown>, key: unknown, type: Type): PropertySlot {
  return {
    type: type.kind === 'unknown' ? inferredType(map.get(key)) : type,
    current: map.get(key),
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
    current: member?.value,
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
