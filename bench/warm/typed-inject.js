import { createInjector, Scope } from 'typed-inject';
import { Branch, FILLERS, Handler, Leaf, Root, Service } from './classes.js';

// A look-up walks the chain from its end, so the beans that are measured come last.
const injector = [...FILLERS, 'service']
  .reduce((chain, name) => chain.provideClass(name, Service), createInjector())
  .provideClass('leaf', Leaf, Scope.Transient)
  .provideClass('branch', Branch, Scope.Transient)
  .provideClass('root', Root, Scope.Transient);

export const singleton = () => injector.resolve('service');
export const graph = () => injector.resolve('root');

export async function scope() {
  const request = injector.provideClass('handler', Handler);
  const handler = request.resolve('handler');
  await request.dispose();
  return handler;
}
