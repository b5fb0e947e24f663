// What the linker decides and the factory executes. A plan is inert data, so the tools can read it too.
import type { Origin } from '../classes/registry/class-origins.js';
import type { Type } from '../classes/types/type.js';
import type { Definition, MethodOverride, Value } from '../definitions/definition.js';
import type { Class } from '../definitions/document.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';
import type { Template } from '../expression/template.js';

export const SINGLETON = 'singleton';
export const PROTOTYPE = 'prototype';

export interface BeanPlan {
  readonly name: string;
  /** With its parents merged. */
  readonly definition: Definition;
  readonly scope: string;
  /** For an inner bean, the top-level bean that it stands in. */
  readonly owner: string | undefined;
  /** Of the instance, which for a factory bean is not its product. */
  readonly type: Type;
  readonly dependsOn: readonly Reference[];
  readonly creation: Creation;
  readonly wiring: Wiring;
  /** Its inner beans' too. A plan with an error is never executed. */
  readonly diagnostics: readonly Diagnostic[];
  /** What a module threw while it loaded. */
  readonly cause: unknown;
}

/** How a constructor or a method is called. */
export interface Invocation {
  /** What is passed, by position. */
  readonly args: readonly ValuePlan[];
  /** Where each of those comes from, and after them any argument that no parameter takes. */
  readonly bindings: readonly ArgumentPlan[];
  /** Set where there were several to choose from. */
  readonly overload?: { readonly signature: string; readonly reason: string } | undefined;
}

export interface ArgumentPlan {
  /** Its name where that is known, else its position. */
  readonly parameter: string | number;
  /** Absent where autowiring fills the parameter. */
  readonly written: Value | undefined;
  readonly value: ValuePlan;
  /** What picked the parameter, where an argument of the definition went to a known one. */
  readonly by: 'index' | 'name' | 'type' | 'position' | undefined;
  readonly isSecret: boolean;
}

export type Creation = Invocation &
  (
    | { readonly kind: 'construct'; readonly class: Class; readonly overrides: readonly OverridePlan[] }
    | { readonly kind: 'supply'; readonly supplier: (...args: never[]) => unknown }
    | { readonly kind: 'static'; readonly target: object; readonly method: string }
    /** Open where the factory's type must be seen before the arguments can be matched. */
    | { readonly kind: 'instance'; readonly factory: Reference; readonly method: string; readonly isOpen: boolean }
    /** The bean exists already, and is the one argument. */
    | { readonly kind: 'given' }
    /** The class is at fault or was not looked at; the arguments still show what the bean refers to. */
    | { readonly kind: 'unknown' }
  );

export interface OverridePlan extends MethodOverride {
  readonly returns: Type;
}

export interface Wiring {
  /** What the class itself asks for. It comes first, so that the definition has the last word. */
  readonly injections: readonly InjectionPlan[];
  /** Spring gets these beans before the explicit values, but sets them after. */
  readonly autowired: readonly PropertyPlan[];
  readonly properties: readonly PropertyPlan[];
  readonly calls: readonly CallPlan[];
  /** Called before `afterPropertiesSet` and the init method. */
  readonly initializers: readonly CallbackPlan[];
  /** Called before `onBeanDestroy` and the destroy method. */
  readonly destroyers: readonly CallbackPlan[];
  /** The instance's own class may tell more, so the factory has the bean linked again once it is there. */
  readonly isOpen: boolean;
}

/** A field to set or a method to call, which may be private. */
export interface InjectionPlan {
  readonly member: string;
  /** For messages: `field "pool"`. */
  readonly label: string;
  readonly at: Place | undefined;
  readonly values: readonly ValuePlan[];
  /** For each of the values, what the class asks for. */
  readonly asked: readonly { readonly written: Value; readonly label: string; readonly isSecret: boolean }[];
  /** It is left out where one of its values is missing. */
  readonly isOptional: boolean;
  readonly inject: (bean: unknown, values: readonly unknown[]) => unknown;
}

export interface CallbackPlan {
  readonly member: string;
  readonly at: Place | undefined;
  readonly call: (bean: unknown) => unknown;
}

export interface PropertyPlan {
  readonly name: string;
  readonly at: Place | undefined;
  readonly value: ValuePlan;
  /** With `look-up`, only the instance can show whether it has the property, and of what type. */
  readonly by: 'assignment' | 'setter' | 'look-up';
  readonly setter: string | undefined;
  /** A warning to give if the instance shows no type either. */
  readonly ifUntyped?: Diagnostic | undefined;
}

