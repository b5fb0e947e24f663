// Type patterns against classes, against declared types and against values.
import { namedType } from '../../classes/types/named-types.js';
import type { Type } from '../../classes/types/type.js';
import { classOf, hasMembers } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { matchesName } from '../../definitions/name-pattern.js';
import { isPlainObject } from '../../definitions/plain-data.js';
import { annotationsOf } from './annotations.js';
import type { ClassIndex, KnownType } from './class-index.js';
import type { NamePattern, TypePattern } from './syntax.js';
import { align } from './verdicts.js';

type Annotated = readonly (readonly [name: string, value: unknown])[];

const GENERATED_ENDING = '$$';

export function hasWildcard(name: string): boolean {
  return name.includes('*') || name.includes('..');
}

export function simpleNameOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

export function matchesClass(pattern: TypePattern, Class: Class, types: ClassIndex): boolean {
  return matchesKnown(pattern, types.of(Class), types);
}

export function matchesKnown(pattern: TypePattern, type: KnownType, types: ClassIndex): boolean {
  const annotations = (): Annotated => (type.class ? annotationsOf(type.class) : []);
  return evaluate(pattern, annotations, (name) => {
    if (name.isArray) return false;
    if (!name.includesSubtypes || !type.class) return isNamed(name.name, type, types);
    if (namedType(name.name)?.kind === 'any') return true;
    return someInLineage(name, type.class, types, (each) => isNamed(name.name, each, types));
  });
}

/** A generated subclass is in its class's package, and its name is the class's with an ending that nobody writes. */
export function matchesSubclassOf(pattern: TypePattern, Class: Class, types: ClassIndex): boolean {
  const { simpleName, names, hasPackage } = types.of(Class);
  const subclass = {
    simpleName: simpleName + GENERATED_ENDING,
    names: names.map((name) => name + GENERATED_ENDING),
    hasPackage,
    declares: () => false,
  };
  const fits = (name: NamePattern): boolean =>
    name.includesSubtypes ? matchesClass(name, Class, types) : matchesKnown(name, subclass, types);
  return evaluate(pattern, () => [], fits);
}

/** Interfaces are passed over where the pattern names a class, since finding them takes reading source. */
export function someInLineage(
  pattern: TypePattern,
  Class: Class,
  types: ClassIndex,
  test: (type: KnownType) => boolean,
): boolean {
  const namesClass = pattern.kind === 'name' && !hasWildcard(pattern.name) && types.resolve(pattern.name);
  for (const each of types.lineageOf(Class, !namesClass)) if (test(each)) return true;
  return false;
}

/** The class is of the type, or of one below it. */
export function isSubtype(pattern: TypePattern, Class: Class, types: ClassIndex): boolean {
  return matchesClass(withSubtypes(pattern), Class, types);
}

export function withSubtypes(pattern: TypePattern): TypePattern {
  return pattern.kind === 'name' ? { ...pattern, includesSubtypes: true } : pattern;
}

/** An annotation has only a simple name, so the pattern's package is not looked at. */
export function matchesAnnotation(pattern: TypePattern, name: string): boolean {
  return evaluate(
    pattern,
    () => [],
    (each) => matchesName(simpleNameOf(each.name), simpleNameOf(name)),
  );
}

export function hasAnnotations(patterns: readonly TypePattern[], annotations: Annotated): boolean {
  return patterns.every((pattern) =>
    evaluate(
      pattern,
      () => annotations,
      () => true,
    ),
  );
}

export function isAnything(pattern: TypePattern): boolean {
  if (pattern.kind !== 'name' || pattern.isArray) return false;
  return pattern.name === '*' || (pattern.includesSubtypes && namedType(pattern.name)?.kind === 'any');
}

/** Undefined where the declaration says too little. */
export function matchesDeclared(pattern: TypePattern, type: Type, types: ClassIndex): boolean | undefined {
  if (isAnything(pattern)) return true;
  const isVague = ['unknown', 'any', 'union', 'literal', 'enum'].includes(type.kind) || type.isInferred;
  if (isVague) return undefined;
  const Class = types.reflector.classOf(type);
  const known = Class ? types.of(Class) : type.kind === 'declared' && types.ofDeclared(type);
  return evaluate(
    pattern,
    () => (Class ? annotationsOf(Class) : []),
    (name) => {
      if (name.isArray) return type.kind === 'array';
      if (known) return matchesKnown(name, known, types);
      return name.name === 'void' ? type.kind === 'null' : namedType(name.name)?.kind === type.kind;
    },
  );
}

/** Null is of every type but a primitive one, as it is to a parameter. */
export function matchesValue(pattern: TypePattern, value: unknown, types: ClassIndex): boolean {
  const Class = hasMembers(value) ? classOf(value) : undefined;
  return evaluate(
    pattern,
    () => (Class ? annotationsOf(Class) : []),
    (name) => {
      const type = name.isArray ? namedType('Array') : namedType(name.name);
      if (name.name === '*' && !name.isArray) return true;
      if (value === null || value === undefined) return !/^[a-z]+$/.test(name.name) || name.isArray;
      if (type) return isOfType(value, type);
      if (/^(java\.lang\.)?(Throwable|(Runtime)?Exception)$/.test(name.name)) return value instanceof Error;
      return Class !== undefined && isSubtype(name, Class, types);
    },
  );
}

function isOfType(value: unknown, type: Type): boolean {
  switch (type.kind) {
    case 'any':
      return true;
    case 'number':
      return type.isInteger ? Number.isInteger(value) : typeof value === 'number';
    case 'array':
      return Array.isArray(value);
    case 'set':
      return value instanceof Set;
    case 'map':
    case 'record':
      return isPlainObject(value) || (type.kind === 'map' && value instanceof Map);
    case 'class':
      return value instanceof type.class;
    default:
      return typeof value === (type.kind === 'constructor' ? 'function' : type.kind);
  }
}

function evaluate(pattern: TypePattern, annotations: () => Annotated, test: (name: NamePattern) => boolean): boolean {
  switch (pattern.kind) {
    case 'name':
      return test(pattern);
    case 'annotated':
      return annotations().some(([name]) => matchesAnnotation(pattern.annotation, name));
    case 'not':
      return !evaluate(pattern.operand, annotations, test);
    case 'and':
      return pattern.operands.every((operand) => evaluate(operand, annotations, test));
    case 'or':
      return pattern.operands.some((operand) => evaluate(operand, annotations, test));
  }
}

function isNamed(name: string, type: KnownType, types: ClassIndex): boolean {
  if (name === '*') return true;
  if (hasWildcard(name)) return type.names.some((each) => matchesDotted(name, each));
  const resolved = types.resolve(name);
  if (resolved) return type.class === resolved;
  if (type.names.includes(name)) return true;
  return (!type.hasPackage || !name.includes('.')) && type.simpleName === simpleNameOf(name);
}

function matchesDotted(pattern: string, name: string): boolean {
  // `*..Orders` means "in any package", which for JavaScript includes none.
  const patterns = pattern.replace(/^\*\.\./, '.').split('.');
  const segments = name.split('.');
  const fits = (each: string, index: number): boolean => matchesName(each, segments[index]!);
  return (
    align(
      patterns.map((each) => each || '..'),
      segments.length,
      fits,
    ) !== undefined
  );
}
