import { entriesOf, isCollection, isDictionary, itemsOf, listOf, mapOf } from '../expression/java/collections.js';
import { areEqual, compare } from '../expression/java/equality.js';
import { calculate, exactValue, isNumeric, plain, widthOf } from '../expression/java/numbers.js';
import {
  cast,
  convertedText,
  describe,
  encodingOf,
  javaText,
  toBoolean,
  toIndex,
  toInt,
  toNumeric,
} from '../expression/java/text.js';
import { nameOfClass, TypeToken } from '../expression/java/types.js';

/**
 * Values as Java has them, for the twin of a Java class. In an expression a number knows whether it is an int, a long,
 * a float or a double, even inside a collection, and these keep that. They throw an `ExpressionFault`.
 */
export const java = {
  // Text.
  text: javaText,
  joinedText: convertedText,
  describe,
  nameOfClass,
  // Conversion.
  plain,
  cast,
  toBoolean,
  toInt,
  toIndex,
  toNumeric,
  toEncoding: encodingOf,
  // Numbers and order.
  isNumeric,
  widthOf,
  exactValue,
  calculate,
  compare,
  areEqual,
  // Collections and classes.
  isCollection,
  isDictionary,
  itemsOf,
  entriesOf,
  listOf,
  mapOf,
  isClass: (value: unknown): boolean => typeof value === 'function' || value instanceof TypeToken,
} as const;
