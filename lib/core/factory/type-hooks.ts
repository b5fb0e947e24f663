import { warning } from '../diagnostics/diagnostic.js';
import { hasMethod } from '../linker/catalog/roles.js';
import type { BeanPostProcessor } from './callbacks.js';
import type { FactoryState } from './factory-state.js';
import { blame } from './tasks/user-code.js';

/** Spring's hooks that bear on linking, and so are not called as a bean is built. */
export function adoptTypeHooks(state: FactoryState, processor: BeanPostProcessor): void {
  const { catalog } = state.linker;
  const { name } = processor.constructor;
  if (hasMethod(processor, 'predictBeanType')) {
    catalog.predictors.push((type, beanName) => {
      try {
        return processor.predictBeanType(type, beanName);
      } catch (thrown) {
        throw blame(thrown, `${name}.predictBeanType()`, { name: beanName, at: catalog.definitionOf(beanName)?.at });
      }
    });
    state.linker.forgetAll();
  }
  if (!hasMethod(processor, 'determineCandidateConstructors')) return;
  const [beanName] = [...state.singletons.instances.ready].find(([, bean]) => bean === processor) ?? [];
  state.warn(
    warning('unsupported-hook', beanName === undefined ? undefined : catalog.definitionOf(beanName)?.at, {
      message: `${name}.determineCandidateConstructors() is never called, since a JavaScript class has one constructor`,
      subject: name,
      hint: 'to have that constructor autowired, give the bean autowire="constructor"',
    }),
  );
}
