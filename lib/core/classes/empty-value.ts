import type { Class } from '../definitions/document.js';
import type { Reflector } from './reflection/reflector.js';
import { unionMembers, type Type } from './types/type.js';

/**
 * A new, empty value of the type, for a path to lead through. Undefined if the type has none.
 * `known` are classes that a declared type may stand for, though no loaded module is known to export them.
 */
export function emptyValue(type: Type, reflector: Reflector, known: readonly Class[]): unknown {
  const [only, other] = unionMembers(type).filter(({ kind }) => kind !== 'null');
  if (!only || other) return undefined;
  if (only.kind === 'array') return [];
  if (only.kind === 'set') return new Set();
  if (only.kind === 'map') return new Map();
  if (only.kind === 'record' || reflector.isOptionsBag(only)) return {};
  const isNamed = (each: Class): boolean => only.kind === 'declared' && each.name === only.name;
  const Class = reflector.classOf(only) ?? known.find((each) => isNamed(each) && reflector.isDeclaredAs(only, each));
  if (!Class || reflector.isAbstract(Class)) return undefined;
  const takesNothing = reflector
    .constructors(Class)
    ?.some(({ parameters, isStrict }) => !isStrict || parameters.every((each) => each.isOptional || each.isRest));
  return takesNothing === false ? undefined : Reflect.construct(Class, []);
}
