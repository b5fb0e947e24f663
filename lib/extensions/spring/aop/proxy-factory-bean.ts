import { InfrastructureBean } from '../../../core/aop/index.js';
import type {
  AopDeclaration,
  DeclaredBean,
  DeclaredBeans,
  ProxyFactory,
  TargetSource,
} from '../../../core/aop/index.js';
import { failure, type Class } from '../../../extension.js';
import { ACCEPTED_SETTINGS, namesIn } from './auto-proxy-creators.js';

/** The interceptors' names, each alone or with the others that its `*` stands for. */
interface ProxyParts {
  readonly targetName: string | undefined;
  readonly groups: readonly (readonly string[])[];
}

export class ProxyFactoryBean extends InfrastructureBean {
  static readonly namedClasses = (textOf: (property: string) => string | undefined): (string | undefined)[] => [
    textOf('targetClass'),
  ];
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

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AopDeclaration {
    const names = namesIn(bean, 'interceptorNames');
    for (const name of names) if (!name.endsWith('*')) beans.named(name, bean.placeOf('interceptorNames'));
    const statedClass = bean.property<Class>('targetClass', 'class');
    const hasTarget = (bean.property('target') ?? bean.property('targetSource') ?? statedClass) !== undefined;
    const { targetName, groups } = partsOf(names, bean.property('targetName', String), hasTarget, beans);
    const target =
      targetName === undefined
        ? (bean.reference('targetSource') ?? bean.reference('target'))
        : beans.named(targetName, bean.placeOf('targetName'));
    const byOrder = (a: DeclaredBean, b: DeclaredBean): number => writtenOrder(a) - writtenOrder(b);
    const ordered = groups.flatMap((group) => group.map((name) => beans.named(name)).sort(byOrder));
    const advisors = ordered.flatMap((each) => beans.advisorOf(each) ?? []);
    return { kind: 'proxy', targetClass: classBehind(target, beans) ?? statedClass, advisors };
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  getObjectType(): Class | undefined {
    const { targetName } = this.#parts();
    if (targetName !== undefined) return this.beans.named(targetName).class ?? this.targetClass;
    if (this.target === undefined && !this.targetSource) return this.targetClass;
    return this.#proxyFactory(this.target).getTargetClass();
  }

  /** Null, which the factory reports as a cycle, if its own target or settings ask for it. */
  getObject(): unknown {
    if (!this.aopDeclaration) return null;
    const { targetName, groups } = this.#parts();
    const names = [...groups.flat(), ...(targetName === undefined ? [] : [targetName])];
    return this.withBeans(
      () => names,
      () => {
        const advisors = groups.flatMap((group) => this.getAdvisors(group));
        const proxies = this.#proxyFactory(targetName === undefined ? this.target : this.factory.getBean(targetName));
        for (const advisor of advisors) proxies.addAdvisor(advisor);
        return (this.frozen ? proxies.freeze() : proxies).getProxy();
      },
    );
  }

  #parts(): ProxyParts {
    const names = this.interceptorNames.map((name) => name.trim());
    const hasTarget = (this.target ?? this.targetSource ?? this.targetClass) !== undefined;
    return partsOf(names, this.targetName, hasTarget, this.beans);
  }

  #proxyFactory(target: unknown): ProxyFactory {
    const { targetClass, exposeProxy, opaque } = this;
    // Spring takes a target source wherever it takes a target.
    const isSource = isTargetSource(target);
    const targetSource = this.targetSource ?? (isSource ? (target as TargetSource) : undefined);
    if (targetSource && !has(targetSource, 'getTarget')) {
      const name = typeof targetSource === 'object' ? targetSource.constructor?.name : typeof targetSource;
      throw failure('invalid-definition', undefined, { message: `${name} is no target source: it has no getTarget()` });
    }
    return this.proxyFactory(isSource ? undefined : target, { targetSource, targetClass, exposeProxy, opaque });
  }
}

function partsOf(
  names: readonly string[],
  targetName: string | undefined,
  hasTarget: boolean,
  beans: DeclaredBeans,
): ProxyParts {
  const holdsAdvice = (bean: DeclaredBean): boolean =>
    (has(bean.class?.prototype, 'getPointcut') && has(bean.class?.prototype, 'getAdvice')) || !!beans.advisorOf(bean);
  const last = hasTarget || targetName !== undefined ? undefined : names.at(-1);
  const isLastTheTarget = last !== undefined && !last.endsWith('*') && !holdsAdvice(beans.named(last));
  const groups = names.slice(0, isLastTheTarget ? -1 : undefined).map((name) => {
    if (!name.endsWith('*')) return [name];
    const fitting = beans.all().filter((each) => each.name!.startsWith(name.slice(0, -1)) && holdsAdvice(each));
    return fitting.map((each) => each.name!);
  });
  return { targetName: isLastTheTarget ? last : targetName, groups };
}

/** A target source is not the target, but may name it. */
function classBehind(target: DeclaredBean | undefined, beans: DeclaredBeans): Class | undefined {
  if (!target || !isTargetSource(target.class?.prototype)) return target?.class;
  if (!(target.class!.prototype instanceof InfrastructureBean)) return undefined;
  const name = writtenText(target, 'targetBeanName');
  return name === undefined ? undefined : beans.named(name, target.placeOf('targetBeanName')).class;
}

function writtenOrder(bean: DeclaredBean): number {
  return Number(writtenText(bean, 'order') ?? Number.MAX_SAFE_INTEGER);
}

/** Another bean's value that only a start can tell must not end this bean's declaration. */
function writtenText(bean: DeclaredBean, property: string): string | undefined {
  try {
    return bean.property(property, String);
  } catch {
    return undefined;
  }
}

function isTargetSource(value: unknown): boolean {
  return has(value, 'getTarget') && (has(value, 'isStatic') || has(value, 'getTargetClass'));
}

function has(value: unknown, method: string): boolean {
  return typeof Reflect.get(Object(value), method) === 'function';
}
