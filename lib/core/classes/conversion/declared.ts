import { describeType } from '../types/describe-type.js';
import type { Reflector } from '../reflection/reflector.js';
import type { Type } from '../types/type.js';
import { findMember } from '../values.js';
import { toObject, type Convert } from './collections.js';
import { mismatch, withArticle } from './mismatch.js';

/** A map or a plain object for an interface, as an options bag or as a stand-in that has its methods. */
export function toDeclared(value: object, target: Type, reflector: Reflector, convert: Convert): object {
  const { methods } = reflector.requiredMembers(target);
  // A Map may be just what a cache interface asks for.
  if (value instanceof Map && methods.length > 0 && methods.every((name) => name in Map.prototype)) return value;
  const has = (name: string): boolean => (value instanceof Map ? value.has(name) : !!findMember(value, name));
  if (!reflector.isOptionsBag(target) && methods.length > 0) {
    if (!methods.some(has))
      throw mismatch(value, withArticle(describeType(target)), `it has no method ${methods[0]}()`);
    // An object with behaviour is a bean in its own right, and must not be copied.
    if (!(value instanceof Map)) return value;
  }
  return toObject(value, (key) => reflector.entryType(target, key), convert);
}
