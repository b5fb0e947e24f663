import type { Class } from '../definitions/document.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { AwareMethod } from '../linker/catalog/roles.js';
import type { Linker } from '../linker/linker.js';
import type { BeanPlan } from '../linker/plan.js';
import { Servers } from './node-objects/servers.js';
import { PostProcessors } from './post-processors.js';
import { BeanStore } from './stores/bean-store.js';
import type { ExplicitStore } from './stores/explicit-store.js';
import type { Scope } from './stores/scope.js';
import { Faults } from './tasks/faults.js';
import type { Building } from './tasks/fiber.js';
import { Runner } from './tasks/runner.js';
import type { Task } from './tasks/task.js';

type LaterStep = 'started' | 'stopped' | 'destroyed' | 'ran';

/** Told of singletons, inner ones too, without being able to change them. */
export interface Observer {
  began?(building: Building): void;
  finished?(building: Building, bean: unknown): void;
  /** A later step in a bean's life is over. */
  passed?(step: LaterStep, name: string, milliseconds: number): void;
  removed?(key: string): void;
}

export interface ShortcutCache {
  /** By the name or class that was asked for. */
  readonly ready: ReadonlyMap<unknown, Shortcut>;
  /** Counts a request that the ordinary path has served. */
  count(key: unknown, name: string): void;
  /** For a step of another shortcut. Gives the bean, which may be pending, or undefined. */
  attemptScoped(name: string): unknown;
  clear(): void;
}

/** Building a bean obtains others, which builds them. That recursion goes through here, and not through imports. */
export interface BuildSteps {
  createBean(state: FactoryState, building: Building, args?: readonly unknown[]): Task;
  createInnerBean(state: FactoryState, holder: Building, plan: BeanPlan): Task;
  createShortcuts(state: FactoryState): ShortcutCache;
}

export interface FactoryStateOptions {
  readonly steps: BuildSteps;
  readonly parent: FactoryState | undefined;
  readonly allowCircularReferences: boolean;
  readonly warn: (diagnostic: Diagnostic, bean?: string) => void;
}

/** The state of one factory, which the steps of building a bean share. */
export class FactoryState {
  readonly linker: Linker;
  parent: FactoryState | undefined;
  /** One for a whole family of factories, since a request passes from child to parent. */
  runner: Runner;
  allowCircularReferences: boolean;
  /** A cycle may keep the original of a bean that a post-processor then replaces. */
  allowRawInjection = false;
  readonly singletons = new BeanStore();
  /** Finished singletons by the very names or classes that they were asked for, so that asking again is one look-up. */
  readonly handedOut = new Map<unknown, unknown>();
  readonly steps: BuildSteps;
  readonly shortcuts: ShortcutCache;
  readonly scopes = new Map<string, Scope>();
  /** The stores of other scopes that may hold a bean to destroy, with their scopes' names. */
  readonly openStores = new Map<BeanStore, string>();
  servers: Servers;
  readonly postProcessors = new PostProcessors();
  /** What each Aware method is given, besides `setBeanName`. */
  readonly awareValues = new Map<AwareMethod, () => unknown>();
  readonly observers: Observer[] = [];
  /** Plans that `postProcessMergedBeanDefinition` has seen. */
  readonly announced = new WeakSet<BeanPlan>();
  /** The classes made for lookup and replaced methods, by the overrides of their plan. */
  readonly subclasses = new WeakMap<object, Class>();
  /** Instances that replace beans in a test. They are injected whatever their class. */
  readonly standIns = new Set<unknown>();
  #innerBeans = 0;
  readonly #warned = new Set<string>();
  readonly #warn: FactoryStateOptions['warn'];

  constructor(linker: Linker, { steps, parent, allowCircularReferences, warn }: FactoryStateOptions) {
    this.linker = linker;
    this.parent = parent;
    this.steps = steps;
    this.shortcuts = steps.createShortcuts(this);
    this.runner = this.singletons.runner = parent?.runner ?? new Runner(linker.secrets);
    this.servers = new Servers(this.runner, parent?.servers);
    this.allowCircularReferences = allowCircularReferences;
    this.#warn = warn;
    this.singletons.onRemoved = (key) => {
      this.forgetHandedOut();
      linker.catalog.forget(key);
      for (const observer of this.observers) observer.removed?.(key);
    };
    linker.onForget = () => this.forgetHandedOut();
    linker.catalog.registry.onChange((name, change) => {
      const isReplaced = change === 'registered' || change === 'removed';
      if (isReplaced && this.singletons.instances.ready.has(name)) void this.runner.run(this.discard(name));
    });
  }

  /** Only before any bean is built. */
  setParent(parent: FactoryState | undefined): void {
    const { catalog, classes } = this.linker;
    this.parent = parent;
    this.runner = this.singletons.runner = parent?.runner ?? this.runner;
    this.servers = new Servers(this.runner, parent?.servers);
    catalog.parent = parent?.linker.catalog;
    catalog.registry.setParent(catalog.parent?.registry);
    classes.setParent(parent?.linker.classes);
    this.linker.forgetAll();
  }

  /** Each warning is given once, however often its bean is built. */
  warn(diagnostic: Diagnostic, bean?: string): void {
    const cause = [diagnostic.file, diagnostic.line, diagnostic.column, diagnostic.message].join('\0');
    if (!this.#warned.has(cause)) this.#warn(diagnostic, bean);
    this.#warned.add(cause);
  }

  /** Destroys a bean and its dependents where nobody waits to hear how that went. */
  *discard(name: string, store = this.singletons, dependencyFailure?: unknown): Task<void> {
    const faults = new Faults();
    yield* store.destroy([name], faults, dependencyFailure);
    for (const each of faults.diagnostics) this.warn({ ...each, severity: 'warning' });
  }

  /** Runs a step, and tells the observers how long it took. */
  *timed(step: LaterStep, name: string, task: Task): Task<void> {
    const began = performance.now();
    yield* task;
    for (const observer of this.observers) observer.passed?.(step, name, performance.now() - began);
  }

  keyForInnerBean(name: string): string {
    return `${name}#inner${++this.#innerBeans}`;
  }

  forgetHandedOut(): void {
    if (this.handedOut.size > 0) this.handedOut.clear();
    this.shortcuts.clear();
  }
}

/** Gives the bean, or undefined to leave this request to the ordinary path. */
export type Shortcut = (explicit: ExplicitStore | undefined) => unknown;
