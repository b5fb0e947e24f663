// Reads a module's exports alike whether it is an ES module or CommonJS, whose exports may arrive only under `default`.
import { findMember, hasMembers, memberNames } from '../values.js';

/** The object that has the export as a member. */
export function holderOf(exports: object, name: string): object | undefined {
  const commonJs = memberOf(exports, 'default');
  if (name === 'default') return memberOf(commonJs, '__esModule') ? (commonJs as object) : exports;
  return [exports, commonJs].find((each): each is object => findMember(each, name) !== undefined);
}

/** `path` is an export's name, and then those of members nested in it. */
export function exportAt(exports: object, path: readonly string[]): unknown {
  const name = path[0]!;
  // With no prototype, as an ES module has none, whatever it gives is its own.
  const own: unknown = name === 'default' || Reflect.getPrototypeOf(exports) ? undefined : Reflect.get(exports, name);
  const outermost = own ?? memberOf(holderOf(exports, name), name);
  return path.length === 1 ? outermost : path.slice(1).reduce(memberOf, outermost);
}

export function exportNames(exports: object): string[] {
  const commonJs = memberOf(exports, 'default');
  const names = [...Object.keys(exports), ...(hasMembers(commonJs) ? Object.keys(commonJs) : [])];
  return [...new Set(names)].filter((name) => name !== '__esModule' && name !== 'module.exports');
}

/** The names that could stand where `path` goes wrong, each with the part of the path that is right. */
export function namesNear(exports: object, path: readonly string[]): { lead: readonly string[]; names: string[] } {
  let length = path.length - 1;
  while (length > 0 && exportAt(exports, path.slice(0, length)) === undefined) length--;
  const lead = path.slice(0, length);
  return { lead, names: length === 0 ? exportNames(exports) : memberNames(exportAt(exports, lead)) };
}

export function memberOf(holder: unknown, name: string): unknown {
  return findMember(holder, name) && (holder as Record<string, unknown>)[name];
}
