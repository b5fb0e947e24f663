// Class names in expressions, and what a twin of a Java class tells the evaluator about its numbers.
import { findJdkType } from '../../classes/types/jdk-types.js';
import { isNumeric, JavaNumber, widest, withWidth, type NumberKind } from './numbers.js';

export const JAVA_NAME = Symbol.for('beanwire.javaName');
export const JAVA_NUMBERS = Symbol.for('beanwire.javaNumbers');

/** Under `static [JAVA_NUMBERS]`. A twin gives plain numbers to everyone, and this restores their types. */
export interface JavaNumbers {
  /** The members that give each type. `new` is the constructor, and `widest` follows the arguments. */
  readonly gives?: Readonly<Partial<Record<NumberKind | 'widest', readonly string[]>>>;
  /** Methods that print their arguments, and so are given them with their types. */
  readonly prints?: readonly string[];
}

/** `int.class`, `String[].class` and their like, which have no class in JavaScript. */
export class TypeToken {
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  getName(): string {
    return this.#name;
  }

  getSimpleName(): string {
    return this.#name.slice(this.#name.lastIndexOf('.') + 1);
  }

  equals(other: unknown): boolean {
    return typeof other === 'function'
      ? nameOfClass(other) === this.#name
      : other instanceof TypeToken && other.#name === this.#name;
  }

  toString(): string {
    return this.#name;
  }
}

/** A twin has its full name under `JAVA_NAME`. */
export function nameOfClass(Class: { readonly name: string }): string {
  return (Object.getOwnPropertyDescriptor(Class, JAVA_NAME)?.value as string | undefined) ?? Class.name;
}

export function isPrimitive(name: string): boolean {
  return name !== 'void' && findJdkType(name)?.isPrimitive === true;
}

/** The classes of java.lang need no package. */
export function qualifiedTypeName(name: string): string {
  return findJdkType(name)?.name === `java.lang.${name}` ? `java.lang.${name}` : name;
}

export function takesTypedNumbers(owner: unknown, method: string): boolean {
  return numbersOf(owner)?.prints?.includes(method) === true;
}

/** What a member of an object or class gave, as the evaluator holds it. */
export function typedResult(owner: unknown, member: string, value: unknown, args: readonly unknown[] = []): unknown {
  if (typeof value !== 'number' && typeof value !== 'bigint') return value ?? null;
  const kinds = Object.entries(numbersOf(owner)?.gives ?? {});
  const kind = kinds.find(([, members]) => members.includes(member))?.[0] as NumberKind | 'widest' | undefined;
  if (kind !== 'widest') return kind ? new JavaNumber(kind, value) : value;
  return args.every(isNumeric) ? withWidth(widest(args), value) : value;
}

function numbersOf(owner: unknown): JavaNumbers | undefined {
  const type: unknown = typeof owner === 'function' ? owner : (owner as object).constructor;
  return (type as { [JAVA_NUMBERS]?: JavaNumbers } | undefined)?.[JAVA_NUMBERS];
}

/** Arguments and results are as the evaluator holds them. A parameter with no default is required. */
export type JavaMethod<T = never> = (self: T, ...args: unknown[]) => unknown;
export type Methods<T = never> = Readonly<Record<string, JavaMethod<T>>>;