export interface CallPlan extends Invocation {
  /** Its result takes the place of the instance. */
  readonly chain?: boolean | undefined;
  /** The type of what it is called on. */
  readonly receiver: Type;
  /** It is made on the result of another, whose class must be seen before the arguments can be matched. */
  readonly isOpen: boolean;
  readonly method: string;
  readonly at: Place | undefined;
}

/** A new kind is given its parts in walk.ts, and is executed by the factory. */
export type ValuePlan =
  /** `origin` is that of an export. */
  | {
      readonly kind: 'constant';
      readonly value: unknown;
      readonly conversion?: Conversion;
      readonly origin?: Origin | undefined;
    }
  | { readonly kind: 'method'; readonly bean: Reference; readonly method: string; readonly at: Place | undefined }
  | Reference
  | { readonly kind: 'inner'; readonly plan: BeanPlan; readonly written: Value }
  | { readonly kind: 'array' | 'set'; readonly items: readonly ValuePlan[] }
  | { readonly kind: 'map' | 'object'; readonly entries: readonly (readonly [ValuePlan, ValuePlan])[] }
  /** An array that is sorted by the beans' `order` once they exist. */
  | { readonly kind: 'ordered'; readonly items: readonly Reference[] }
  | ExpressionPlan
  /** A reference whose name an expression gives. */
  | { readonly kind: 'computed-ref'; readonly name: ExpressionPlan }
  | ({ readonly kind: 'convert'; readonly value: ValuePlan } & Conversion)
  | { readonly kind: 'provider'; readonly of: Type; readonly qualifier?: string | undefined }
  /** A proxy that resolves the value when it is used. */
  | { readonly kind: 'lazy'; readonly value: ValuePlan; readonly target: Target }
  /** Beans of unknown type may be candidates too, so the choice is made again once they exist. */
  | {
      readonly kind: 'autowire';
      readonly dependency: Dependency;
      readonly provisional: ValuePlan;
      readonly fault?: Diagnostic | undefined;
    };

export interface Conversion {
  readonly target: Target;
  /** With `if-needed`, only the value itself can show whether it fits already. */
  readonly by: 'built-in' | 'converter' | 'constructor' | 'if-needed';
}

export interface Reference {
  readonly kind: 'ref';
  /** As written: it may be an alias, or start with `&`. */
  readonly name: string;
  readonly toParent: boolean;
  readonly at: Place | undefined;
  /** Why autowiring chose this bean. */
  readonly reason?: string;
  /** The candidates that it was preferred to. */
  readonly passedOver?: readonly string[] | undefined;
}

export interface ExpressionPlan {
  readonly kind: 'expression';
  readonly template: Template;
  /** Its text, or a value that it reads, must stay out of messages. */
  readonly isSecret: boolean;
  readonly at: Place | undefined;
  /** The beans that it names; those that are not certain stand in a branch. */
  readonly beans: readonly { readonly reference: Reference; readonly isCertain: boolean }[];
}

/** Where a value goes. */
export interface Target {
  readonly type: Type;
  /** For messages: `property "port"`. */
  readonly label: string;
  readonly isSecret: boolean;
  readonly at: Place | undefined;
  /** The part of the definition that goes there. */
  readonly written?: Value;
  /** An autowired collection is then empty where no bean fits, which is otherwise an error. */
  readonly mayBeEmpty?: boolean;
}

/** A target that is to be autowired. */
export interface Dependency {
  readonly target: Target;
  readonly holder: string;
  /** A parameter's name, which settles a tie. */
  readonly name?: string | undefined;
  readonly qualifier?: string | undefined;
  readonly isOptional: boolean;
}

/** An argument that is left out, or a property that is left alone. */
export const NOTHING: ValuePlan = { kind: 'constant', value: undefined };

export function setsNothing({ injections, autowired, properties, calls }: Wiring): boolean {
  return injections.length + autowired.length + properties.length + calls.length === 0;
}

export function constant(value: unknown): ValuePlan {
  return { kind: 'constant', value };
}

export function reference(name: string, at: Place | undefined, toParent = false): Reference {
  return { kind: 'ref', name, toParent, at };
}
