// Finds the beans that can be started and stopped, and the order to do it in.
import type { Type } from '../../classes/types/type.js';
import type { FactoryState } from '../../factory/factory-state.js';
import { obtain } from '../../factory/look-up/obtain.js';
import type { Task } from '../../factory/tasks/task.js';
import { withoutFactoryPrefix } from '../../linker/bean-name.js';
import { SINGLETON } from '../../linker/plan.js';
import { scopeOf } from '../../linker/beans/link-bean.js';
import { hasMethod, LIFECYCLE, plays } from '../../linker/catalog/roles.js';

export interface Lifecycle {
  start(): unknown;
  stop(): unknown;
  isRunning(): boolean;
}

/** With either of these, a bean starts with the context. Lower phases start first and stop last. */
export interface SmartLifecycle extends Lifecycle {
  readonly phase?: number;
  readonly autoStartup?: boolean;
}

export type LifecycleBeans = Map<string, SmartLifecycle>;

/** In the order of their definitions. To start them, lazy ones that start with the context are built. */
export function* lifecycleBeans(state: FactoryState, purpose: 'start' | 'stop'): Task<LifecycleBeans> {
  const { catalog } = state.linker;
  const { instances, products } = state.singletons;
  for (const name of purpose === 'start' ? catalog.namesPlaying(LIFECYCLE) : []) {
    const definition = catalog.definitionOf(name);
    if (definition && scopeOf(definition) !== SINGLETON) continue;
    if (instances.ready.has(withoutFactoryPrefix(name)) || isSmartType(catalog.typeOf(name), state)) {
      yield obtain(state, name);
    }
  }
  const beans: LifecycleBeans = new Map();
  for (const name of catalog.localNames()) {
    const product = products.ready.get(name);
    const bean = plays(product, LIFECYCLE) ? product : instances.ready.get(name);
    if (plays(bean, LIFECYCLE) && name !== 'lifecycleProcessor') beans.set(name, bean as SmartLifecycle);
  }
  return beans;
}

function phaseOf(bean: SmartLifecycle): number {
  const phase = hasMethod(bean, 'getPhase') ? bean.getPhase() : bean.phase;
  return typeof phase === 'number' ? phase : 0;
}

/** Undefined for a bean that says nothing on the matter, which starts only when asked to or needed. */
export function autoStartupOf(bean: SmartLifecycle): boolean | undefined {
  const stated = hasMethod(bean, 'isAutoStartup') ? bean.isAutoStartup() : bean.autoStartup;
  if (typeof stated === 'boolean') return stated;
  return typeof bean.phase === 'number' || hasMethod(bean, 'getPhase') ? true : undefined;
}

/** The names of each phase, the lowest phase first. */
export function byPhase(beans: Iterable<[string, SmartLifecycle]>): string[][] {
  const phases = new Map<number, string[]>();
  for (const [name, bean] of beans) {
    const phase = phaseOf(bean);
    if (!phases.has(phase)) phases.set(phase, []);
    phases.get(phase)!.push(name);
  }
  return [...phases].sort(([a], [b]) => a - b).map(([, names]) => names);
}

/** Takes the named beans out of `remaining`, each after those of its `neighbours` that remain, whatever their phase. */
export function takeAfter(
  names: readonly string[],
  remaining: LifecycleBeans,
  neighbours: (name: string) => readonly string[],
): [string, SmartLifecycle][] {
  const taken: [string, SmartLifecycle][] = [];
  const stack: (string | [string, SmartLifecycle])[] = names.toReversed();
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next !== 'string') {
      taken.push(next);
    } else if (remaining.has(next)) {
      stack.push([next, remaining.get(next)!]);
      remaining.delete(next);
      for (const neighbour of neighbours(next).toReversed()) stack.push(neighbour);
    }
  }
  return taken;
}

function isSmartType(type: Type, { linker: { reflector } }: FactoryState): boolean {
  return (
    ['getPhase', 'isAutoStartup'].some((method) => reflector.hasMethod(type, method) === 'yes') ||
    ['phase', 'autoStartup'].some((property) => reflector.property(type, property))
  );
}
