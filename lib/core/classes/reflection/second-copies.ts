// One package may be in a process twice, and the classes of its two copies are strangers to each other.
import { isInPackage } from '../modules/module-paths.js';
import type { Reflector } from './reflector.js';
import type { Type } from '../types/type.js';
import { ancestry, memberNames } from '../values.js';

/** False for the application's own types, so that a file with many faults is not searched for each. */
export function mayHaveCopies(type: Type, reflector: Reflector): boolean {
  if (type.kind === 'declared') return isInPackage(type.id);
  const origin = type.kind === 'class' ? reflector.classes.origins.of(type.class) : undefined;
  return type.kind === 'class' && (!origin || isInPackage(origin.file));
}

/** A hint for where a value does not fit its target, if it is of another copy of that very type. */
export function secondCopyHint(what: string, value: Type, target: Type, reflector: Reflector): string | undefined {
  if (!mayHaveCopies(target, reflector)) return undefined;
  const Class = reflector.classOf(value);
  if (Class && target.kind === 'class') {
    const wanted = target.class;
    const namesake = ancestry(Class).find((each) => each !== wanted && each.name === wanted.name);
    if (!namesake || memberNames(namesake.prototype).join() !== memberNames(wanted.prototype).join()) return undefined;
    if (!mayHaveCopies({ kind: 'class', class: namesake }, reflector)) return undefined;
    return (
      `${what} is of a second copy of ${wanted.name}: its package is loaded twice, as an ES module and as CommonJS ` +
      'or in two versions. A bean file imports it, so import it in your code too, and install one version'
    );
  }
  if (target.kind !== 'declared') return undefined;
  const isCopy = reflector
    .supertypes(value)
    .some(
      (each) =>
        each.kind === 'declared' && each.id !== target.id && withinPackage(each.id) === withinPackage(target.id),
    );
  return isCopy ? `${what} is of a second copy of ${target.name}: its package is installed twice` : undefined;
}

function withinPackage(id: string): string {
  return id.slice(id.lastIndexOf('node_modules'));
}
