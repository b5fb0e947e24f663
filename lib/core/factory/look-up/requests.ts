// The two ways to ask for a bean from outside: at once, or by a promise. Both run the same task.
import { describeType } from '../../classes/types/describe-type.js';
import type { Type } from '../../classes/types/type.js';
import { BeansError, failure } from '../../diagnostics/beans-error.js';
import { isShared } from '../create/factory-bean.js';
import { discardIfMustWait, discardUnclaimed } from '../destroy/unclaimed.js';
import type { FactoryState } from '../factory-state.js';
import { loadClasses } from '../../linker/load-classes.js';
import { ambiguousBean } from '../../linker/values/autowire.js';
import { breakTie } from '../../linker/values/tie-break.js';
import type { ExplicitStore } from '../stores/explicit-store.js';
import { scopeBehindProxy } from '../stores/scope-isolation.js';
import type { Outcome } from '../tasks/runner.js';
import { isPromise, isThenable, type Task } from '../tasks/task.js';
import { builtSingleton, obtain } from './obtain.js';
import { revealTypes } from './reveal-types.js';
import { awaitBorrowed } from './share.js';

export interface Request {
  /** A name, or a type that exactly one bean has. */
  readonly key: string | Type;
  readonly requiredType?: Type | undefined;
  readonly args?: readonly unknown[] | undefined;
  readonly explicit?: ExplicitStore | undefined;
}

export function getNow(state: FactoryState, request: Request): unknown {
  const isPlain = !request.args && !request.requiredType;
  const bean = isPlain ? withoutFiber(state, request) : undefined;
  if (bean !== undefined) return bean;
  const outcome = state.runner.start(serve(state, request), request.explicit);
  return isPromise(outcome) ? now(state, outcome, describe(request)) : outcome.value;
}

function withoutFiber(state: FactoryState, { key, explicit }: Request): unknown {
  const singleton = typeof key === 'string' ? builtSingleton(state, key) : undefined;
  if (singleton === undefined) return state.shortcuts.ready.get(keyOf(key))?.(explicit);
  if (!state.singletons.isClosed) state.handedOut.set(key, singleton);
  return singleton;
}

export async function getLater(state: FactoryState, request: Request): Promise<unknown> {
  function* serveLater(): Task {
    state.runner.fiber.mayWait = true;
    try {
      return yield* serve(state, request);
    } catch (thrown) {
      if (!(yield* loadsMoreClasses(state, thrown))) throw thrown;
      return yield* serve(state, request);
    }
  }
  return carried((await state.runner.start(serveLater(), request.explicit)).value, describe(request));
}

/** Only a start imports classes ahead. A factory that had none, or has gained definitions since, does so now. */
function* loadsMoreClasses({ linker }: FactoryState, thrown: unknown): Task<boolean> {
  const unloaded = thrown instanceof BeansError && thrown.diagnostics.find(({ code }) => code === 'class-load-failed');
  if (!unloaded || unloaded.subject === undefined) return false;
  const isLoaded = (): boolean => linker.classes.isFound(unloaded.subject!, unloaded.file);
  if (isLoaded()) return false;
  yield loadClasses(linker.catalog.registry, linker.classes);
  linker.forgetAll();
  return isLoaded();
}

/** As one request, so that none of them is lost where a later one must wait. */
export function getAllNow(
  state: FactoryState,
  names: readonly string[],
  explicit: ExplicitStore | undefined,
): unknown[] {
  const beans: unknown[] = [];
  function* serveAll(): Task<void> {
    for (const key of names) beans.push(builtSingleton(state, key) ?? (yield* serve(state, { key })));
  }
  now(state, state.runner.start(serveAll(), explicit), `"${names[beans.length]}"`);
  return beans;
}

/** The result of a task that must not wait. One that does goes on, so that nothing is left half built. */
export function now<T>(state: FactoryState, outcome: Outcome<T>, what: string): T {
  if (!isPromise(outcome)) return outcome.value;
  const call = state.runner.innermostAwaitedCalls().at(-1);
  discardUnclaimed(state, state.runner.fiberOf(outcome), outcome);
  throw failure('must-wait', call?.at, {
    message: `${what} is not ready: ${call ? `${call.describe()} returned a promise` : 'it is still being built'}`,
    hint: 'await getBeanAsync(…) instead, or have the bean built at the start',
  });
}

/** A promise would call the bean's `then` in place of resolving to it. */
export function carried<T>(bean: T, what: string): T {
  if (!isThenable(bean)) return bean;
  throw failure('thenable-bean', undefined, {
    message: `${what} has a "then" method, so no promise can carry it`,
    hint: 'it is built now: take it with getBean(…)',
  });
}

