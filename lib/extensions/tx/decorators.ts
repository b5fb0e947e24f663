import { defineDecorator, type Class } from '../../extension.js';
import { EventListener } from '../decorators/index.js';
import type { TransactionalOptions } from './attribute-sources.js';
import type { TransactionalEventListenerOptions } from './event-listeners.js';

/** On a method, or on a class for all its methods. Text names the manager. It needs `<tx:annotation-driven/>`. */
export const Transactional = defineDecorator<[options?: TransactionalOptions | string]>('Transactional');

/** As `@EventListener`, but the method is called at a phase of the publisher's transaction: by default after the commit. */
export const TransactionalEventListener = defineDecorator<Class[] | [TransactionalEventListenerOptions]>(
  'TransactionalEventListener',
  {
    takesClasses: true,
    compose(...args) {
      const [options] = args;
      if (typeof options !== 'object') return [EventListener(...(args as Class[]))];
      const { classes, condition } = options;
      return [EventListener({ ...(classes && { classes }), ...(condition && { condition }) })];
    },
  },
);
