// Types, signatures and shapes from their stored form.
import type { FieldInfo, Shape } from '../../core/classes/types/shape.js';
import {
  UNKNOWN,
  type DeclaredType,
  type ParameterInfo,
  type Signature,
  type Type,
} from '../../core/classes/types/type.js';
import type {
  StoredMethods,
  StoredParameter,
  StoredShape,
  StoredSignature,
  StoredType,
  StoredTypes,
} from './format.js';

const LISTS = ['members', 'items', 'typeArguments', 'parts'];
const SINGLES = ['element', 'key', 'value', 'of'];

/** The type with `refer` applied to each type in it. */
export function flattenType(type: Type, refer: (inner: Type) => unknown): StoredType {
  if (type.kind === 'class') return { ...type, class: type.class === Intl.Locale ? 'Intl.Locale' : type.class.name };
  if (type.kind === 'enum') return { ...type, members: [...type.members] };
  return mapInner(type, refer, (fields: ReadonlyMap<string, Type>) => [...fields].map(([key, it]) => [key, refer(it)]));
}

/** Equal for two declared types that have the same shape. */
export function shapeKey({ id, typeArguments, parts = [] }: DeclaredType): string {
  const keyOf = (type: Type): unknown => Object.entries(flattenType(type, keyOf)).sort(([a], [b]) => (a < b ? -1 : 1));
  return typeArguments.length + parts.length === 0
    ? id
    : JSON.stringify([id, typeArguments.map(keyOf), parts.map(keyOf)]);
}

function mapInner(type: object, map: (inner: never) => unknown, mapFields: (fields: never) => unknown): StoredType {
  const mapped = (key: string, value: unknown): unknown => {
    if (LISTS.includes(key)) return (value as never[]).map((each) => map(each));
    if (key === 'fields') return mapFields(value as never);
    return SINGLES.includes(key) && (type as Type).kind !== 'literal' ? map(value as never) : value;
  };
  const entries = Object.entries(type).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, mapped(key, value)]));
}

/** Restores each part when it is first asked for, and once. */
export class TypeTable {
  readonly #stored: StoredTypes;
  readonly #types: Type[] = [];
  readonly #members: Omit<Shape, 'constructors'>[] = [];

  constructor(stored: StoredTypes) {
    this.#stored = stored;
  }

  type(index: number): Type {
    return (this.#types[index] ??= this.#restore(this.#stored.types[index]!));
  }

  shape(stored: StoredShape): Shape {
    const members = (this.#members[stored[0]] ??= this.#restoreMembers(stored[0]));
    const { isAbstract, isComplete, fields, methods, staticMethods, otherKeys, bases, interfaces } = members;
    const constructors = stored[1] && this.signatures(stored[1]);
    return { isAbstract, isComplete, constructors, fields, methods, staticMethods, otherKeys, bases, interfaces };
  }

  signatures(overloads: readonly StoredSignature[]): Signature[] {
    return overloads.map((stored) => {
      const parameters: ParameterInfo[] = [];
      for (let at = 2; at < stored.length; at++) parameters.push(this.#parameter(stored[at] as StoredParameter));
      return { parameters, returns: this.type(stored[0]), isStrict: stored[1] };
    });
  }

  #parameter(stored: StoredParameter): ParameterInfo {
    if (typeof stored === 'string') return { name: stored, type: UNKNOWN, isOptional: false, isRest: false };
    const [name, type, isOptional, isRest] = stored;
    return { name: name ?? undefined, type: this.type(type), isOptional, isRest };
  }

  #restoreMembers(index: number): Omit<Shape, 'constructors'> {
    const stored = this.#stored.members[index]!;
    const methods = (list: StoredMethods): Shape['methods'] =>
      new Map(list.map(([name, overloads]) => [name, this.signatures(overloads)]));
    const fields = stored.fields.map(([name, type, isWritable, isOptional, start, traits]): [string, FieldInfo] => {
      return [name, { type: this.type(type), isWritable, isOptional, start: start ?? undefined, ...traits }];
    });
    return {
      ...stored,
      fields: new Map(fields),
      methods: methods(stored.methods),
      staticMethods: methods(stored.staticMethods),
      otherKeys: stored.otherKeys === undefined ? undefined : this.type(stored.otherKeys),
      bases: stored.bases.map((each) => this.type(each)),
      interfaces: stored.interfaces.map((each) => this.type(each)),
    };
  }

  #restore(stored: StoredType): Type {
    if (stored.kind === 'unknown') return UNKNOWN;
    if (stored.kind === 'enum') return { ...stored, members: new Map(stored.members as []) } as unknown as Type;
    if (stored.kind === 'class') {
      const Class: unknown = stored.class === 'Intl.Locale' ? Intl.Locale : globalThis[stored.class as 'Date'];
      return { ...stored, class: Class } as Type;
    }
    const fields = (pairs: [string, number][]): unknown => new Map(pairs.map(([key, it]) => [key, this.type(it)]));
    return mapInner(stored, (index: number) => this.type(index), fields) as Type;
  }
}
