import type { NamespaceHandlers } from '../loader/namespace-handler.js';

/** The handlers of Spring's namespaces. Each is imported only once a file uses it. */
export function springNamespaces(): NamespaceHandlers {
  return {};
}
