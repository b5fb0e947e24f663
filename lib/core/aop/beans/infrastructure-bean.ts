import { hasMembers } from '../../classes/values.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { orderOf } from '../../factory/order.js';
import { plays } from '../../linker/catalog/roles.js';
import { requireAdvice } from '../advice.js';
import { pointcutOf } from '../matching.js';
import type { Advisor, Pointcut } from '../model.js';
import { AdvicePlan, ADVISOR } from '../plan/advice-plan.js';
import type { AopDeclaration, DeclaredBeans } from '../plan/declarations.js';
import { sortByPrecedence } from '../precedence.js';
import { ProxyFactory, type ProxyOptions } from '../proxy/proxy-factory.js';

/** A bean that is part of the AOP set-up, and so is never proxied. It starts with what its class declared for it. */
export abstract class InfrastructureBean {
  /** @internal */
  static readonly isAopInfrastructure = true;
  #factory: BeanFactory | undefined;
  #beanName = '';
  #declaration: AopDeclaration | undefined;

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory;
  }

  afterPropertiesSet(): void {
    this.#declaration = (this.beans as AdvicePlan).declarationOfBuilt(this.#beanName, this);
  }

  /** Known once `afterPropertiesSet` has run. */
  get aopDeclaration(): AopDeclaration | undefined {
    return this.#declaration;
  }

  protected get factory(): BeanFactory {
    return this.#factory!;
  }

  protected get beans(): DeclaredBeans {
    return declaredBeansOf(this.factory);
  }

  /** Its pointcuts know this bean's name, and the names of the context's classes. */
  protected proxyFactory(target: unknown, options: ProxyOptions<unknown>): ProxyFactory {
    const { types } = this.beans as AdvicePlan;
    return Object.assign(new ProxyFactory(target, options), { types, beanNames: [this.#beanName] });
  }

  /** Builds beans that are advisors or advice, and sorts them from the outermost in. */
  protected getAdvisors(names: readonly string[]): Advisor[] {
    return sortByPrecedence(names.map((name) => toAdvisor(this.factory.getBean(name), name)));
  }

  /** Runs `use` at once if the beans that it gets need no waiting, and otherwise again when they are built. */
  protected withBeans<T>(names: () => readonly string[], use: () => T): T | Promise<T> {
    try {
      return use();
    } catch (thrown) {
      const all = names();
      if (!mustWait(thrown) || all.length === 0) throw thrown;
      // The one that was asked for goes on being built.
      const underWay = all.filter((name) => this.factory.isCurrentlyInCreation(name));
      const awaited = underWay.length > 0 ? underWay : all;
      const rest = all.filter((name) => !awaited.includes(name));
      const built = Promise.all(awaited.map((name) => this.factory.getBeanAsync(name)));
      return built.then(() => this.withBeans(() => rest, use));
    }
  }

  /** A bean that is kept for later callers must not belong to the open scope of the first. */
  protected outsideScopes<T>(supply: () => T): T {
    return this.factory.state.runner.within(undefined, supply);
  }
}

export function declaredBeansOf(factory: BeanFactory): DeclaredBeans {
  return AdvicePlan.of(factory.state.linker, factory);
}

export function mustWait(thrown: unknown): boolean {
  return thrown instanceof BeansError && thrown.code === 'must-wait';
}

/** Any bean with `getPointcut` and `getAdvice` is an advisor, and advice by itself applies to every method. */
export function toAdvisor(bean: unknown, name: string): Advisor {
  if (bean instanceof InfrastructureBean && bean.aopDeclaration?.kind === 'advisor') {
    return 'pointcut' in bean ? (bean as InfrastructureBean & Advisor) : bean.aopDeclaration.advisor;
  }
  if (!hasMembers(bean) || !plays(bean, ADVISOR)) return { advice: requireAdvice(bean, `the bean "${name}"`) };
  const own = bean as { getPointcut(): Pointcut | string | undefined; getAdvice(): unknown };
  const advice = requireAdvice(own.getAdvice(), `what getAdvice() of "${name}" gives`);
  return { pointcut: pointcutOf({ pointcut: own.getPointcut() }), advice, order: orderOf(bean) };
}
