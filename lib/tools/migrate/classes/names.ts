import { capitalized } from '../../java/declarations.js';

const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield`;
/** What TypeScript refuses as a type's name, and the globals that generated code itself needs. */
const TAKEN_TYPES = `any as bigint boolean infer keyof never number object readonly string symbol unique unknown
  Array BigInt Date Error Map Object Promise Record RegExp Set`;

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{Nd}_$]*$/u;
const LONGEST_NAME = 100;

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** A name with a package, every part of which can be that of a file or a folder. */
export function isClassName(name: string): boolean {
  const parts = name.split('.');
  const isUsable = (part: string): boolean =>
    isIdentifier(part) && !part.startsWith('$') && part.length <= LONGEST_NAME;
  return parts.length > 1 && name.length <= 3 * LONGEST_NAME && parts.every(isUsable);
}

export function canNameAClass(name: string): boolean {
  return !isAmong(`${RESERVED} ${TAKEN_TYPES}`, name);
}

export function parameterName(name: string): string {
  const identifier = isIdentifier(name) ? name : camelCase(name);
  return isAmong(`${RESERVED} constructor`, identifier) ? `${identifier}_` : identifier;
}

export function pascalCase(text: string): string {
  const name = (text.match(/[\p{L}\p{Nd}]+/gu) ?? [])
    .map(capitalized)
    .join('')
    .slice(-LONGEST_NAME / 2);
  return /^\p{L}/u.test(name) ? capitalized(name) : `Bean${name}`;
}

export function camelCase(text: string): string {
  return pascalCase(text).replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (start) => start.toLowerCase());
}

/** As it is written where a member is declared. */
export function memberName(name: string): string {
  if (name === 'constructor') return `['constructor']`;
  return isIdentifier(name) ? name : quoted(name);
}

export function quoted(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** The name, or the name with the first number that makes it new. */
export function unusedName(name: string, isUsed: (name: string) => boolean): string {
  let unused = name;
  for (let count = 2; isUsed(unused); count++) unused = `${name}${count}`;
  return unused;
}

function isAmong(words: string, name: string): boolean {
  return words.split(/\s+/).includes(name);
}
