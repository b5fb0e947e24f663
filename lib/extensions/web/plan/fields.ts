import type { Reflection, Type } from '../../../extension.js';

export interface DataField {
  readonly name: string;
  readonly type: Type;
  readonly isRequired: boolean;
  readonly allowsNull: boolean;
  readonly setter: string | undefined;
}

/** The keys that could lead from an object to a prototype. */
export const UNSAFE_KEYS: readonly string[] = ['__proto__', 'constructor', 'prototype'];

/** The fields of an object type that a client may see and set: none that is private and has no setter, and no function. */
export function fieldsOf(type: Type, types: Reflection): DataField[] {
  const isClass = !(type.kind === 'declared' && type.isStructural);
  return types.propertyNames(type).flatMap((name) => {
    const info = types.property(type, name);
    if (!info || UNSAFE_KEYS.includes(name) || info.type.kind === 'function' || (info.isPrivate && !info.setter))
      return [];
    const mayLack = info.isOptional || (isClass && (!!info.setter || types.startsWithValue(type, name)));
    const allowsNull = !!(info.allowsNull || info.type.isNullable || info.setter);
    return { name, type: info.type, isRequired: !mayLack && !allowsNull, allowsNull, setter: info.setter };
  });
}
