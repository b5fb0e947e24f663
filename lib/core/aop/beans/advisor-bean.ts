import { hasMembers } from '../../classes/values.js';
import { throwIfErrors } from '../../diagnostics/beans-error.js';
import type { Place } from '../../diagnostics/source.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { orderOf } from '../../factory/order.js';
import { missingBean } from '../../linker/values/link-reference.js';
import type { Linker } from '../../linker/linker.js';
import { plays, type BeanRole } from '../../linker/catalog/roles.js';
import { requireAdvice } from '../advice.js';
import { pointcutOf } from '../matching.js';
import type { Advice, Advisor, Pointcut } from '../model.js';
import { surroundingsOf, type NamedBean, type Surroundings } from './named-bean.js';

export const ADVISOR: BeanRole = { needs: 'all', methods: ['getPointcut', 'getAdvice'] };

/** A bean that is part of the AOP set-up, and so is never proxied. The tools can set one up with no factory. */
export abstract class InfrastructureBean {
  #factory: BeanFactory | undefined;
  #beanName = '';

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory;
  }

  afterPropertiesSet(): void {
    this.prepare?.(surroundingsOf(this.factory));
  }

  /** Called once its properties are set. It builds no bean. */
  prepare?(surroundings: Surroundings): void;

  protected get factory(): BeanFactory {
    return this.#factory!;
  }

  protected get beanName(): string {
    return this.#beanName;
  }

  /** Where a property was written. An inner bean cannot tell, and its faults are shown at its start. */
  protected placeOf(property: string, { catalog }: Linker): Place | undefined {
    return catalog.definitionOf(this.#beanName)?.properties.find(({ name }) => name === property)?.value.at;
  }

  protected requireBeans(property: string, names: readonly string[], linker: Linker): void {
    const missing = names.filter((name) => !linker.catalog.holderOf(name));
    throwIfErrors(missing.map((name) => missingBean(name, this.placeOf(property, linker), linker.catalog)));
  }
}

/** The advisors that Beanwire supplies. */
export abstract class AdvisorBean extends InfrastructureBean {
  static readonly beanTypes: object = { args: {}, properties: { pointcut: undefined, order: Number } };
  pointcut: Pointcut | string | undefined;
  order: number | undefined;
  /** The bean that holds the advice, where it is known by name. */
  adviceBean: NamedBean | undefined;
  /** Where it is declared, if it has no definition to tell that. */
  at: Place | undefined;

  abstract getAdvice(): Advice | undefined;

  getPointcut(): Pointcut {
    return (this.pointcut = pointcutOf(this));
  }

  /** Asked only where `order` is not set. */
  getOrder(): number | undefined {
    return this.adviceBean?.order();
  }

  override prepare(surroundings: Surroundings): void;
  override prepare(): void {
    this.getPointcut();
  }

  afterSingletonsInstantiated(): void {
    this.adviceBean?.getIfBuilt();
  }
}

/** Any bean with `getPointcut` and `getAdvice` is an advisor, and advice by itself applies to every method. */
export function toAdvisor(bean: unknown, name: string): Advisor {
  if (bean instanceof AdvisorBean) return bean as AdvisorBean & Advisor;
  if (!hasMembers(bean) || !plays(bean, ADVISOR)) return { advice: requireAdvice(bean, `the bean "${name}"`) };
  const own = bean as { getPointcut(): Pointcut | string | undefined; getAdvice(): unknown };
  const advice = requireAdvice(own.getAdvice(), `what getAdvice() of "${name}" gives`);
  return { pointcut: pointcutOf({ pointcut: own.getPointcut() }), advice, order: orderOf(bean) ?? orderOf(advice) };
}
