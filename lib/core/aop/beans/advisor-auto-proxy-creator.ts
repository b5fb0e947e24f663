import { BeansError } from '../../diagnostics/beans-error.js';
import { warning } from '../../diagnostics/diagnostic.js';
import type { Catalog } from '../../linker/catalog/catalog.js';
import { applies } from '../matching.js';
import { isIntroduction, type Advisor, type Candidate, type Method } from '../model.js';
import { blueprintOf } from '../proxy/advised.js';
import { sortByPrecedence } from '../precedence.js';
import { ADVISOR, AdvisorBean, toAdvisor } from './advisor-bean.js';
import { AutoProxyCreator } from './auto-proxy-creator.js';
import { mustWait, surroundingsOf, type Surroundings } from './named-bean.js';

/** Applies every advisor among the beans, those of parent contexts too, wherever its pointcut matches. */
export class AdvisorAutoProxyCreator extends AutoProxyCreator {
  static override readonly beanTypes: object = { properties: { usePrefix: Boolean, advisorBeanNamePrefix: String } };

  /** Takes only the advisors whose names start with the prefix, which by default is this bean's name and a dot. */
  usePrefix = false;
  advisorBeanNamePrefix: string | undefined;
  /** In the order of their definitions; undefined until built. */
  #advisors: Map<string, Advisor | undefined> | undefined;
  #further: readonly Advisor[] = [];
  #unbuiltCount = 0;
  #isBuilding = false;
  #hasWaited = false;
  /** The beans that were finished while some advisors were not. */
  #tooEarly: { candidate: Candidate; missed: string[] }[] = [];

  override setBeanName(name: string): void {
    super.setBeanName(name);
    this.advisorBeanNamePrefix ??= `${name}.`;
  }

  /** The advisors are built when the first bean may need them, as in Spring. */
  protected override getReady(): Promise<void> | undefined {
    // Whoever is building them goes on to the rest, which keeps the stack flat however many there are.
    if (this.#isBuilding || (this.#advisors && this.#unbuiltCount === 0)) return undefined;
    if (!this.#advisors) {
      const names = advisorNames(this.factory.state.linker.catalog).filter((name) => this.accepts(name));
      this.#advisors = new Map(names.map((name) => [name, undefined]));
      this.#unbuiltCount = names.length;
      this.#further = this.furtherAdvisors(surroundingsOf(this.factory));
    }
    return this.#buildAdvisors([...this.#advisors.keys()]);
  }

  accepts(advisorName: string): boolean {
    return !this.usePrefix || advisorName.startsWith(this.advisorBeanNamePrefix ?? '');
  }

  /** For a subclass: advisors that are not beans. Asked once, before any bean is advised; it must build no bean. */
  furtherAdvisors(surroundings: Surroundings): readonly Advisor[];
  furtherAdvisors(): readonly Advisor[] {
    return [];
  }

  protected advisorsFor(candidate: Candidate, own: readonly Method[]): readonly Advisor[] | undefined {
    const all = [...this.#advisors!];
    const missed = all.flatMap(([name, advisor]) => (advisor ? [] : name));
    if (missed.length > 0) this.#tooEarly.push({ candidate, missed });
    const advisors = [...all.flatMap(([, advisor]) => advisor ?? []), ...this.#further];
    const applying = advisorsApplyingTo(candidate, own, advisors);
    return applying.length > 0 ? applying : undefined;
  }

  protected override beansNeeded(): string[] {
    const advisors = [...(this.#advisors?.values() ?? []), ...this.#further];
    const holders = advisors.flatMap((each) => (each instanceof AdvisorBean ? (each.adviceBean?.name ?? []) : []));
    return [...super.beansNeeded(), ...holders];
  }

  protected isSettled(): boolean {
    return this.#unbuiltCount === 0;
  }

  async afterSingletonsInstantiated(): Promise<void> {
    await this.getReady();
    const { catalog } = this.factory.state.linker;
    for (const { candidate, missed } of this.#tooEarly.splice(0)) {
      const [name] = candidate.beanNames as [string];
      const advisor = missed.find((each) => {
        const built = this.#advisors!.get(each);
        return built && advisorsApplyingTo(candidate, [], [built]).length > 0;
      });
      if (advisor === undefined) continue;
      this.factory.state.warn(
        warning('not-advised', catalog.definitionOf(name)?.at, {
          message: `"${name}" is not advised by "${advisor}", because building the advisors needed it`,
          subject: name,
          hint: 'have the advisor name its advice, as <aop:advisor> does, so that the advice is built later',
        }),
      );
    }
  }

  #buildAdvisors(names: string[]): Promise<void> | undefined {
    const { factory } = this;
    for (const [index, name] of names.entries()) {
      if (this.#advisors!.get(name)) continue;
      const goOn = (): Promise<void> | undefined => this.#buildAdvisors(names.slice(index + 1));
      if (factory.isCurrentlyInCreation(name)) {
        // Under a parallel start it may be another's doing, and then worth waiting for. In a cycle, asking fails.
        if (this.#hasWaited) return this.#awaitAdvisor(name).then(goOn, goOn);
        continue;
      }
      try {
        this.#isBuilding = true;
        this.#keep(name, factory.getBean(name));
      } catch (thrown) {
        // It needs a bean that is not yet constructed, and is tried again with the next.
        if (thrown instanceof BeansError && thrown.code === 'circular-reference') continue;
        if (!mustWait(thrown)) throw thrown;
        this.#hasWaited = true;
        return this.#awaitAdvisor(name).then(goOn);
      } finally {
        this.#isBuilding = false;
      }
    }
    return undefined;
  }

  async #awaitAdvisor(name: string): Promise<void> {
    const bean = await this.factory.getBeanAsync(name);
    if (!this.factory.isCurrentlyInCreation(name)) this.#keep(name, bean);
  }

  #keep(name: string, bean: unknown): void {
    if (!this.#advisors!.get(name)) this.#unbuiltCount--;
    this.#advisors!.set(name, toAdvisor(bean, name));
  }
}

export function advisorNames(catalog: Catalog): string[] {
  const inherited = catalog.parent ? advisorNames(catalog.parent).filter((name) => !catalog.hasLocal(name)) : [];
  return [...catalog.namesPlaying(ADVISOR), ...inherited];
}

/** The outermost first. An aspect or a bean of advice gets none. */
export function advisorsApplyingTo<T extends Advisor>(
  plain: Candidate,
  own: readonly Method[],
  all: readonly T[],
): T[] {
  const [name] = plain.beanNames;
  const holdsIt = (advisor: Advisor): boolean =>
    advisor instanceof AdvisorBean && advisor.adviceBean
      ? advisor.adviceBean.name === name
      : !isIntroduction(advisor) && plain.class !== Object && advisor.advice instanceof plain.class;
  if (all.length === 0 || all.some(holdsIt)) return [];
  const { candidate, methods } = blueprintOf(plain, all);
  const listed = [...methods.values(), ...own];
  return sortByPrecedence(
    all.filter((advisor) => applies(advisor, isIntroduction(advisor) ? plain : candidate, listed)),
  );
}
