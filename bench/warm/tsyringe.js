import 'reflect-metadata';
import { container, inject, injectable, Lifecycle } from 'tsyringe';
import { Branch, FILLERS, Handler, Leaf, Root, Service } from './classes.js';

for (const type of [Leaf, Branch, Root, Handler, Service]) {
  type.inject?.forEach((name, index) => inject(name)(type, undefined, index));
  injectable()(type);
}
for (const name of [...FILLERS, 'service']) container.registerSingleton(name, Service);
for (const [name, useClass] of Object.entries({ leaf: Leaf, branch: Branch, root: Root }))
  container.register(name, { useClass });
container.register('handler', { useClass: Handler }, { lifecycle: Lifecycle.ContainerScoped });

export const singleton = () => container.resolve('service');
export const graph = () => container.resolve('root');

export async function scope() {
  const request = container.createChildContainer();
  const handler = request.resolve('handler');
  await request.dispose();
  return handler;
}
