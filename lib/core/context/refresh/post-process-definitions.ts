// Runs the post-processors that change definitions, in Spring's order.
import { DECORATOR_PROCESSOR } from '../../definitions/components.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { DefinitionPostProcessor } from '../../factory/factory-callbacks.js';
import type { Task } from '../../factory/tasks/task.js';
import { callUser } from '../../factory/tasks/user-code.js';
import { loadClasses } from '../../linker/load-classes.js';
import {
  FACTORY_POST_PROCESSOR,
  hasMethod,
  REGISTRY_POST_PROCESSOR,
  type BeanRole,
} from '../../linker/catalog/roles.js';
import type { Container } from '../container.js';
import { beansOf } from './bean-query.js';
import { computeClassNames } from './class-names.js';
import { applyOverrides } from './overrides.js';
import { beansOfTier, TIERS, type Tier } from './tiers.js';

/** How the tools run only the pure post-processors, and go on past one that fails. */
export interface ProcessorFilter {
  accepts(beanName: string): boolean;
  onFailure(error: BeansError): void;
}

interface Found {
  readonly name: string;
  readonly bean: DefinitionPostProcessor;
}

export function* postProcessDefinitions(container: Container, filter?: ProcessorFilter): Task<void> {
  const pass = new Pass(container, filter);
  const fromCode = container.definitionPostProcessors.map((bean) => ({ name: bean.constructor.name, bean }));
  const changesRegistry = ({ bean }: Found): boolean => hasMethod(bean, 'postProcessBeanDefinitionRegistry');

  const registrars: Found[] = fromCode.filter(changesRegistry);
  yield* pass.processRegistry(registrars);
  for (const tier of TIERS) {
    // One may register another, and so may the beans that have waited for all others.
    for (;;) {
      const found = yield* pass.find(REGISTRY_POST_PROCESSOR, tier);
      registrars.push(...found);
      if (found.length > 0) yield* pass.processRegistry(found);
      else if (container.sources.hasWaiting) yield* pass.readWaiting();
      else break;
    }
  }
  yield* pass.loadClasses();
  applyOverrides(container);

  yield* pass.processFactory([...registrars, ...fromCode.filter((each) => !changesRegistry(each))]);
  yield* pass.processFactory(yield* pass.find(FACTORY_POST_PROCESSOR, 'priority'));
  yield* pass.resolvePlaceholdersByDefault();
  yield* pass.processFactory(yield* pass.find(FACTORY_POST_PROCESSOR, 'ordered'));
  for (let found = yield* pass.find(FACTORY_POST_PROCESSOR, 'rest'); found.length > 0;) {
    yield* pass.processFactory(found);
    found = yield* pass.find(FACTORY_POST_PROCESSOR, 'rest');
  }
  yield* pass.loadClasses();
  yield* pass.computeClassNames();
  yield* pass.bindProperties();
}

class Pass {
  readonly #container: Container;
  readonly #filter: ProcessorFilter | undefined;
  readonly #done = new Set<string>();
  readonly #players = new Map<BeanRole, readonly string[]>();
  #classesLoadedAt = -1;
  #hasComputedClassNames = false;

  constructor(container: Container, filter: ProcessorFilter | undefined) {
    this.#container = container;
    this.#filter = filter;
  }

  /** The post-processors of a tier that have not run yet. */
  *find(role: BeanRole, tier: Tier): Task<Found[]> {
    const { state } = this.#container.factory;
    yield* this.loadClasses();
    if (!this.#players.has(role)) this.#players.set(role, state.linker.catalog.namesPlaying(role));
    const names = this.#players.get(role)!.filter((name) => !this.#done.has(name));
    if (names.length === 0) return [];
    // What is built or run from here on may show further ones.
    this.#players.clear();
    const usable = this.#filter ? yield* this.#buildable(names, tier, this.#filter) : names;
    const found = yield* beansOfTier<DefinitionPostProcessor>(state, usable, tier);
    for (const { name } of found) this.#done.add(name);
    return found;
  }

  *processRegistry(processors: readonly Found[]): Task<void> {
    for (const found of processors)
      yield* this.#call(found, 'postProcessBeanDefinitionRegistry', this.#container.registry);
  }

  *processFactory(processors: readonly Found[]): Task<void> {
    for (const found of processors) yield* this.#call(found, 'postProcessBeanFactory', this.#container.factory);
  }

  *readWaiting(): Task<void> {
    const { sources, factory } = this.#container;
    yield sources.readWaiting(beansOf(factory.state.linker));
    if (!this.#filter) yield sources.whenRead();
    // The new beans may have decorators too.
    this.#done.delete(DECORATOR_PROCESSOR);
  }

  *computeClassNames(): Task<void> {
    if (!this.#hasComputedClassNames) return;
    try {
      computeClassNames(this.#container.factory.state);
    } catch (thrown) {
      this.#fail(thrown);
    }
    yield* this.loadClasses();
  }

  *bindProperties(): Task<void> {
    const { registry, sources, parts } = this.#container;
    if ([...registry.definitions.values()].every(({ bind }) => bind === undefined)) return;
    yield parts.bindProperties(this.#container);
    if (!this.#filter) yield sources.whenRead();
    yield* this.loadClasses();
  }

  /** As under Spring Boot, where no configurer is declared. */
  *resolvePlaceholdersByDefault(): Task<void> {
    const { factory, registry, parts } = this.#container;
    if (factory.hasEmbeddedValueResolver()) return;
    factory.addEmbeddedValueResolver((text) => parts.environment.resolveRequiredPlaceholders(text));
    try {
      registry.rewriteText((text) => parts.environment.resolveText(text), parts.resources.limits);
    } catch (thrown) {
      this.#fail(thrown);
    }
    yield* this.loadClasses();
  }

  /** Again after each change, since a post-processor may add definitions or resolve their class names. */
  *loadClasses(): Task<void> {
    const { registry, factory } = this.#container;
    if (registry.version === this.#classesLoadedAt) return;
    this.#classesLoadedAt = registry.version;
    this.#players.clear();
    this.#hasComputedClassNames = (yield loadClasses(registry, factory.classes)) as boolean;
    factory.state.linker.forgetAll();
  }

  *#buildable(names: readonly string[], tier: Tier, filter: ProcessorFilter): Task<string[]> {
    const usable: string[] = [];
    for (const name of names.filter((each) => filter.accepts(each))) {
      try {
        yield* beansOfTier(this.#container.factory.state, [name], tier);
        usable.push(name);
      } catch (thrown) {
        this.#done.add(name);
        this.#fail(thrown);
      }
    }
    return usable;
  }

  *#call({ name, bean }: Found, method: string, argument: unknown): Task<void> {
    const { runner, linker } = this.#container.factory.state;
    if (!hasMethod(bean, method)) return;
    this.#players.clear();
    const owner = { name, at: linker.catalog.definitionOf(name)?.at };
    try {
      yield* callUser(runner, `${method}()`, owner, () => bean[method]!(argument));
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #fail(thrown: unknown): void {
    if (!this.#filter || !(thrown instanceof BeansError)) throw thrown;
    this.#filter.onFailure(thrown);
  }
}
