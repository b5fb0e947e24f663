// Target sources whose targets are beans.
import { InfrastructureBean, LazyTargetSource, PooledTargetSource, ProxyFactory } from '../../../core/aop/index.js';
import type { DeclaredBean, DeclaredBeans, TargetSource } from '../../../core/aop/index.js';
import { BeansError, failure, messageOf, type ApplicationContext, type Class, type Log } from '../../../extension.js';
import { required } from '../required.js';

/** Asks the factory at each use, so it follows the bean's scope. */
export class SimpleBeanTargetSource extends InfrastructureBean implements TargetSource {
  static readonly beanTypes: object = { args: {}, properties: { targetBeanName: String, targetClass: 'class' } };
  targetBeanName: string | undefined;
  targetClass: Class | undefined;
  #target: DeclaredBean | undefined;

  /** It has nothing to declare, but its faults are found with no bean built. */
  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): undefined {
    targetOf(bean, beans);
  }

  override afterPropertiesSet(): void {
    super.afterPropertiesSet();
    const name = this.targetBeanName!;
    this.#target = this.beans.named(name);
    // A scoped proxy tells its class only once it is set up, and that builds no other bean.
    if (this.beans.named(`&${name}`).class === ScopedProxyFactoryBean) this.factory.getBean(`&${name}`);
  }

  /** A factory bean may come to know its class later. */
  getTargetClass(): Class | undefined {
    return (this.targetClass ??= this.#target?.class);
  }

  getTarget(canWait = false): unknown {
    const name = this.targetBeanName!;
    // A prototype cannot be asked for twice, first in haste and then with patience, without making two.
    if (canWait && this.#target?.scope === 'prototype') return this.factory.getBeanAsync(name);
    try {
      return this.factory.getBean(name);
    } catch (thrown) {
      if (canWait && thrown instanceof BeansError && thrown.code === 'must-wait')
        return this.factory.getBeanAsync(name);
      throw thrown;
    }
  }
}

function targetOf(source: DeclaredBean, beans: DeclaredBeans): DeclaredBean {
  const name = required(source.property<string>('targetBeanName', String), 'targetBeanName');
  return beans.named(name, source.placeOf('targetBeanName'));
}

export class PrototypeBeanTargetSource extends SimpleBeanTargetSource {
  static override declareAop(bean: DeclaredBean, beans: DeclaredBeans): undefined {
    const { name, scope } = targetOf(bean, beans);
    if (scope === 'prototype') return;
    throw failure('invalid-definition', undefined, {
      message: `the target "${name}" must be a prototype, since several instances of it are needed`,
      subject: name,
      hint: 'give it scope="prototype"',
    });
  }
}

/** Also the twin of ThreadLocalTargetSource, there being one thread. */
export class LazyInitTargetSource extends SimpleBeanTargetSource {
  readonly #lazy = new LazyTargetSource((canWait) => this.outsideScopes(() => super.getTarget(canWait)));

  static override declareAop(bean: DeclaredBean, beans: DeclaredBeans): undefined {
    const { name, scope } = targetOf(bean, beans);
    if ((scope !== 'request' && scope !== 'session') || bean.scope === scope || bean.scope === 'request') return;
    throw failure('captured-scope', bean.placeOf('targetBeanName'), {
      message: `this target source keeps its first target, but "${name}" lives for one ${scope}`,
      subject: name,
      hint: 'use a SimpleBeanTargetSource, which asks for the bean at each call',
    });
  }

  override getTarget(canWait = false): unknown {
    return this.#lazy.getTarget(canWait);
  }
}

export class CommonsPoolTargetSource extends PrototypeBeanTargetSource {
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
  #log: Log | undefined;

  setApplicationContext({ log }: ApplicationContext): void {
    this.#log = log;
  }

  override afterPropertiesSet(): void {
    super.afterPropertiesSet();
    const { maxSize, maxWait, maxIdle } = this;
    const destroy = (target: unknown): unknown => this.factory.destroyBean(target as object, this.targetBeanName);
    const supply = (canWait: boolean): unknown => this.outsideScopes(() => super.getTarget(canWait));
    const onFailure = (error: unknown): void =>
      this.#log?.error('bean-failed', `a pooled target was not destroyed: ${messageOf(error)}`, {
        bean: this.targetBeanName,
        error,
      });
    this.#pool = new PooledTargetSource(supply, {
      maxSize,
      maxWait,
      maxIdle,
      destroy,
      onFailure: this.#log && onFailure,
    });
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

  /** The container reads it, to keep the proxy in the open scope that its holder belongs to. */
  get scopeBehindProxy(): string | undefined {
    return this.beans.named(this.targetBeanName!).scope;
  }

  getObjectType(): Class | undefined {
    return this.getTargetClass();
  }

  getObject(): unknown {
    return new ProxyFactory(undefined, { targetSource: this, infrastructure: true }).getProxy();
  }
}
