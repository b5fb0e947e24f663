import { hasMethod } from '../linker/catalog/roles.js';
import type { BeanPostProcessor } from './callbacks.js';

export type Hook = Exclude<keyof BeanPostProcessor, 'requiresDestruction' | 'predictBeanType'>;

type ByHook = { [H in Hook]: readonly (BeanPostProcessor & Required<Pick<BeanPostProcessor, H>>)[] };

/** The bean post-processors in their order, sorted by hook so that a bean pays only for the hooks in use. */
export class PostProcessors {
  #all: BeanPostProcessor[] = [];
  with: ByHook = this.#sort();

  get count(): number {
    return this.#all.length;
  }

  /** One that is added again moves to the end. */
  add(processor: BeanPostProcessor): void {
    this.#all = [...this.#all.filter((each) => each !== processor), processor];
    this.with = this.#sort();
  }

  #sort(): ByHook {
    const having = <H extends Hook>(hook: H): ByHook[H] => this.#all.filter((each) => hasMethod(each, hook)) as never;
    return {
      postProcessBeforeInstantiation: having('postProcessBeforeInstantiation'),
      postProcessMergedBeanDefinition: having('postProcessMergedBeanDefinition'),
      postProcessAfterInstantiation: having('postProcessAfterInstantiation'),
      postProcessProperties: having('postProcessProperties'),
      postProcessBeforeInitialization: having('postProcessBeforeInitialization'),
      postProcessAfterInitialization: having('postProcessAfterInitialization'),
      getEarlyBeanReference: having('getEarlyBeanReference'),
      postProcessBeforeDestruction: having('postProcessBeforeDestruction'),
    };
  }
}
