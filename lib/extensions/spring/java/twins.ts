// Twins of Java's classes. Their methods take `unknown` and convert for themselves, because Java overloads most of
// them and they are called from both definitions and expressions.
import { JAVA_NAME } from '../../../extension.js';

export type Twins = Readonly<Record<string, unknown>>;

/** Gives each class its names in Java, and lists it under the full one. A nested class is listed both ways. */
export function inPackage(packageName: string, classes: Readonly<Record<string, object>>): Twins {
  const entries = Object.entries(classes).flatMap(([name, Class]): [string, object][] => {
    const fullName = `${packageName}.${name}`;
    Object.defineProperties(Class, { name: { value: name.split('$').at(-1) }, [JAVA_NAME]: { value: fullName } });
    return [fullName, fullName.replace('$', '.')].map((spelling) => [spelling, Class]);
  });
  return Object.fromEntries(entries);
}

/** An interface, for `instanceof`. */
export function interfaceFor(test: (value: unknown) => boolean): abstract new () => object {
  return class {
    constructor() {
      throw new TypeError(`${new.target.name} is an interface, and has no instances of its own`);
    }

    static [Symbol.hasInstance](value: unknown): boolean {
      return test(value);
    }
  };
}

/** Declares methods for `beanTypes` that take the same arguments and give the same type. */
export function methodsLike(names: string, args: object, returns: unknown): Record<string, object> {
  return Object.fromEntries(names.split(' ').map((name) => [name, { args, returns }]));
}
