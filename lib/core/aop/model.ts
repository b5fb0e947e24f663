import type { Class } from '../definitions/document.js';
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
}

export type AdviceKind = keyof AdviceMethods;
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
}

export interface PointcutAdvisor {
  /** Text is an expression. With none, every method is advised. */
  readonly pointcut?: Pointcut | string | undefined;
  readonly advice: Advice | undefined;
  /** Lower is further out. It counts where advisors are found among the beans; a ProxyFactory keeps the order given. */
  readonly order?: number | undefined;
  /** @internal In place of `advice`, where what is called depends on the method. */
  interceptorFor?(method: Method): Interceptor;
}

/** Gives a proxy methods that its target lacks. */
export interface IntroductionAdvisor {
  readonly pointcut?: Pointcut | string | undefined;
  readonly introduction: Introduction;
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
