import { writtenClassOf } from '../../classes/reflection/generated-class.js';
import { classOf, hasMembers } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { warning } from '../../diagnostics/diagnostic.js';
import type { Linker } from '../../linker/linker.js';
import { FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import { proxiedClassOf, type ProxiedClass } from '../matching.js';
import { ownMethod, ownMethodNames } from '../methods.js';
import type { Advisor, Candidate } from '../model.js';
import { AdvicePlan, advisorsMatching } from '../plan/advice-plan.js';
import type { AutoProxyDeclaration, DeclaredBeans } from '../plan/declarations.js';
import { brandOf, isProxy } from '../proxy/brand.js';
import { ProxyFactory } from '../proxy/proxy-factory.js';
import { mirrorFields } from '../proxy/static-proxy.js';
import { AdvisorBeans } from './advisor-beans.js';
import { InfrastructureBean, toAdvisor } from './infrastructure-bean.js';

interface ChosenAdvice {
  readonly class: Class;
  readonly advisors: readonly Advisor[];
  /** Absent where there are no advisors. */
  readonly proxied: ProxiedClass | undefined;
}

/** A post-processor that makes the proxies which the plan asks for. A subclass declares an `auto-proxy`. */
export abstract class AutoProxyCreator extends InfrastructureBean {
  /** @internal */
  static readonly keepsTypes = true;

  /** @internal */
  static addsTypes(linker: Linker): boolean {
    return this.introducesTypes(AdvicePlan.of(linker));
  }

  /** A declared parent lets a bean stand where its own class could not. */
  protected static introducesTypes(beans: DeclaredBeans): boolean {
    return beans.all().some((bean) => 'introduction' in Object(bean.class?.prototype));
  }

  exposeProxy = false;
  frozen = false;
  opaque = false;
  #advisorBeans: AdvisorBeans | undefined;
  /** By bean name, so that a prototype is looked at once. */
  readonly #chosen = new Map<string, ChosenAdvice>();
  /** The beans that a cycle took early, each with its proxy if it got one. Another bean may be a proxy of one. */
  readonly #early = new WeakMap<object, { name: string; proxy: object | undefined }>();
  /** The beans that were finished while some advisors were not. */
  readonly #tooEarly: { candidate: Candidate; missed: string[] }[] = [];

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

  async afterSingletonsInstantiated(): Promise<void> {
    await this.#advisors.build();
    for (const { candidate, missed } of this.#tooEarly.splice(0)) {
      const [name] = candidate.beanNames as [string];
      const advisor = missed.find((each) => {
        const built = this.#advisors.byName.get(each);
        return built && advisorsMatching(candidate, [], [built]).length > 0;
      });
      if (advisor === undefined) continue;
      this.factory.state.warn(
        warning('not-advised', this.#plan.view(name).placeOf(), {
          message: `"${name}" is not advised by "${advisor}", because building the advisors needed it`,
          subject: name,
          hint: 'have the advisor name its advice, as <aop:advisor> does, so that the advice is built later',
        }),
      );
    }
  }

  get #plan(): AdvicePlan {
    return this.beans as AdvicePlan;
  }

  get #declared(): AutoProxyDeclaration {
    return this.aopDeclaration as AutoProxyDeclaration;
  }

  get #advisors(): AdvisorBeans {
    return (this.#advisorBeans ??= new AdvisorBeans(this.#plan.advisorNamesFor(this.#declared), this.factory));
  }

  #builtAdvisors(): Advisor[] {
    return [...this.#advisors.byName.values(), ...(this.#declared.advisors ?? [])].flatMap((each) => each ?? []);
  }

  #whenReady(action: () => object | undefined): unknown {
    // Sorting advisors may ask an aspect for its order.
    const needed = (): string[] => [
      ...this.#declared.interceptorNames,
      ...this.#builtAdvisors().flatMap(({ adviceBean }) => adviceBean?.name ?? []),
    ];
    const act = (): unknown => this.withBeans(needed, action);
    return this.#advisors.build()?.then(act) ?? act();
  }

  #mayAdvise(bean: unknown, name: string): bean is object {
    if (!hasMembers(bean) || brandOf(bean)?.isInfrastructure || bean instanceof Promise) return false;
    const Class = classOf(bean) ?? Object;
    return this.#chosen.get(name)?.class === Class || this.#plan.mayAdvise(this.#declared, Class, name);
  }

  #proxyFor(bean: object, name: string): object | undefined {
    const { advisors, proxied } = this.#choose(bean, plays(bean, FACTORY_BEAN) ? `&${name}` : name);
    if (!proxied) return undefined;
    const factory = new ProxyFactory(bean, { exposeProxy: this.exposeProxy, opaque: this.opaque });
    factory.adopt(advisors, proxied);
    return (this.frozen ? factory.freeze() : factory).getProxy();
  }

  #choose(bean: object, name: string): ChosenAdvice {
    const Class = classOf(bean) ?? Object;
    const known = this.#chosen.get(name);
    if (known?.class === Class) return known;

    const generatedFor = isProxy(bean) ? 'proxy' : writtenClassOf(Class) !== Class ? 'overrides' : undefined;
    const candidate = this.#plan.candidateFor(Class, name, generatedFor);
    const own = (brandOf(bean)?.isDynamic ? [] : ownMethodNames(bean))
      .filter((each) => !(each in Class.prototype))
      .map((each) => ownMethod(candidate, each, Reflect.get(bean, each)));
    const missed = [...this.#advisors.byName].flatMap(([each, advisor]) => (advisor ? [] : each));
    if (missed.length > 0) this.#tooEarly.push({ candidate, missed });
    const advisorNamed = (each: string): Advisor => toAdvisor(this.factory.getBean(each), each);
    const advisors = this.#plan.choose(this.#declared, candidate, own, this.#builtAdvisors(), advisorNamed);
    const proxied = advisors.length > 0 ? proxiedClassOf(candidate, advisors) : undefined;
    if (this.#advisors.areBuilt && Class !== Object) this.#chosen.set(name, { class: Class, advisors, proxied });
    return { class: Class, advisors, proxied };
  }
}
