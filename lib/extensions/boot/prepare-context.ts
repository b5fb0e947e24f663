import { BeanCalls, ContextControl, type ApplicationContext } from '../../extension.js';
import type { Application, Switches } from './application.js';
import { ApplicationArguments } from './arguments.js';
import * as events from './events.js';

/** The classes of a run that beans meet, by their names. */
export const RUN_CLASSES = { ApplicationArguments, ...events };

const ARGUMENTS_BEAN = 'springApplicationArguments';

/** Gives a context all that it has before its refresh. Problems in the sources gather in the context. */
export function fillContext(
  context: ApplicationContext,
  application: Application,
  args: ApplicationArguments,
  switches: Switches,
): void {
  // As a source, so that a second refresh has the bean too.
  new ContextControl(context).addSource(() => context.beanFactory.registerSingleton(ARGUMENTS_BEAN, args));
  if (switches.lazyInitialization)
    context.addBeanFactoryPostProcessor({ postProcessBeanFactory: () => makeLazy(context) });
  application.define(context);
}

/** Nothing would ask for the container's own beans, or for one that only waits for the others to be there. */
function makeLazy(context: ApplicationContext): void {
  const { registry } = context;
  const waiting = new Set(new BeanCalls(context).namesWith('afterSingletonsInstantiated'));
  for (const name of registry.getBeanDefinitionNames()) {
    const { lazyInit, role } = registry.getBeanDefinition(name);
    if (lazyInit !== undefined || role === 'infrastructure' || waiting.has(name)) continue;
    registry.updateBeanDefinition(name, { lazyInit: true });
  }
}
