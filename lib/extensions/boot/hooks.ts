// The ways to take part in a run. Any of these methods may return a promise, which is waited for.
import {
  BeansError,
  failure,
  hasMethod,
  messageOf,
  sortByOrder,
  type ApplicationContext,
  type ApplicationEvent,
  type ApplicationListener,
  type Awaitable,
  type Environment,
} from '../../extension.js';
import type { ApplicationArguments } from './arguments.js';

export interface ApplicationRunListener {
  starting?(): unknown;
  environmentPrepared?(environment: Environment): unknown;
  contextPrepared?(context: ApplicationContext): unknown;
  contextLoaded?(context: ApplicationContext): unknown;
  started?(context: ApplicationContext): unknown;
  ready?(context: ApplicationContext): unknown;
  failed?(context: ApplicationContext | undefined, error: unknown): unknown;
}

export interface ApplicationContextInitializer {
  initialize(context: ApplicationContext): unknown;
}

export interface FailureAnalysis {
  readonly message: string;
  readonly hint?: string | undefined;
  /** The diagnostic keeps its code unless this gives another. */
  readonly code?: string | undefined;
}

export interface FailureAnalyzer {
  /** It is asked about the error and each of its causes, and gives nothing for one that it does not know. */
  analyze(error: unknown): Awaitable<FailureAnalysis | undefined>;
}

/** A bean that is called once the context has started. */
export interface ApplicationRunner {
  onApplicationRun(args: ApplicationArguments): unknown;
}

/** A bean that is asked for the exit status when the application closes. */
export interface ExitCodeGenerator {
  getApplicationExitCode(): Awaitable<number>;
}

/** A function stands for an object whose one method it is. */
export interface Hooks {
  readonly runListeners?: readonly ApplicationRunListener[] | undefined;
  /** They hear the events of the run and those of its context. */
  readonly listeners?: readonly (ApplicationListener<never> | ((event: ApplicationEvent) => unknown))[] | undefined;
  readonly initializers?:
    readonly (ApplicationContextInitializer | ApplicationContextInitializer['initialize'])[] | undefined;
  readonly failureAnalyzers?: readonly (FailureAnalyzer | FailureAnalyzer['analyze'])[] | undefined;
}

interface HookObjects {
  runListeners: ApplicationRunListener;
  listeners: ApplicationListener<never>;
  initializers: ApplicationContextInitializer;
  failureAnalyzers: FailureAnalyzer;
}

export const HOOK_KINDS = ['runListeners', 'listeners', 'initializers', 'failureAnalyzers'] as const;

/** Each kind with the methods of which it needs one. */
const HOOK_METHODS: Readonly<Record<keyof Hooks, readonly string[]>> = {
  runListeners: ['starting', 'environmentPrepared', 'contextPrepared', 'contextLoaded', 'started', 'ready', 'failed'],
  listeners: ['onApplicationEvent'],
  initializers: ['initialize'],
  failureAnalyzers: ['analyze'],
};

/** Those of one kind, as objects and by their `order`. */
export function hooksOf<Kind extends keyof Hooks>(kind: Kind, groups: readonly Hooks[]): HookObjects[Kind][] {
  const given = groups.flatMap((group): readonly unknown[] => group[kind] ?? []);
  return sortByOrder(given.map((each) => ({ bean: toHook(kind, each) }))).map(({ bean }) => bean as HookObjects[Kind]);
}

export function toHook(kind: keyof Hooks, given: unknown): object {
  const methods = HOOK_METHODS[kind];
  if (methods.some((method) => hasMethod(given, method))) return given as object;
  const isClass = typeof given === 'function' && /^class\b/.test(Function.prototype.toString.call(given));
  if (typeof given === 'function' && !isClass && methods.length === 1) return { ...given, [methods[0]!]: given };
  throw failure('invalid-option', undefined, {
    message: `one of the ${kind} has no method ${methods.map((method) => `${method}()`).join(' or ')}`,
    subject: kind,
    hint: isHookClass(kind, given) ? 'give an instance, and not the class' : undefined,
  });
}

export function isHookClass(kind: keyof Hooks, given: unknown): given is new () => unknown {
  return typeof given === 'function' && HOOK_METHODS[kind].some((method) => hasMethod(given.prototype, method));
}

/** `what` completes "… failed", as in `an initializer`. */
export async function callHook<T>(what: string, call: () => Awaitable<T>): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    if (cause instanceof BeansError) throw cause;
    throw failure('handler-failed', undefined, { message: `${what} failed: ${messageOf(cause)}` }, { cause });
  }
}
