import type { TypeSpec } from '../classes/types/bean-types.js';
import type { Class } from '../definitions/document.js';
import type { Place } from '../diagnostics/source.js';
import type { ClassIndex } from './pointcut/class-index.js';

/** One call of a method, as advice sees it. */
export interface JoinPoint<Target = unknown> {
  /** The method's name. */
  readonly method: string;
  /** Changes to it are seen by the advice further in, and by the method. */
  args: unknown[];
  readonly target: Target;
  readonly proxy: Target;
  /** Goes on to the next advice and at last the method, with other arguments if given. It may be called again. */
  proceed(args?: unknown[]): unknown;
}

/** What every kind of advice is turned into. */
export type Interceptor = (call: JoinPoint) => unknown;

export interface MethodInterceptor {
  invoke(call: JoinPoint): unknown;
}

/** Those that an object has are nested in this order. Where a method returns a promise, "after" is when it settles. */
export interface AdviceMethods {
  around?(call: JoinPoint): unknown;
  before?(point: JoinPoint): unknown;
  after?(point: JoinPoint): unknown;
  afterReturning?(point: JoinPoint, result: unknown): unknown;
  afterThrowing?(point: JoinPoint, error: unknown): unknown;
  /** In place of the others, where what runs depends on the method. It is asked at the method's first call. */
  interceptorFor?(method: Method): Interceptor;
}

export type AdviceKind = 'around' | 'before' | 'after' | 'afterReturning' | 'afterThrowing';
export type Advice = Interceptor | MethodInterceptor | AdviceMethods;

/** An object that may be advised. */
export interface Candidate {
  readonly class: Class;
  /** Its name and aliases; none if it is not a bean. */
  readonly beanNames: readonly string[];
  /** @internal Why, to Spring, its class is a generated subclass. A proxy's declares every method anew. */
  readonly generatedFor?: 'proxy' | 'overrides' | undefined;
  /** @internal The types that introductions add to it. */
  readonly introduced: readonly string[];
  /** @internal */
  readonly types: ClassIndex;
}

export interface Method {
  readonly name: string;
  /** The nearest class that has it, which may be an ancestor of the candidate's. */
  readonly declaringClass: Class;
  readonly candidate: Candidate;
  /** As the class declares it. */
  readonly function: (...args: unknown[]) => unknown;
}

/** Yes, no, or a test that decides at each call. */
export type Verdict = boolean | ((call: JoinPoint) => boolean);

/** Says which methods are advised. Each question is asked once for a class or method; one left out means yes. */
export interface Pointcut {
  matchesClass?(candidate: Candidate): boolean;
  matchesMethod?(method: Method): Verdict;
  /** Its alternatives, each with a `toString`. `validate` warns of one that matches nothing. */
  branches?(): readonly Pointcut[];
  /** The names to which it binds values of a call. */
  boundNames?(): string[];
  bindingsFor?(method: Method): ReadonlyMap<string, (call: JoinPoint) => unknown>;
}

export interface PointcutAdvisor {
  /** Text is an expression. With none, every method is advised. */
  readonly pointcut?: Pointcut | string | undefined;
  readonly advice: Advice | undefined;
  /** Lower is further out. It counts where advisors are found among the beans; a ProxyFactory keeps the order given. */
  readonly order?: number | undefined;
  /** The bean that holds the advice. Where `advice` is undefined, it is fetched at the first advised call. */
  readonly adviceBean?: DeclaredBean | undefined;
  /** Where the advice is a method of an aspect, which is then `adviceBean`. */
  readonly aspectMethod?: AspectMethod | undefined;
  /** What the tools show for it at a method, where no bean of advice says. */
  readonly label?: ((method: Method) => string | undefined) | undefined;
  /** Matching nothing is no fault of it, so `validate` does not warn. */
  readonly isOptional?: boolean | undefined;
  readonly at?: Place | undefined;
}

export interface AspectMethod {
  readonly name: string;
  readonly kind: AdviceKind;
  /** Its rank among the advice of its aspect. */
  readonly declarationOrder: number;
}

/** A bean as its definition tells it. */
export interface DeclaredBean {
  /** An inner bean has none. */
  readonly name: string | undefined;
  /** For a factory bean it is the product's. Undefined where only a start can tell. */
  readonly class: Class | undefined;
  readonly scope: string;
  /** Where a property's value, or else the bean, is written. */
  placeOf(property?: string): Place | undefined;
  /** Converted to the type given. Without one it is text, an array, a plain object or another `DeclaredBean`. */
  property<T = unknown>(name: string, type?: TypeSpec): T | undefined;
  /** The bean that a property refers to, or has as an inner bean. */
  reference(property: string): DeclaredBean | undefined;
  /** The pointcut that a property holds, as an expression or as a bean. */
  pointcut(property: string): Pointcut | undefined;
  order(): number | undefined;
  /** These three are for advice that runs, and not for a declaration. */
  get(): object;
  /** It keeps what it gives, since a first call may come while the context closes. */
  getIfBuilt(): object | undefined;
  isSingleton(): boolean;
}

/** Gives a proxy methods that its target lacks. */
export interface IntroductionAdvisor {
  readonly pointcut?: Pointcut | string | undefined;
  readonly introduction: Introduction;
  /** The delegate, where it is a bean. */
  readonly adviceBean?: DeclaredBean | undefined;
  readonly at?: Place | undefined;
}

export interface Introduction {
  /** Whose methods are added. */
  readonly class: Class;
  /** What `this(…)` in a pointcut knows it as, besides its class's name. */
  readonly typeName?: string | undefined;
  /** Asked once for each target. */
  getDelegate(target: unknown): object;
}

export type Advisor = PointcutAdvisor | IntroductionAdvisor;

/** Supplies the object that a call goes to. */
export interface TargetSource<T = unknown> {
  /** With it, a method can be looked up on the proxy without fetching a target. */
  getTargetClass?(): Class | undefined;
  /** True if the target is always the same, and exists already. */
  isStatic?(): boolean;
  /** It may return a promise only if `canWait`, which is so for a method that is declared `async`. */
  getTarget(canWait?: boolean): T | Promise<T>;
  /** Called when the call is over, or its promise has settled. */
  releaseTarget?(target: T): void;
}

export function isIntroduction(advisor: Advisor): advisor is IntroductionAdvisor {
  return 'introduction' in advisor;
}
