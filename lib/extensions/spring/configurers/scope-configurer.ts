import type { BeanTypes } from '../../../core/classes/bean-types.js';
import type { BeanFactory } from '../../../core/factory/bean-factory.js';
import { LOWEST_PRECEDENCE } from '../../../core/factory/order.js';
import type { Scope } from '../../../core/factory/stores/scope.js';

/** Registers scopes, each given as an object, a class or the name of a class. */
export class CustomScopeConfigurer {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = { args: {}, properties: { scopes: Map, order: Number } };

  scopes: Map<string, unknown> | null = new Map();
  order = LOWEST_PRECEDENCE;
  #beanName = '';

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  addScope(name: string, scope: Scope): void {
    (this.scopes ??= new Map()).set(name, scope);
  }

  async postProcessBeanFactory(factory: BeanFactory): Promise<void> {
    const from = factory.registry.definition(this.#beanName)?.at?.source.file;
    for (const [name, given] of this.scopes ?? []) {
      if (typeof given === 'string') await factory.classes.load(given.trim(), from);
      const scope = typeof given === 'string' ? factory.classes.find(given.trim(), from).value : given;
      factory.registerScope(name, (typeof scope === 'function' ? Reflect.construct(scope, []) : scope) as Scope);
    }
  }
}
