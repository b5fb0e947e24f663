import type { ConversionService } from '../classes/conversion-service.js';
import type { Definition } from '../definitions/definition.js';
import type { Class } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { diagnosticsOf } from '../diagnostics/beans-error.js';
import type { ClassWiringSource } from './beans/class-wiring.js';
import { linkBean, linkOrphan, scopeOf, type BeanToLink } from './beans/link-bean.js';
import { Catalog } from './catalog/catalog.js';
import { BEAN_REPLACER } from './catalog/roles.js';
import type { LinkEnvironment, LinkServices, RuntimeFacts } from './linking.js';
import { PROTOTYPE, SINGLETON, type BeanPlan } from './plan.js';

export interface LinkerParts extends LinkServices {
  readonly registry: BeanDefinitionRegistry;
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
  readonly classes;
  readonly reflector;
  readonly limits;
  readonly secrets;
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

  constructor(parts: LinkerParts) {
    const { registry, classes, reflector } = parts;
    this.catalog = new Catalog(registry, { classes, reflector }, parts.parent?.catalog);
    this.classes = classes;
    this.reflector = reflector;
    this.limits = parts.limits;
    this.secrets = parts.secrets;
    this.ignoresUnknownClasses = parts.ignoresUnknownClasses ?? false;
    this.#conversion = parts.conversion;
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
    const { factoryClass, instanceClass, receiver, skips } = facts;
    const known = revisions.find(({ facts: other }) => {
      if (other.receiver?.index !== receiver?.index || other.receiver?.class !== receiver?.class) return false;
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
    const beanOf = (definition: Definition): BeanToLink => ({
      name,
      definition,
      scope: scopeOf(definition),
      owner: undefined,
    });
    let merged: Definition;
    try {
      merged = registry.merged(name);
    } catch (thrown) {
      return linkOrphan(beanOf(registry.definition(name)!), diagnosticsOf(thrown), this);
    }
    return linkBean(beanOf(merged), this);
  }
}
