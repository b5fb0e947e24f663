// Which members of an object are methods. Fields and accessors are not, even where they hold functions.
import { writtenClassOf } from '../classes/reflection/generated-class.js';
import { ancestry, classOf, findMember, memberNames } from '../classes/values.js';
import type { Class } from '../definitions/document.js';
import type { Candidate, Method } from './model.js';

/** The methods that the class and its ancestors declare. */
export function methodsOfClass(candidate: Candidate, Class: Class = candidate.class): Map<string, Method> {
  const methods = new Map<string, Method>();
  const classes = ancestry(writtenClassOf(Class));
  for (const name of memberNames(Class.prototype)) {
    const declared: unknown = findMember(Class.prototype, name)?.value;
    if (typeof declared !== 'function') continue;
    const declaringClass = classes.find((each) => Object.hasOwn(each.prototype as object, name)) ?? classes[0]!;
    methods.set(name, { name, declaringClass, candidate, function: declared as Method['function'] });
  }
  return methods;
}

/** An object literal or a function has its methods as its own members, and so has a proxy, which hides them. */
export function ownMethodNames(target: object): string[] {
  const isLiteral = typeof target === 'function' || (classOf(target) ?? Object) === Object;
  return Object.getOwnPropertyNames(target).filter((name) => {
    const member = findMember(target, name);
    return typeof member?.value === 'function' && (isLiteral || !member.enumerable);
  });
}

export function ownMethod(candidate: Candidate, name: string, implementation: unknown): Method {
  return { name, declaringClass: candidate.class, candidate, function: implementation as Method['function'] };
}
