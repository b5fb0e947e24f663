import { isPlainObject } from '../../definitions/plain-data.js';
import { describeType } from '../types/describe-type.js';
import type { Reflector } from '../reflection/reflector.js';
import { LIBRARY_ID } from '../types/shape.js';
import { isOpen, type Type } from '../types/type.js';
import { hasMembers } from '../values.js';
import type { Converter, ConverterEntry, Expander } from './converters.js';
import { TypeDescriptor } from './type-descriptor.js';

/** The user's converters. Of those that serve a target, the one with the narrowest source wins, and then the latest. */
export class ConverterRegistry {
  /** The latest first. */
  #entries: readonly ConverterEntry[] = [];

  add(entries: readonly ConverterEntry[]): void {
    this.#entries = [...entries.toReversed(), ...this.#entries];
  }

  /** The other's converters come after these. */
  inherit(other: ConverterRegistry): void {
    this.#entries = [...new Set([...this.#entries, ...other.#entries])];
  }

  remove(source: Type | undefined, target: Type, reflector: Reflector): void {
    const isFromSource = (each: Type | undefined): boolean => !each || (!!source && isSame(each, source, reflector));
    this.#entries = this.#entries.filter(
      (entry) => !isSame(entry.target, target, reflector) || !isFromSource(entry.source),
    );
  }

  forValue(value: unknown, target: Type, reflector: Reflector): Converter | undefined {
    const entries = this.#serving(target, reflector);
    if (entries.length === 0) return undefined;
    const isDone = isAlready(value, target, reflector);
    // Only a converter from the target type itself is meant for a value that has that type.
    const taking = entries.filter(({ source }) =>
      source ? reflector.isInstance(value, source) && (!isDone || isSame(source, target, reflector)) : !isDone,
    );
    return firstWilling(taking, reflector.typeOfValue(value), target, reflector);
  }

  forType(from: Type, target: Type, reflector: Reflector): Converter | undefined {
    const taking = this.#serving(target, reflector).filter(
      ({ source }) => !source || reflector.fits(from, source) !== 'no',
    );
    return firstWilling(taking, from, target, reflector);
  }

  expanderFor(target: Type, reflector: Reflector): Expander | undefined {
    return this.#serving(target, reflector).find((entry) => !entry.servesSubclasses)?.expander;
  }

  #serving(target: Type, reflector: Reflector): ConverterEntry[] {
    return this.#entries.filter(
      (entry) =>
        isSame(entry.target, target, reflector) ||
        (entry.servesSubclasses && reflector.fits(target, entry.target) === 'yes'),
    );
  }
}

/** Whether what is made for one type is meant for the other. An open type of items stands for any. */
export function isSame(made: Type, wanted: Type, reflector: Reflector): boolean {
  const agree = (a: Type, b: Type): boolean => isOpen(a) || isOpen(b) || isSame(a, b, reflector);
  if (made.kind === 'class' && wanted.kind === 'class') return made.class === wanted.class;
  if (made.kind === 'declared' && wanted.kind === 'class') return isSame(wanted, made, reflector);
  if (made.kind === 'class' && wanted.kind === 'declared') {
    const { name } = made.class;
    return wanted.id === LIBRARY_ID + name || (name === wanted.name && reflector.fits(made, wanted) !== 'no');
  }
  if (made.kind === 'declared' && wanted.kind === 'declared') return made.id === wanted.id;
  if (made.kind === 'number' && wanted.kind === 'number') return !made.isInteger || !!wanted.isInteger;
  if (made.kind !== wanted.kind) return false;
  if ('element' in made && 'element' in wanted) return agree(made.element, wanted.element);
  if (made.kind === 'map' && wanted.kind === 'map')
    return agree(made.key, wanted.key) && agree(made.value, wanted.value);
  return describeType(made) === describeType(wanted);
}

function firstWilling(entries: ConverterEntry[], from: Type, to: Type, reflector: Reflector): Converter | undefined {
  const isWithin = (a: Type | undefined, b: Type | undefined): boolean => !b || (!!a && reflector.fits(a, b) === 'yes');
  const breadth = ({ source }: ConverterEntry): number =>
    entries.filter((other) => isWithin(other.source, source) && !isWithin(source, other.source)).length;
  for (const entry of entries.toSorted((a, b) => breadth(a) - breadth(b))) {
    const converter = entry.converterFor(new TypeDescriptor(from, reflector), new TypeDescriptor(to, reflector));
    if (converter) return converter;
  }
  return undefined;
}

function isAlready(value: unknown, target: Type, reflector: Reflector): boolean {
  if (target.kind === 'array' && Array.isArray(value)) {
    return value.every((item) => reflector.isInstance(item, target.element));
  }
  if (target.kind !== 'declared') return reflector.isInstance(value, target);
  const isBean = hasMembers(value) && !isPlainObject(value) && !(value instanceof Map) && !Array.isArray(value);
  return isBean && reflector.isInstance(value, target);
}
