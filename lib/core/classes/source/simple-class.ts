// Most plain classes begin with fields and a constructor so simple that the parser need not be loaded for them.
// What is read here is exactly what the parser would give. Anything else is left to it.
import type { FieldInfo } from '../types/shape.js';
import { UNKNOWN, type Signature, type Type } from '../types/type.js';
import { inferredType } from '../values.js';

export interface SimpleClass {
  /** Undefined where it takes the parser to tell. */
  readonly constructors: readonly Signature[] | undefined;
  /** Some of its fields. */
  readonly fields: ReadonlyMap<string, FieldInfo>;
}

const HEAD = /^class\b[\w$.\s]*\{/;
const FIELD = /\s*(#?[\w$]+)(?:\s*=\s*(\d+(?:\.\d+)?|'[^'\\]*'|"[^"\\]*"|true|false|null))?\s*;/y;
const CONSTRUCTOR = /\s*constructor\s*\(([\w$,\s]*)\)\s*\{/y;
const ASSIGNMENT = /\s*this\.([\w$]+)\s*=\s*(\d+(?:\.\d+)?|'[^'\\]*'|"[^"\\]*"|[\w$]+)\s*(?:;|(?=\}))/y;
const END = /\s*\}/y;

export function simpleClass(code: string): SimpleClass {
  let offset = HEAD.exec(code)?.[0].length ?? code.length;
  const next = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const match = pattern.exec(code);
    if (match) offset = pattern.lastIndex;
    return match;
  };
  const fields = new Map<string, FieldInfo>();
  for (let match = next(FIELD); match; match = next(FIELD)) fields.set(match[1]!, fieldOf(match[2] ?? 'null', []));

  const names = next(CONSTRUCTOR)?.[1]
    ?.split(',')
    .flatMap((name) => name.trim() || []);
  for (let match = names && next(ASSIGNMENT); match; match = next(ASSIGNMENT)) {
    const declared = fields.get(match[1]!);
    const assigned = fieldOf(match[2]!, names!);
    const type = declared && declared.type.kind !== 'unknown' ? declared.type : assigned.type;
    fields.set(match[1]!, { ...assigned, type, start: assigned.start ?? declared?.start });
  }

  const isConstructorRead = !names || next(END) !== null;
  const rest = code.slice(offset);
  const isSettled = (name: string): boolean =>
    !name.startsWith('#') && isConstructorRead && !rest.includes('constructor') && !isDeclaredIn(rest, name);
  const parameters = names?.map((name) => ({ name, type: UNKNOWN, isOptional: false, isRest: false }));
  return {
    constructors:
      parameters && !code.includes('arguments') ? [{ parameters, returns: UNKNOWN, isStrict: false }] : undefined,
    fields: new Map([...fields].filter(([name]) => isSettled(name))),
  };
}

function fieldOf(value: string, parameters: readonly string[]): FieldInfo {
  return { type: typeOfLiteral(value), isWritable: true, isOptional: false, start: startOf(value, parameters) };
}

function startOf(value: string, parameters: readonly string[]): FieldInfo['start'] {
  if (parameters.includes(value)) return 'argument';
  return value === 'null' || value === 'undefined' ? undefined : 'value';
}

function typeOfLiteral(text: string): Type {
  if (/^(\d+n)$/.test(text)) return inferredType(0n);
  if (/^\d|^(Infinity|NaN)$/.test(text)) return inferredType(0);
  if (text === 'true' || text === 'false') return inferredType(true);
  return /^['"]/.test(text) ? inferredType('') : UNKNOWN;
}

/** Whether the name may stand for a member there: it appears other than after a dot. */
function isDeclaredIn(code: string, name: string): boolean {
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + 1)) {
    if (!/[.\w$]/.test(code.charAt(at - 1)) && !/[\w$]/.test(code.charAt(at + name.length))) return true;
  }
  return false;
}
