import { BeansError } from '../../diagnostics/beans-error.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import type { Advisor } from '../model.js';
import { mustWait, toAdvisor } from './infrastructure-bean.js';

/** The advisors of an auto-proxy creator. As in Spring, they are built when the first bean may need them. */
export class AdvisorBeans {
  /** In the order of their definitions; undefined until built. */
  readonly byName: Map<string, Advisor | undefined>;
  readonly #factory: BeanFactory;
  #unbuiltCount: number;
  #isBuilding = false;
  #hasWaited = false;

  constructor(names: readonly string[], factory: BeanFactory) {
    this.byName = new Map(names.map((name) => [name, undefined]));
    this.#factory = factory;
    this.#unbuiltCount = names.length;
  }

  get areBuilt(): boolean {
    return this.#unbuiltCount === 0;
  }

  build(): Promise<void> | undefined {
    // Whoever is building them goes on to the rest, which keeps the stack flat however many there are.
    return this.#isBuilding || this.areBuilt ? undefined : this.#build([...this.byName.keys()]);
  }

  #build(names: string[]): Promise<void> | undefined {
    for (const [index, name] of names.entries()) {
      if (this.byName.get(name)) continue;
      const goOn = (): Promise<void> | undefined => this.#build(names.slice(index + 1));
      if (this.#factory.isCurrentlyInCreation(name)) {
        // Under a parallel start it may be another's doing, and then worth waiting for. In a cycle, asking fails.
        if (this.#hasWaited) return this.#await(name).then(goOn, goOn);
        continue;
      }
      try {
        this.#isBuilding = true;
        this.#keep(name, this.#factory.getBean(name));
      } catch (thrown) {
        // It needs a bean that is not yet constructed, and is tried again with the next.
        if (thrown instanceof BeansError && thrown.code === 'circular-reference') continue;
        if (!mustWait(thrown)) throw thrown;
        this.#hasWaited = true;
        return this.#await(name).then(goOn);
      } finally {
        this.#isBuilding = false;
      }
    }
    return undefined;
  }

  async #await(name: string): Promise<void> {
    const bean = await this.#factory.getBeanAsync(name);
    if (!this.#factory.isCurrentlyInCreation(name)) this.#keep(name, bean);
  }

  #keep(name: string, bean: unknown): void {
    if (!this.byName.get(name)) this.#unbuiltCount--;
    this.byName.set(name, toAdvisor(bean, name));
  }
}
