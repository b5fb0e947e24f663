// Target sources whose targets are beans.
import { InfrastructureBean } from '../../../core/aop/beans/advisor-bean.js';
import { classOfBean, mustWait, type Surroundings } from '../../../core/aop/beans/named-bean.js';
import type { TargetSource } from '../../../core/aop/model.js';
import { PooledTargetSource } from '../../../core/aop/pooled-target-source.js';
import { ProxyFactory } from '../../../core/aop/proxy/proxy-factory.js';
import { LazyTargetSource } from '../../../core/aop/target-sources.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import type { Linker } from '../../../core/linker/linker.js';
import { required } from '../required.js';

/** Asks the factory at each use, so it follows the bean's scope. */
export class SimpleBeanTargetSource extends InfrastructureBean implements TargetSource {
  static readonly beanTypes: object = { args: {}, properties: { targetBeanName: String, targetClass: 'class' } };
  targetBeanName: string | undefined;
  targetClass: Class | undefined;
  #isPrototype = false;
  #linker: Linker | undefined;

  override prepare({ linker, factory }: Surroundings): void {
    const name = required(this.targetBeanName, 'targetBeanName');
    this.requireBeans('targetBeanName', [name], linker);
    this.#isPrototype = linker.catalog.definitionOf(name)?.scope === 'prototype';
    this.#linker = linker;
    // A scoped proxy tells its class only once it is set up, and that builds no other bean.
    if (classOfBean(`&${name}`, linker) === ScopedProxyFactoryBean) factory?.getBean(`&${name}`);
  }

  /** A factory bean may come to know its class later. */
  getTargetClass(): Class | undefined {
    return (this.targetClass ??= this.#linker && classOfBean(this.targetBeanName!, this.#linker));
  }

  getTarget(canWait = false): unknown {
    const name = this.targetBeanName!;
    // A prototype cannot be asked for twice, first in haste and then with patience, without making two.
    if (canWait && this.#isPrototype) return this.factory.getBeanAsync(name);
    try {
      return this.factory.getBean(name);
    } catch (thrown) {
      if (canWait && mustWait(thrown)) return this.factory.getBeanAsync(name);
      throw thrown;
    }
  }

  /** @internal A target that is kept for later callers must not belong to the open scope of the first. */
  protected toKeep(supply: () => unknown): unknown {
    return this.factory.state.runner.within(undefined, supply);
  }

  protected requirePrototype(): void {
    if (this.#isPrototype) return;
    throw failure('invalid-definition', undefined, {
      message: `the target "${this.targetBeanName}" must be a prototype, since several instances of it are needed`,
      subject: this.targetBeanName,
      hint: 'give it scope="prototype"',
    });
  }
}

export class PrototypeTargetSource extends SimpleBeanTargetSource {
  override prepare(surroundings: Surroundings): void {
    super.prepare(surroundings);
    this.requirePrototype();
  }
}

/** Also the twin of ThreadLocalTargetSource, there being one thread. */
export class LazyInitTargetSource extends SimpleBeanTargetSource {
  readonly #lazy = new LazyTargetSource((canWait) => this.toKeep(() => super.getTarget(canWait)));

  override getTarget(canWait = false): unknown {
    return this.#lazy.getTarget(canWait);
  }
}

export class CommonsPoolTargetSource extends PrototypeTargetSource {
  static override readonly beanTypes = {
    properties: {
      maxSize: Number,
      maxWait: Number,
      maxIdle: Number,
      minIdle: Number,
      timeBetweenEvictionRunsMillis: Number,
      minEvictableIdleTimeMillis: Number,
    },
  };
  maxSize = 8;
  maxWait = -1;
  maxIdle = 8;
  /** Eviction leaves this many, but none is made to reach it. */
  minIdle = 0;
  timeBetweenEvictionRunsMillis = -1;
  minEvictableIdleTimeMillis = 30 * 60_000;
  #evictor: NodeJS.Timeout | undefined;
  #pool: PooledTargetSource<unknown> | undefined;

  override prepare(surroundings: Surroundings): void {
    super.prepare(surroundings);
    const { maxSize, maxWait, maxIdle } = this;
    const destroy = (target: unknown): unknown => this.factory.destroyBean(target as object, this.targetBeanName);
    const supply = (canWait: boolean): unknown => this.toKeep(() => super.getTarget(canWait));
    this.#pool = new PooledTargetSource(supply, { maxSize, maxWait, maxIdle, destroy });
  }

  override afterPropertiesSet(): void {
    super.afterPropertiesSet();
    const { timeBetweenEvictionRunsMillis: interval, minEvictableIdleTimeMillis: idleFor, minIdle } = this;
    if (interval > 0 && idleFor > 0)
      this.#evictor = setInterval(() => this.#pool!.evict(idleFor, minIdle), interval).unref();
  }

  override getTarget(canWait = false): unknown {
    return this.#pool!.getTarget(canWait);
  }

  releaseTarget(target: unknown): void {
    this.#pool!.releaseTarget(target);
  }

  getActiveCount(): number {
    return this.#pool!.getActiveCount();
  }

  getIdleCount(): number {
    return this.#pool!.getIdleCount();
  }

  onBeanDestroy(): Promise<void> {
    clearInterval(this.#evictor);
    return this.#pool!.close();
  }
}

/** What `<aop:scoped-proxy/>` puts in a bean's place: a singleton that passes each use on to the current instance. */
export class ScopedProxyFactoryBean extends SimpleBeanTargetSource {
  static override readonly beanTypes = { properties: { proxyTargetClass: Boolean } };
  proxyTargetClass = true;

  getObjectType(): Class | undefined {
    return this.getTargetClass();
  }

  getObject(): unknown {
    const proxies = new ProxyFactory(undefined, { targetSource: this });
    proxies.isInfrastructure = true;
    return proxies.getProxy();
  }
}
