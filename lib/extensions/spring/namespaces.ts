import type { NamespaceHandlers } from '../../core/loader/namespace-handler.js';

const SCHEMA = 'http://www.springframework.org/schema';

/** The handlers of Spring's namespaces. Each is imported only once a file uses it. */
export function springNamespaces(): NamespaceHandlers {
  return {
    [`${SCHEMA}/util`]: async () => (await import('./util-namespace/util-handler.js')).utilHandler,
    [`${SCHEMA}/context`]: async () => (await import('./context-namespace/context-handler.js')).contextHandler,
    [`${SCHEMA}/aop`]: async () => (await import('./aop/aop-handler.js')).aopHandler,
  };
}
