import { loadClass, LOWEST_PRECEDENCE, type BeanFactory, type BeanTypes, type Scope } from '../../../extension.js';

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
    for (const [name, given] of this.scopes ?? []) {
      const scope = typeof given === 'string' ? await loadClass(factory, given, this.#beanName) : given;
      factory.registerScope(name, (typeof scope === 'function' ? Reflect.construct(scope, []) : scope) as Scope);
    }
  }
}
