import { writtenClassOf } from '../../classes/generated-class.js';
import { classOf, hasMembers, memberNames } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { LOWEST_PRECEDENCE } from '../../factory/order.js';
import type { Linker } from '../../linker/linker.js';
import { FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import { ownMethod, ownMethodNames } from '../methods.js';
import type { Advisor, Candidate, Method } from '../model.js';
import { ClassIndex } from '../pointcut/class-index.js';
import { blueprintOf, type Blueprint } from '../proxy/advised.js';
import { brandOf, isProxy } from '../proxy/brand.js';
import { ProxyFactory } from '../proxy/proxy-factory.js';
import { mirrorFields } from '../proxy/static-proxy.js';
import { ADVISOR, InfrastructureBean, toAdvisor } from './advisor-bean.js';
import { classOfBean, withBeans, type Surroundings } from './named-bean.js';

interface Decision {
  readonly class: Class;
  readonly advisors: readonly Advisor[];
  /** Absent where there are no advisors. */
  readonly blueprint: Blueprint | undefined;
}

/** Spring's settings that a JavaScript proxy has no use for, since it always stands for the whole class. */
export const ACCEPTED_SETTINGS = { proxyTargetClass: Boolean, optimize: Boolean };

/** A post-processor that puts a proxy in the place of each bean that a subclass finds advisors for. */
export abstract class AutoProxyCreator extends InfrastructureBean {
  static readonly keepsTypes = true;
  static readonly beanTypes: object = {
    args: {},
    properties: {
      ...ACCEPTED_SETTINGS,
      order: Number,
      exposeProxy: Boolean,
      frozen: Boolean,
      opaque: Boolean,
      interceptorNames: [String],
      applyCommonInterceptorsFirst: Boolean,
    },
  };

  /** A declared parent lets a bean stand where its own class could not. */
  static addsTypes(linker: Linker): boolean {
    return linker.catalog.localNames().some((name) => 'introduction' in Object(classOfBean(name, linker)?.prototype));
  }

  order = LOWEST_PRECEDENCE;
  exposeProxy = false;
  frozen = false;
  opaque = false;
  proxyTargetClass = false;
  optimize = false;
  /** Beans of advice, or advisors, that every proxy gets. */
  interceptorNames: readonly string[] = [];
  applyCommonInterceptorsFirst = true;
  #types: ClassIndex | undefined;
  /** By bean name, so that a prototype is looked at once. */
  readonly #decisions = new Map<string, Decision>();
  /** The beans that a cycle took early, each with its proxy if it got one. Another bean may be a proxy of one. */
  readonly #early = new WeakMap<object, { name: string; proxy: object | undefined }>();

  /** The outermost first; undefined if the bean is to be left alone. */
  protected abstract advisorsFor(candidate: Candidate, own: readonly Method[]): readonly Advisor[] | undefined;

  /** Whether the answers of `advisorsFor` may be kept. */
  protected abstract isSettled(): boolean;

  override setBeanFactory(factory: BeanFactory): void {
    super.setBeanFactory(factory);
    this.#types = new ClassIndex(factory.classes, factory.state.linker.reflector);
  }

  override prepare({ linker }: Surroundings): void {
    this.requireBeans('interceptorNames', this.interceptorNames, linker);
  }

  getEarlyBeanReference(bean: unknown, name: string): unknown {
    if (!this.#mayAdvise(bean, name)) return bean;
    return this.#whenReady(() => {
      const proxy = this.#proxyFor(bean, name);
      this.#early.set(brandOf(bean)?.root ?? bean, { name, proxy });
      return proxy;
    });
  }

  postProcessAfterInitialization(bean: unknown, name: string): unknown {
    if (!this.#mayAdvise(bean, name)) return bean;
    const root = brandOf(bean)?.root ?? bean;
    return this.#whenReady(() => {
      const early = this.#early.get(root);
      if (early?.name !== name) return this.#proxyFor(bean, name);
      this.#early.delete(root);
      if (early.proxy && !brandOf(early.proxy)!.isDynamic) mirrorFields(early.proxy, root);
      return undefined;
    });
  }

  /** Builds what `advisorsFor` needs. */
  protected getReady(): Promise<void> | undefined {
    return undefined;
  }

  /** The beans that choosing and sorting advisors may ask for. */
  protected beansNeeded(): readonly string[] {
    return this.interceptorNames;
  }

  #whenReady(action: () => object | undefined): unknown {
    const act = (): unknown => withBeans(this.factory, () => this.beansNeeded(), action);
    return this.getReady()?.then(act) ?? act();
  }

  #mayAdvise(bean: unknown, name: string): bean is object {
    if (!hasMembers(bean) || brandOf(bean)?.isInfrastructure || bean instanceof Promise) return false;
    const Class = classOf(bean) ?? Object;
    if (this.#decisions.get(name)?.class === Class) return true;
    return !this.interceptorNames.includes(name) && !isInfrastructure(Class, name, this.factory.state.linker);
  }

  #proxyFor(bean: object, name: string): object | undefined {
    const decision = this.#decide(bean, name);
    if (!decision?.blueprint) return undefined;
    const factory = new ProxyFactory(bean, { exposeProxy: this.exposeProxy, opaque: this.opaque });
    factory.adopt(decision.advisors, decision.blueprint);
    return (this.frozen ? factory.freeze() : factory).getProxy();
  }

  #decide(bean: object, name: string): Decision | undefined {
    const Class = classOf(bean) ?? Object;
    const beanName = plays(bean, FACTORY_BEAN) ? `&${name}` : name;
    const known = this.#decisions.get(beanName);
    if (known?.class === Class) return known;

    const { linker } = this.factory.state;
    const generatedFor = isProxy(bean) ? 'proxy' : writtenClassOf(Class) !== Class ? 'overrides' : undefined;
    const candidate: Candidate = { ...candidateFor(Class, beanName, linker, this.#types!), generatedFor };
    const ownNames = brandOf(bean)?.isDynamic ? [] : ownMethodNames(bean);
    const own = ownNames
      .filter((each) => !(each in Class.prototype))
      .map((each) => ownMethod(candidate, each, Reflect.get(bean, each)));
    const specific = this.advisorsFor(candidate, own);
    const common = specific ? this.interceptorNames.map((each) => toAdvisor(this.factory.getBean(each), each)) : [];
    const advisors = this.applyCommonInterceptorsFirst
      ? [...common, ...(specific ?? [])]
      : [...(specific ?? []), ...common];
    const decision = {
      class: Class,
      advisors,
      blueprint: advisors.length > 0 ? blueprintOf(candidate, advisors) : undefined,
    };
    if (this.isSettled() && Class !== Object) this.#decisions.set(beanName, decision);
    return decision;
  }
}

export function candidateFor(Class: Class, name: string, { catalog }: Linker, types: ClassIndex): Candidate {
  const prefix = name.startsWith('&') ? '&' : '';
  const aliases = catalog.registry.getAliases(name.slice(prefix.length)).map((alias) => prefix + alias);
  return { class: Class, beanNames: [name, ...aliases], introduced: [], types };
}

/** `invoke` is a common name, so it marks advice only where the class has no other method. */
export function isInfrastructure(Class: Class, name: string, { catalog }: Linker): boolean {
  const prototype = Class.prototype as object;
  if (prototype instanceof InfrastructureBean || plays(prototype, ADVISOR)) return true;
  if (['matchesMethod', 'matchesClass'].some((method) => method in prototype)) return true;
  if ('getTarget' in prototype && ('isStatic' in prototype || 'getTargetClass' in prototype)) return true;
  return memberNames(prototype).join() === 'invoke' || catalog.definitionOf(name)?.role === 'infrastructure';
}
