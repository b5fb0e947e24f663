import type { ClassRegistry } from '../classes/class-registry.js';
import type { ConversionService } from '../classes/conversion-service.js';
import type { Reflector } from '../classes/reflector.js';
import type { Definition } from '../definitions/definition.js';
import type { Class } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { diagnosticsOf } from '../diagnostics/beans-error.js';
import type { KnownSecrets } from '../diagnostics/known-secrets.js';
import type { Limits } from '../diagnostics/limits.js';
import type { ClassWiringSource } from './beans/class-wiring.js';
import { linkBean, linkOrphan, scopeOf } from './beans/link-bean.js';
import { Catalog } from './catalog/catalog.js';
import { BEAN_REPLACER } from './catalog/roles.js';
import type { LinkEnvironment, RuntimeFacts } from './linking.js';
import { PROTOTYPE, SINGLETON, type BeanPlan } from './plan.js';

export interface LinkerParts {
  readonly registry: BeanDefinitionRegistry;
  readonly classes: ClassRegistry;
  readonly reflector: Reflector;
  readonly conversion: ConversionService;
  readonly limits: Limits;
  readonly secrets: KnownSecrets;
  readonly parent?: Linker | undefined;
  readonly ignoresUnknownClasses?: boolean | undefined;
}

/** What the class of a post-processor may say about the types of the beans that it replaces. */
interface TypePromises {
  readonly keepsTypes?: boolean;
  readonly addsTypes?: (linker: Linker) => boolean;
}

/** Decides what each definition means, and keeps the plans until something that they rest on changes. It builds nothing. */
export class Linker implements LinkEnvironment {
  readonly catalog: Catalog;
  readonly classes: ClassRegistry;
  readonly reflector: Reflector;
  readonly limits: Limits;
  readonly secrets: KnownSecrets;
  readonly ignoresUnknownClasses: boolean;
  readonly scopeNames = new Set([SINGLETON, PROTOTYPE]);
  readonly scopeObjects = new Map<string, readonly string[]>();
  readonly resolvables = new Map<Class, unknown>();
  readonly notAutowired = { types: new Set<Class>(), settersOf: new Set<Class>() };
  classWiring: ClassWiringSource | undefined;
  /** Tells whoever keeps something that rests on the plans. */
  onForget: (() => void) | undefined;
  /** Which advice applies where. lib/core/aop makes it when it is first asked for. */
  advicePlan: object | undefined;
  readonly #plans = new Map<string, BeanPlan>();
  readonly #revisions = new WeakMap<BeanPlan, { facts: RuntimeFacts; plan: BeanPlan }[]>();
  #conversion: ConversionService;
  #hasReplacers: boolean | undefined;
  #hasReplacersFromCode = false;

  constructor({
    registry,
    classes,
    reflector,
    conversion,
    limits,
    secrets,
    parent,
    ignoresUnknownClasses = false,
  }: LinkerParts) {
    this.catalog = new Catalog(registry, { classes, reflector }, parent?.catalog);
    this.classes = classes;
    this.reflector = reflector;
    this.limits = limits;
    this.secrets = secrets;
    this.ignoresUnknownClasses = ignoresUnknownClasses;
    this.#conversion = conversion;
    registry.onChange(() => this.forgetAll());
  }

  get conversion(): ConversionService {
    return this.#conversion;
  }

  set conversion(conversion: ConversionService) {
    this.#conversion = conversion;
    this.forgetPlans();
  }

  /** `beanName` is the name of a definition in the registry, not an alias. */
  plan(beanName: string): BeanPlan {
    let plan = this.#plans.get(beanName);
    if (!plan) this.#plans.set(beanName, (plan = this.#link(beanName)));
    return plan;
  }

  /** For a definition that is in no registry. */
  planUnmanaged(name: string, definition: Definition, facts?: RuntimeFacts): BeanPlan {
    return linkBean({ name, definition, scope: PROTOTYPE, owner: undefined }, this, facts);
  }

  /** The same bean, linked again with what has been seen since. */
  revise(plan: BeanPlan, facts: RuntimeFacts): BeanPlan {
    const revisions = this.#revisions.get(plan) ?? [];
    const { factoryClass, instanceClass, skips } = facts;
    const known = revisions.find(({ facts: other }) => {
      return other.factoryClass === factoryClass && other.instanceClass === instanceClass && other.skips === skips;
    });
    if (known) return known.plan;
    const revised = linkBean(plan, this, facts);
    this.#revisions.set(plan, [...revisions, { facts, plan: revised }]);
    return revised;
  }

  /** The singletons that a start builds, in the order of their definitions. An alias hides one of its name. */
  eagerNames(): string[] {
    const { registry } = this.catalog;
    const names: string[] = [];
    registry.definitions.forEach((written, name) => {
      if (registry.isAlias(name)) return;
      const merged = written.parent ? this.catalog.definitionOf(name) : written;
      // Spring merges every definition at the start, so a missing parent stops it even in a lazy bean.
      if (!merged || (!merged.abstract && !merged.lazyInit && scopeOf(merged) === SINGLETON)) names.push(name);
    });
    return names;
  }

  addScopeName(name: string, objectNames: readonly string[] = []): void {
    this.scopeObjects.set(name, objectNames);
    this.scopeNames.add(name);
    this.forgetPlans();
  }

  useClassWiring(source: ClassWiringSource): void {
    this.classWiring = source;
    this.forgetPlans();
  }

  addResolvable(type: Class, value: unknown): void {
    this.resolvables.set(type, value);
    this.forgetPlans();
  }

  /** A post-processor that has no definition may replace beans. */
  expectReplacements(): void {
    if (this.mayReplaceBeans()) return;
    this.#hasReplacersFromCode = true;
    this.forgetPlans();
  }

  mayReplaceBeans(): boolean {
    this.#hasReplacers ??= this.catalog.namesPlaying(BEAN_REPLACER).some((name) => {
      const type = this.catalog.typeOf(name);
      const promises = (type.kind === 'class' ? type.class : {}) as TypePromises;
      return !promises.keepsTypes || promises.addsTypes?.(this);
    });
    return this.#hasReplacers || this.#hasReplacersFromCode;
  }

  forgetPlans(): void {
    if (this.#plans.size > 0) this.#plans.clear();
    this.onForget?.();
  }

  forgetAll(): void {
    this.forgetPlans();
    this.catalog.forgetPredictions();
    this.#hasReplacers = undefined;
    this.advicePlan = undefined;
  }

  #link(name: string): BeanPlan {
    const { registry } = this.catalog;
    let definition: Definition;
    try {
      definition = registry.merged(name);
    } catch (thrown) {
      const written = registry.definition(name)!;
      return linkOrphan(
        { name, definition: written, scope: scopeOf(written), owner: undefined },
        diagnosticsOf(thrown),
        this,
      );
    }
    return linkBean({ name, definition, scope: scopeOf(definition), owner: undefined }, this);
  }
}
