// What a refresh does, in Spring's order.
import type { ConversionService } from '../../classes/conversion-service.js';
import { failure, throwIfErrors } from '../../diagnostics/beans-error.js';
import type { BeanPostProcessor } from '../../factory/callbacks.js';
import { obtain } from '../../factory/look-up/obtain.js';
import { startSingletons } from '../../factory/start-singletons.js';
import type { Task } from '../../factory/tasks/task.js';
import { callUser } from '../../factory/tasks/user-code.js';
import { unhandledElement } from '../../linker/beans/unhandled.js';
import { BEAN_POST_PROCESSOR, hasMethod, LISTENER } from '../../linker/catalog/roles.js';
import type { Container } from '../container.js';
import type { ApplicationEventMulticaster } from '../events/multicaster.js';
import type { LifecycleProcessor } from '../life-cycle/lifecycle-processor.js';
import type { MessageSource } from '../message-source.js';
import { postProcessDefinitions } from './post-process-definitions.js';
import { prepareFactory, useConversion } from './prepare-factory.js';
import { beansOfTier, TIERS } from './tiers.js';
import { setUpLogger, stopWaitingForLogger } from './logger-bean.js';

export const REFRESH_STEPS: readonly ((container: Container) => Task<void> | void)[] = [
  checkRequiredProperties,
  loadDefinitions,
  prepareFactory,
  postProcessDefinitions,
  // A post-processor may have read further files.
  refuseUnhandledElements,
  stopWaitingForLogger,
  registerBeanPostProcessors,
  setUpMessages,
  setUpMulticaster,
  callRefreshHook,
  registerListeners,
  setUpConversion,
  setUpLogger,
  buildSingletons,
  finish,
];

function checkRequiredProperties({ parts }: Container): void {
  parts.environment.validateRequiredProperties();
}

function* loadDefinitions(container: Container): Task<void> {
  yield container.sources.whenRead();
  refuseUnhandledElements(container);
}

function refuseUnhandledElements({ registry }: Container): void {
  throwIfErrors(
    registry.unhandledElements.map((element) =>
      unhandledElement(element, undefined, registry.unhandledHints.get(element)),
    ),
  );
}

function* registerBeanPostProcessors({ factory }: Container): Task<void> {
  const names = new Set(factory.state.linker.catalog.namesPlaying(BEAN_POST_PROCESSOR));
  for (const tier of TIERS) {
    for (const { name, bean } of yield* beansOfTier<BeanPostProcessor>(factory.state, [...names], tier)) {
      names.delete(name);
      factory.addBeanPostProcessor(bean);
    }
  }
}

function* setUpMessages(container: Container): Task<void> {
  const messages = yield* specialBean<MessageSource>(container, 'messageSource', ['getMessage']);
  const { parent } = container;
  if (parent && 'parentMessageSource' in messages) messages.parentMessageSource ??= parent.container.messages ?? parent;
  container.messages = messages;
}

function* setUpMulticaster(container: Container): Task<void> {
  const methods = [
    'multicastEvent',
    'addApplicationListener',
    'addApplicationListenerBean',
    'removeApplicationListener',
  ];
  container.events.use(
    yield* specialBean<ApplicationEventMulticaster>(container, 'applicationEventMulticaster', methods),
  );
}

function* callRefreshHook({ host: { context, onRefresh }, factory }: Container): Task<void> {
  const owner = { name: context.displayName, at: undefined };
  if (onRefresh) yield* callUser(factory.state.runner, 'onRefresh', owner, onRefresh);
}

function registerListeners({ events, factory }: Container): Task<void> {
  return events.open(factory.state.linker.catalog.namesPlaying(LISTENER));
}

function* setUpConversion(container: Container): Task<void> {
  const { factory, parts } = container;
  const name = 'conversionService';
  if (!factory.containsBean(name) || factory.state.linker.catalog.definitionOf(name)?.abstract) return;
  const bean = yield obtain(factory.state, name);
  // As in Spring, a bean of another kind may have this name.
  if (!hasMethod(bean, 'takeOverFrom')) return;
  const conversion = bean as unknown as ConversionService;
  conversion.takeOverFrom(factory.conversionService);
  useConversion((factory.conversionService = conversion), parts);
}

function buildSingletons({ factory, parts }: Container): Task<void> {
  return startSingletons(factory.state, parts.settings.parallel ?? false);
}

function* finish(container: Container): Task<void> {
  const methods = ['onRefresh', 'onClose', 'start', 'stop', 'isRunning'];
  container.lifecycle = yield* specialBean<LifecycleProcessor>(container, 'lifecycleProcessor', methods);
  yield* container.callLifecycle('onRefresh');
  container.throwIfCancelled();
  yield* container.events.publish(container.host.refreshedEvent());
}

/** A bean whose name gives it a job in the context. */
function* specialBean<T>({ factory }: Container, name: string, methods: readonly string[]): Task<T> {
  const bean = yield obtain(factory.state, name);
  const missing = methods.find((method) => !hasMethod(bean, method));
  if (missing === undefined) return bean as T;
  throw failure('wrong-bean-type', factory.state.linker.catalog.definitionOf(name)?.at, {
    message: `the bean named "${name}" does that job for the context, but it has no method ${missing}()`,
    subject: name,
    hint: 'give it another name if that is not what it is for',
  });
}
