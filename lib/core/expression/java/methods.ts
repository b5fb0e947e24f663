// The methods that Java's values have and JavaScript's lack, or have with another meaning.
import { COLLECTION_METHODS, LIST_METHODS, MAP_METHODS } from './collection-methods.js';
import { isCollection, isDictionary } from './collections.js';
import { areEqual, compare } from './equality.js';
import { exactValue, isNumeric, isReal, widthOf, type Numeric } from './numbers.js';
import { STRING_METHODS } from './string-methods.js';
import { cast, javaText, toNumeric } from './text.js';
import { nameOfClass, TypeToken, type JavaMethod, type Methods } from './types.js';

type NamedLikeAClass = { readonly name: string };

const NUMBER_CLASSES = {
  int: 'Integer',
  whole: 'Integer',
  long: 'Long',
  big: 'Long',
  float: 'Float',
  double: 'Double',
};

const OBJECT_METHODS: Methods<unknown> = {
  toString: (self: unknown) => javaText(self),
  equals: (self, other) => areEqual(self, other) && (!isNumeric(self) || isReal(self) === isReal(other as Numeric)),
  getClass: classOf,
};

const NUMBER_METHODS: Methods<Numeric> = {
  intValue: (self) => cast('int', self),
  longValue: (self) => cast('long', self),
  floatValue: (self) => cast('float', self),
  doubleValue: (self) => cast('double', self),
  shortValue: (self) => Number(BigInt.asIntN(16, BigInt(cast('int', self).value))),
  byteValue: (self) => Number(BigInt.asIntN(8, BigInt(cast('int', self).value))),
  isNaN: (self) => Number.isNaN(exactValue(self)),
  isInfinite: (self) => Math.abs(Number(exactValue(self))) === Infinity,
  compareTo: (self, other) => compare(self, toNumeric(other)),
};

const BOOLEAN_METHODS: Methods<boolean> = { booleanValue: (self) => self, compareTo: compare };

const DATE_METHODS: Methods<Date> = {
  getTime: (self) => cast('long', self.getTime()),
  before: (self, other) => compare(self, other) < 0,
  after: (self, other) => compare(self, other) > 0,
  compareTo: compare,
};

const CLASS_METHODS: Methods<NamedLikeAClass> = {
  getName: nameOfClass,
  getSimpleName: (self) => self.name,
};

export function javaMethod(target: unknown, name: string): JavaMethod<unknown> | undefined {
  return tablesFor(target).find((table) => Object.hasOwn(table, name))?.[name] as JavaMethod<unknown> | undefined;
}

export function javaMethodNames(target: unknown): string[] {
  return tablesFor(target).flatMap((table) => Object.keys(table));
}

function tablesFor(target: unknown): Methods[] {
  if (typeof target === 'string') return [STRING_METHODS, OBJECT_METHODS];
  if (typeof target === 'boolean') return [BOOLEAN_METHODS, OBJECT_METHODS];
  if (typeof target === 'function') return [CLASS_METHODS, OBJECT_METHODS];
  if (isNumeric(target)) return [NUMBER_METHODS, OBJECT_METHODS];
  if (Array.isArray(target)) return [LIST_METHODS, COLLECTION_METHODS, OBJECT_METHODS];
  if (isCollection(target)) return [COLLECTION_METHODS, OBJECT_METHODS];
  if (isDictionary(target)) return [MAP_METHODS, OBJECT_METHODS];
  return target instanceof Date ? [DATE_METHODS, OBJECT_METHODS] : [OBJECT_METHODS];
}

/** Only a name, since the real constructor would lead on to `Function` and `Object`. */
function classOf(value: unknown): TypeToken {
  if (typeof value === 'string') return new TypeToken('java.lang.String');
  if (typeof value === 'boolean') return new TypeToken('java.lang.Boolean');
  if (typeof value === 'function') return new TypeToken('java.lang.Class');
  if (isNumeric(value)) return new TypeToken(`java.lang.${NUMBER_CLASSES[widthOf(value)]}`);
  if (Array.isArray(value)) return new TypeToken('java.util.ArrayList');
  return new TypeToken(nameOfClass((Object.getPrototypeOf(value) as object | null)?.constructor ?? Object));
}
