// What a class asks for by itself, as with decorators. It counts for every instance, whichever definition makes it.
import type { Type } from '../../classes/types/type.js';
import type { Argument, MethodOverride, PlacedName, Value } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { CallbackPlan, InjectionPlan } from '../plan.js';

export type ClassWiringSource = (type: Class) => ClassWiring | undefined;

export interface ClassWiring {
  readonly autowiresConstructor: boolean;
  /** By index, for the constructor's parameters that the definition gives no argument. */
  readonly args: readonly Argument[];
  readonly injections: readonly Injection[];
  /** For the methods that the definition does not override itself. */
  readonly lookups: readonly MethodOverride[];
  /** Properties that must be set. */
  readonly required: readonly PlacedName[];
  readonly initializers: readonly CallbackPlan[];
  readonly destroyers: readonly CallbackPlan[];
  readonly diagnostics: readonly Diagnostic[];
  /** Resolves the placeholders in one of the values above, which is asked only for those that are used. */
  resolve(value: Value, diagnostics: Diagnostic[]): Value;
}

export interface Injection extends Omit<InjectionPlan, 'values' | 'asked'> {
  /** A definition that sets this property takes the injection's place. */
  readonly property: string | undefined;
  readonly targets: readonly InjectionTarget[];
}

export interface InjectionTarget {
  readonly name: string | undefined;
  readonly label: string;
  readonly type: Type;
  readonly value: Value;
}
