// What the tools show an extension of a configuration whose beans are not built.
import type { AppliedAdvice, DeclaredBeans } from '../aop/plan/declarations.js';
import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanSpec, Class } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import type { Diagnostic, Severity } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';
import type { Environment } from '../environment/environment.js';
import type { ClassInspector } from './class-inspector.js';

export interface Inspection {
  /** With its placeholders resolved. */
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  /** What a start would apply, from the outermost in for each bean. */
  readonly advice: readonly AppliedAdvice[];
  /** What `declareAop` is given too, with the parameters and places of methods. */
  readonly declaredBeans: DeclaredBeans;
  /** False where the tool may load no class, so that no bean has a known type. */
  readonly classesWereUsed: boolean;
  /** Tells where classes and their decorated members are written, and of what types those are. */
  readonly classes: ClassInspector;
  /** Every bean that is not abstract, inner beans too. */
  readonly beans: readonly InspectedBean[];
  /** By its name or an alias. */
  bean(name: string): InspectedBean | undefined;
  /** A warning if there is no such class, or if it lacks the static member. */
  checkStatic(className: string, member: MemberName, at: Place | undefined): Diagnostic[];
}

export interface InspectedBean {
  /** That of an inner bean is the name of the bean which holds it. */
  readonly name: string;
  readonly isInner: boolean;
  readonly at: Place | undefined;
  /** With its parents merged. */
  readonly definition: BeanSpec;
  /** The definition's `class`, as it is written. */
  readonly class: string | Class | undefined;
  /** The class of what a reference to it gives, where that is known. */
  readonly type: Class | undefined;
  /** Those of its type. Undefined where that is not known. */
  readonly methods: readonly string[] | undefined;
  /** The linker found an error in it, which is reported already. */
  readonly isFaulty: boolean;
  property(name: string): InspectedProperty | undefined;
  /** A warning, with a near name, if its type lacks the member. */
  checkMember(member: MemberName, at: Place | undefined): Diagnostic[];
}

export interface InspectedProperty {
  readonly at: Place | undefined;
  /** Trimmed. Undefined if it is no text, or waits for a placeholder's value or an expression's. */
  readonly text: string | undefined;
  /** The bean that it refers to, names with an idref, or holds as an inner bean. */
  readonly bean: InspectedBean | undefined;
}

export interface MemberName {
  readonly kind: 'property' | 'method';
  /** That of a property may be a path, such as `address.city`. */
  readonly name: string;
}

/** What a rule may give in place of a whole diagnostic. It is placed at the bean, or at its property. */
export interface RuleFinding {
  readonly code: string;
  readonly message: string;
  /** A warning by default. */
  readonly severity?: Severity;
  readonly hint?: string;
  readonly bean?: string;
  readonly property?: string;
  /** Outranks the place of the bean. */
  readonly at?: Place | undefined;
}

export type ExtensionRule = (inspection: Inspection) => Awaitable<Iterable<RuleFinding | Diagnostic>>;

/** A line that `graph` and `explain` show with a bean, such as one of its routes. */
export interface BeanDetail {
  readonly bean: string;
  readonly label: string;
  readonly value: string;
  readonly at?: Place | undefined;
}

export type BeanDetails = (inspection: Inspection) => Awaitable<Iterable<BeanDetail>>;
