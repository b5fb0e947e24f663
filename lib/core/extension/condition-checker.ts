import { failure } from '../diagnostics/beans-error.js';
import type { ClassRegistry } from '../classes/registry/class-registry.js';
import type { Type } from '../classes/types/type.js';
import { beansOf } from '../context/refresh/bean-query.js';
import type { BeanDefinitionRegistry } from '../definitions/checked-registry.js';
import type { ConditionsSpec } from '../definitions/document.js';
import type { Environment } from '../environment/environment.js';
import { profileNamesIn } from '../environment/profiles.js';
import type { BeanFactory } from '../factory/bean-factory.js';
import { evaluateConditions, type ConditionSubject } from '../loader/conditions.js';
import type { BeanQuery } from '../loader/deferred.js';
import type { ResourceLoader } from '../resources/resource-loader.js';

/** The container while its definitions are being gathered. No bean should be asked for yet. */
export interface ConditionContext {
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  readonly resourceLoader: ResourceLoader;
  readonly classes: ClassRegistry;
  readonly beanFactory: BeanFactory;
}

export interface BeanConditionOptions {
  /** A bean that does not count, such as the one that the conditions stand on. */
  readonly except?: string | undefined;
  /** Stands in for the type that a condition names. */
  readonly type?: Type | undefined;
}

/** Decides conditions as a bean file's are decided, and notes each outcome for `run --verbose`, hints and the tools. */
export class ConditionChecker {
  readonly #context: ConditionContext;
  readonly #subject: ConditionSubject;

  constructor(context: ConditionContext, subject: ConditionSubject) {
    this.#context = context;
    this.#subject = subject;
  }

  acceptsProfiles(expression: string): boolean {
    const { environment, registry } = this.#context;
    const isActive = environment.acceptsProfiles(expression);
    if (profileNamesIn(expression).length > 0)
      registry.profileUses.push({ expression, isActive, at: this.#subject.at });
    return isActive;
  }

  /** Whether all hold. They are what the key `when` takes. */
  holds(conditions: readonly ConditionsSpec[], { except, type }: BeanConditionOptions = {}): Promise<boolean> {
    const { registry, environment, resourceLoader: resources, beanFactory } = this.#context;
    const all = beansOf(beanFactory.state.linker, type);
    const beans: BeanQuery = {
      has: (name) => name !== except && all.has(name),
      namesOfType: async (wanted, from) => (await all.namesOfType(wanted, from)).filter((name) => name !== except),
    };
    return evaluateConditions(conditions, this.#subject, { registry, environment, resources, beans });
  }

  /** Whether an expression gives true once its placeholders are resolved. It may be written with or without `#{…}`. */
  async holdsExpression(written: string): Promise<boolean> {
    const { evaluateEarly } = await import('./evaluate-early.js');
    const { registry, environment, beanFactory } = this.#context;
    const { at } = this.#subject;
    const text = environment.resolvePlaceholders(written.startsWith('#{') ? written : `#{${written}}`);
    const value = (await evaluateEarly(text, environment.maskSecrets(text) !== text, at, beanFactory.state)) ?? false;
    if (typeof value !== 'boolean') {
      throw failure('type-mismatch', at, { message: `the condition "${written}" gives neither true nor false` });
    }
    registry.conditionOutcomes.push({ ...this.#subject, holds: value, reasons: [`"${written}" is ${value}`] });
    return value;
  }
}
