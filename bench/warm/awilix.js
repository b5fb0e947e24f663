import { asClass, createContainer, InjectionMode } from 'awilix';
import { Branch, FILLERS, Handler, Leaf, Root, Service } from './classes.js';

const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
for (const name of [...FILLERS, 'service']) container.register(name, asClass(Service).singleton());
for (const name of ['leaf', 'otherLeaf']) container.register(name, asClass(Leaf));
for (const name of ['branch', 'otherBranch', 'lastBranch']) container.register(name, asClass(Branch));
container.register({ root: asClass(Root), handler: asClass(Handler).scoped() });

export const singleton = () => container.resolve('service');
export const graph = () => container.resolve('root');

export async function scope() {
  const request = container.createScope();
  const handler = request.resolve('handler');
  await request.dispose();
  return handler;
}
