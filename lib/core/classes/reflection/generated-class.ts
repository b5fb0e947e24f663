import type { Class } from '../../definitions/document.js';

/** Marks a subclass that the container made, to override methods. */
export const GENERATED = Symbol('generated');

/** The class that the user wrote. */
export function writtenClassOf(Class: Class): Class {
  return Object.hasOwn(Class, GENERATED) ? (Object.getPrototypeOf(Class) as Class) : Class;
}