export function* serve(state: FactoryState, { key, requiredType, args }: Request): Task {
  const name = typeof key === 'string' ? key : yield* nameOfType(state, key);
  const bean = yield* forCaller(state, obtain(state, name, undefined, args));
  if (typeof key !== 'string' && mayBeReplaced(state, bean)) requireType(state, name, bean, key);
  if (isFinishedSingleton(state, name, bean)) state.handedOut.set(keyOf(key), bean);
  else if (!args) state.shortcuts.count(keyOf(key), name);
  if (requiredType) requireType(state, name, bean, requiredType);
  return bean;
}

/** Runs a task whose result leaves the container. */
export function* forCaller(state: FactoryState, task: Task): Task {
  try {
    const bean = yield* task;
    const { fiber } = state.runner;
    if (fiber.borrowed) yield* awaitBorrowed(fiber);
    return bean;
  } catch (thrown) {
    discardIfMustWait(state, thrown);
    throw thrown;
  }
}

/** Then it need not be of the type that it was found by. A stand-in from a test is taken as it is. */
function mayBeReplaced({ linker, standIns }: FactoryState, bean: unknown): boolean {
  return linker.mayReplaceBeans() && bean !== null && !standIns.has(bean);
}

function requireType({ linker: { reflector, catalog } }: FactoryState, name: string, bean: unknown, type: Type): void {
  if (reflector.isInstance(bean, type)) return;
  const message = `"${name}" is of type ${describeType(reflector.typeOfValue(bean))}, not ${describeType(type)}`;
  throw failure('wrong-bean-type', catalog.definitionOf(name)?.at, { message, subject: name });
}

/** Of this factory or, if it has none, of the nearest ancestor that has any. */
export function* namesOfType(state: FactoryState, type: Type): Task<string[]> {
  const { catalog } = state.linker;
  if (catalog.untypedNames().size > 0) yield* revealTypes(state);
  const names = catalog.namesOfType(type);
  if (names.length > 0 || !state.parent) return names;
  return (yield* namesOfType(state.parent, type)).filter((name) => !catalog.hasLocal(name));
}

export function* namesInHierarchy(state: FactoryState, type: Type): Task<string[]> {
  for (let each: FactoryState | undefined = state; each; each = each.parent) {
    if (each.linker.catalog.untypedNames().size > 0) yield* revealTypes(each);
  }
  return state.linker.catalog.namesOfTypeWithAncestors(type);
}

/** The one name that stands out among those of a type, if any does. */
export function uniqueAmong(state: FactoryState, names: readonly string[]): string | undefined {
  const { catalog } = state.linker;
  const candidates = names.filter((name) => catalog.definitionOf(name)?.autowireCandidate !== false);
  const rivals = candidates.length > 0 ? candidates : names;
  return rivals.length <= 1 ? rivals[0] : breakTie(rivals, catalog).winner;
}

export function* nameOfType(state: FactoryState, type: Type): Task<string> {
  const names = yield* namesOfType(state, type);
  const name = uniqueAmong(state, names);
  if (name !== undefined) return name;
  if (names.length > 0) throw new BeansError([ambiguousBean(names, type, state.linker.catalog)]);
  const subject = describeType(type);
  const hint = namesakeHint(state, subject);
  throw failure('missing-bean', undefined, { message: `no bean is of type ${subject}`, subject, hint });
}

/** A test runner or a bundler may load a module a second time, which makes two classes of one name. */
function namesakeHint({ singletons }: FactoryState, className: string): string | undefined {
  for (const [name, bean] of singletons.instances.ready) {
    if ((bean as object | null | undefined)?.constructor?.name !== className) continue;
    const cure = "under Vitest, set test.server.deps.inline to ['beanwire']";
    return `"${name}" is of another class of that name, so its module may have been loaded twice; ${cure}`;
  }
  return undefined;
}

function isFinishedSingleton(state: FactoryState, name: string, bean: unknown): boolean {
  const { singletons, linker } = state;
  const beanName = linker.catalog.beanName(name);
  const instance = singletons.instances.ready.get(beanName);
  if (instance === undefined || singletons.isClosed) return false;
  if (instance === bean) return true;
  // An open scope gives a scoped proxy of its own.
  return singletons.products.ready.get(beanName) === bean && isShared(instance) && !scopeBehindProxy(instance);
}

/** What a caller of `getBean` passes, where there is such a thing. */
function keyOf(key: string | Type): unknown {
  return typeof key !== 'string' && key.kind === 'class' ? key.class : key;
}

function describe({ key }: Request): string {
  return typeof key === 'string' ? `"${key}"` : `the ${describeType(key)}`;
}
