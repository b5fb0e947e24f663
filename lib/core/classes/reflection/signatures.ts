import type { Class } from '../../definitions/document.js';
import type { TypeHierarchy } from './type-hierarchy.js';
import { isOpen, isScalarType, UNKNOWN, type Signature, type Type } from '../types/type.js';
import { ancestry, codeOf, findMember } from '../values.js';

type Overloads = readonly Signature[] | undefined;

const NO_PARAMETERS: Overloads = [{ parameters: [], returns: UNKNOWN, isStrict: true }];

/** Those of the nearest class that states or writes a constructor. */
export function constructorsOf(hierarchy: TypeHierarchy, Class: Class): Overloads {
  const classes = ancestry(Class);
  const statedAbove = classes.map((each) => hierarchy.statedBy(each)?.constructors).find((each) => each);
  for (const each of classes) {
    const stated = hierarchy.statedBy(each)?.constructors;
    if (stated) return stated;
    const code = codeOf(each);
    const isClassSyntax = code.startsWith('class');
    if (isClassSyntax && !code.includes('constructor')) continue;
    if (isClassSyntax && takesNothing(code)) return NO_PARAMETERS;

    const ofValue = isDeclaredAsValue(hierarchy, Class) && hierarchy.exportedSignatures(Class);
    if (ofValue) return ofValue;
    // The declaration of the first class has the type arguments, and that of a package may not match its code.
    const declared =
      firstConstructors(hierarchy, Class) ??
      (each === Class ? undefined : inheritedConstructors(hierarchy, Class, each));
    // A package may declare as a function what can be called with `new` too.
    const asFunction = !declared && each === Class && !isClassSyntax && hierarchy.exportedSignatures(each);
    if (asFunction) return asFunction;
    const shape = declared ? undefined : hierarchy.codeShape(each);
    const written = declared ?? shape?.constructors;
    if (!declared && !shape) return statedAbove;
    if (written && (each === classes.at(-1) || !passesAllOn(written, code))) return completed(written, statedAbove);
  }
  return NO_PARAMETERS;
}

export function factorySignaturesOf(hierarchy: TypeHierarchy, fn: Class): Overloads {
  // Only the keyword `class` makes the prototype read-only, and this is far cheaper than a look at the text.
  if (!Object.getOwnPropertyDescriptor(fn, 'prototype')?.writable || !hierarchy.isExported(fn)) return undefined;
  if (codeOf(fn).startsWith('class') || hierarchy.statedBy(fn) || hierarchy.isPlain(fn)) return undefined;
  const signatures = hierarchy.declarationOf(fn) ? undefined : hierarchy.exportedSignatures(fn);
  return signatures?.some(({ returns }) => !isOpen(returns) && !isScalarType(returns)) ? signatures : undefined;
}

export function methodsOf(
  hierarchy: TypeHierarchy,
  type: Type,
  name: string,
  side: 'methods' | 'staticMethods',
): Overloads {
  const stated = hierarchy
    .stated(type)
    .find(({ methods }) => methods.has(name))
    ?.methods.get(name);
  const Class = hierarchy.classOf(type);
  const method: unknown = findMember(side === 'methods' ? Class?.prototype : Class, name)?.value;
  if (stated && (stated[0]?.isStrict || typeof method !== 'function' || method.length === 0)) return stated;
  for (const shape of hierarchy.shapes(type)) {
    const written = shape?.[side].get(name);
    // `beanTypes` may give only what a method returns.
    if (written) return stated ? written.map((each) => ({ ...each, returns: stated[0]!.returns })) : written;
  }
  return stated;
}

function firstConstructors(hierarchy: TypeHierarchy, Class: Class): Overloads {
  for (const shape of hierarchy.typedShapes(Class)) {
    if (!shape || shape.constructors) return shape?.constructors?.length ? shape.constructors : undefined;
  }
  return undefined;
}

/** An ancestor that no module exports, as behind a mixin, may still be named by the declaration of its subclass. */
function inheritedConstructors(hierarchy: TypeHierarchy, Class: Class, Ancestor: Class): Overloads {
  const own = firstConstructors(hierarchy, Ancestor);
  const declaration = own || hierarchy.isPlain(Class) ? undefined : hierarchy.declarationOf(Class);
  const above = declaration ? hierarchy.supertypes(declaration).slice(1) : [];
  const named = above.find((each) => each.kind === 'declared' && !each.isStructural && each.name === Ancestor.name);
  const [shape] = named ? hierarchy.declaredShapes(named) : [];
  return own ?? shape?.constructors;
}

/** As in `declare const Pool: { new (size: number): Pool }`. */
function isDeclaredAsValue(hierarchy: TypeHierarchy, Class: Class): boolean {
  return !hierarchy.isPlain(Class) && hierarchy.declarationOf(Class)?.isStructural === true;
}

/** Told from the text alone, so that a class that is covered by `beanTypes` needs no parser. */
function takesNothing(code: string): boolean {
  return (
    /\bconstructor\s*\(\s*\)\s*\{/.test(code) && code.split('constructor').length === 2 && !/\barguments\b/.test(code)
  );
}

/** As in `constructor(...args) { super(...args) }`, which compilers write too. */
function passesAllOn([first, ...others]: readonly Signature[], code: string): boolean {
  const [parameter] = first!.parameters;
  const isUntyped = parameter?.isRest === true && parameter.type.kind === 'unknown';
  return others.length === 0 && isUntyped && /\bsuper\(\s*\.\.\.|\.apply\(/.test(code);
}

/** A parameter with no type of its own has the type that an ancestor's `beanTypes` give to its name. */
function completed(written: readonly Signature[], inherited: Overloads): Overloads {
  if (!inherited) return written;
  const types = new Map(inherited.flatMap(({ parameters }) => parameters.map(({ name, type }) => [name, type])));
  return written.map((signature) => ({
    ...signature,
    parameters: signature.parameters.map((parameter) =>
      parameter.type.kind === 'unknown' ? { ...parameter, type: types.get(parameter.name) ?? UNKNOWN } : parameter,
    ),
  }));
}
