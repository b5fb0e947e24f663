import { isAdvice } from '../../../core/aop/advice.js';
import { ADVISOR, InfrastructureBean, toAdvisor } from '../../../core/aop/beans/advisor-bean.js';
import { ACCEPTED_SETTINGS } from '../../../core/aop/beans/auto-proxy-creator.js';
import { classOfBean, withBeans, type Surroundings } from '../../../core/aop/beans/named-bean.js';
import type { TargetSource } from '../../../core/aop/model.js';
import { ClassIndex } from '../../../core/aop/pointcut/class-index.js';
import { sortByPrecedence } from '../../../core/aop/precedence.js';
import { ProxyFactory } from '../../../core/aop/proxy/proxy-factory.js';
import { classOf, hasMembers } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { orderOf } from '../../../core/factory/order.js';
import type { Linker } from '../../../core/linker/linker.js';
import type { NamedClasses } from '../../../core/linker/load-classes.js';
import { hasMethod, plays } from '../../../core/linker/catalog/roles.js';

export class ProxyFactoryBean extends InfrastructureBean {
  static readonly namedClasses: NamedClasses = (textOf) => [textOf('targetClass')];
  static readonly beanTypes = {
    args: {},
    properties: {
      ...ACCEPTED_SETTINGS,
      target: undefined,
      targetName: String,
      targetSource: undefined,
      targetClass: 'class',
      interceptorNames: [String],
      singleton: Boolean,
      exposeProxy: Boolean,
      frozen: Boolean,
      opaque: Boolean,
      proxyInterfaces: [String],
      interfaces: [String],
      autodetectInterfaces: Boolean,
    },
  };

  target: unknown;
  targetName: string | undefined;
  targetSource: TargetSource | undefined;
  targetClass: Class | undefined;
  /** Advice or advisors, the outermost first. `name*` stands for all that start so, and the last may be the target. */
  interceptorNames: readonly string[] = [];
  singleton = true;
  exposeProxy = false;
  frozen = false;
  opaque = false;
  proxyTargetClass = false;
  optimize = false;
  proxyInterfaces: readonly string[] = [];
  interfaces: readonly string[] = [];
  autodetectInterfaces = true;
  #isPrepared = false;

  override prepare({ linker }: Surroundings): void {
    const named = this.interceptorNames.map((name) => name.trim()).filter((name) => !name.endsWith('*'));
    this.requireBeans('interceptorNames', named, linker);
    if (this.targetName !== undefined) this.requireBeans('targetName', [this.targetName], linker);
    this.#isPrepared = true;
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  getObjectType(): Class | undefined {
    const { linker } = this.factory.state;
    const { targetName } = this.parts(linker);
    if (targetName !== undefined) return classOfBean(targetName, linker) ?? this.targetClass;
    if (this.target === undefined && !this.targetSource) return this.targetClass;
    return this.#proxyFactory(this.target).getTargetClass();
  }

  /** Null, which the factory reports as a cycle, if its own target or settings ask for it. */
  getObject(): unknown {
    if (!this.#isPrepared) return null;
    const { factory } = this;
    const { linker } = factory.state;
    const { targetName, groups } = this.parts(linker);
    const names = [...groups.flat(), ...(targetName === undefined ? [] : [targetName])];
    return withBeans(
      factory,
      () => names,
      () => {
        const advisors = groups.flatMap((group) => {
          const beans = group.map((name) => [name, factory.getBean(name)] as const);
          return sortByPrecedence(beans.map(([name, bean]) => ranked(bean, name)));
        });
        const proxies = this.#proxyFactory(targetName === undefined ? this.target : factory.getBean(targetName));
        proxies.types = new ClassIndex(factory.classes, linker.reflector);
        proxies.beanNames = [this.beanName];
        for (const advisor of advisors) proxies.addAdvisor(advisor);
        return (this.frozen ? proxies.freeze() : proxies).getProxy();
      },
    );
  }

  /** @internal The interceptors' names, each alone or with the others that its `*` stands for. */
  parts(linker: Linker): { targetName: string | undefined; groups: string[][] } {
    const names = this.interceptorNames.map((name) => name.trim());
    const last = names.at(-1);
    const lacksTarget = this.target === undefined && this.targetName === undefined && !this.targetSource;
    const isLastTheTarget =
      lacksTarget && last !== undefined && !last.endsWith('*') && !this.targetClass && !holdsAdvice(last, linker);
    const groups = names.slice(0, isLastTheTarget ? -1 : undefined).map((name) => {
      if (!name.endsWith('*')) return [name];
      return linker.catalog
        .localNames()
        .filter((each) => each.startsWith(name.slice(0, -1)) && holdsAdvice(each, linker));
    });
    return { targetName: isLastTheTarget ? last : this.targetName, groups };
  }

  #proxyFactory(target: unknown): ProxyFactory {
    const { targetClass, exposeProxy, opaque } = this;
    // Spring takes a target source wherever it takes a target.
    const isSource =
      hasMethod(target, 'getTarget') && (hasMethod(target, 'isStatic') || hasMethod(target, 'getTargetClass'));
    const targetSource = this.targetSource ?? (isSource ? (target as TargetSource) : undefined);
    if (targetSource && !hasMethod(targetSource, 'getTarget')) {
      const name = hasMembers(targetSource) ? classOf(targetSource)?.name : typeof targetSource;
      throw failure('invalid-definition', undefined, { message: `${name} is no target source: it has no getTarget()` });
    }
    return new ProxyFactory(isSource ? undefined : target, { targetSource, targetClass, exposeProxy, opaque });
  }
}

function ranked(bean: unknown, name: string): ReturnType<typeof toAdvisor> {
  const advisor = toAdvisor(bean, name);
  return plays(bean, ADVISOR) ? advisor : { ...advisor, order: orderOf(bean) };
}

function holdsAdvice(name: string, linker: Linker): boolean {
  const prototype: unknown = classOfBean(name, linker)?.prototype;
  return plays(prototype, ADVISOR) || isAdvice(prototype);
}
