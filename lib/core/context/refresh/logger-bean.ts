// Sends the context's messages to a logger that is one of its own beans.
import { BeansError, failure } from '../../diagnostics/beans-error.js';
import { isLogger } from '../../diagnostics/logger.js';
import { obtain } from '../../factory/look-up/obtain.js';
import type { Task } from '../../factory/tasks/task.js';
import { missingBean } from '../../linker/values/link-reference.js';
import type { Container } from '../container.js';

const LOGGER_BEAN = 'beanwireLogger';
const LOGGER_PROPERTY = 'beanwire.logger';

/** Once the definitions show that no logger is to come, messages need not wait. */
export function stopWaitingForLogger(container: Container): void {
  if (loggerNameOf(container) === undefined) container.parts.log.use(undefined);
}

export function* setUpLogger(container: Container): Task<void> {
  const name = loggerNameOf(container);
  if (name === undefined) return;
  const { state } = container.factory;
  const { catalog } = state.linker;
  const { log } = container.parts;
  if (!catalog.holderOf(name)) {
    const fault = missingBean(name, undefined, catalog);
    throw new BeansError([{ ...fault, message: `the property "${LOGGER_PROPERTY}": ${fault.message}` }]);
  }
  const logger = yield obtain(state, name);
  if (!isLogger(logger)) {
    throw failure('wrong-bean-type', catalog.definitionOf(name)?.at, {
      message: `the bean "${catalog.beanName(name)}" is to take Beanwire's messages, but it is no logger`,
      subject: name,
      hint: 'a logger is a function, or has the methods info(), warn() and error()',
    });
  }
  // It may write to any bean that is there by now. Where none of them is ever closed, it can report on the close too.
  const closable = new Set(state.singletons.disposableKeys());
  state.observers.push({ removed: (key) => void (closable.has(key) && log.use(undefined)) });
  log.use(logger);
}

function loggerNameOf({ parts, factory }: Container): string | undefined {
  const stated = parts.environment.getProperty(LOGGER_PROPERTY)?.trim();
  if (stated !== undefined) return stated === '' ? undefined : stated;
  return factory.containsBean(LOGGER_BEAN) ? LOGGER_BEAN : undefined;
}
