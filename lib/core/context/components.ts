// The context's side of decorators. It passes requests on and loads nothing that interprets them.
import { enableDecorators, requestComponents, type ComponentRequest } from '../definitions/components.js';
import { failure } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';

export function addComponents(container: Container, request: ComponentRequest): void {
  if (container.state !== 'new') {
    const message = 'components are registered and scanned for before the refresh';
    throw failure('already-refreshed', undefined, { message, hint: 'add a single bean with registerBean' });
  }
  container.sources.add((registry) => {
    enableDecorators(registry);
    requestComponents(registry, request);
  });
}
