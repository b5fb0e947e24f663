import { nameBuiltIn } from '../../core/classes/values.js';
import type { ApplicationContext } from '../../core/context/application-context.js';
import type { BeanFactory } from '../../core/factory/bean-factory.js';
import { typePlays, type BeanRole } from '../../core/linker/catalog/roles.js';
import type { Application, Switches } from './application.js';
import { ApplicationArguments } from './arguments.js';
import * as events from './events.js';

const ARGUMENTS_BEAN = 'springApplicationArguments';
const AWAITS_ALL_SINGLETONS: BeanRole = { needs: 'all', methods: ['afterSingletonsInstantiated'] };

/** Gives a context all that it has before its refresh. Problems in the sources gather in the context. */
export function fillContext(
  context: ApplicationContext,
  application: Application,
  args: ApplicationArguments,
  switches: Switches,
): void {
  nameBuiltIn({ ApplicationArguments, ...events });
  // As a source, so that a second refresh has the bean too.
  context.container.sources.add(() => context.beanFactory.registerSingleton(ARGUMENTS_BEAN, args));
  if (switches.lazyInitialization) context.addBeanFactoryPostProcessor({ postProcessBeanFactory: makeLazy });
  application.define(context);
}

/** Nothing would ask for the container's own beans, or for one that only waits for the others to be there. */
function makeLazy({ registry, state }: BeanFactory): void {
  const { catalog, reflector } = state.linker;
  const names = registry.getBeanDefinitionNames().filter((name) => {
    const { lazyInit, role } = registry.definition(name)!;
    if (lazyInit !== undefined || role === 'infrastructure') return false;
    return !typePlays(catalog.typeOf(name), AWAITS_ALL_SINGLETONS, reflector);
  });
  for (const name of names) registry.replace(name, { ...registry.definition(name)!, lazyInit: true });
}
