import { Container, decorate, inject, injectable } from 'inversify';
import { Branch, FILLERS, Handler, Leaf, Root, Service } from './classes.js';

for (const type of [Leaf, Branch, Root, Handler, Service]) {
  type.inject?.forEach((name, index) => decorate(inject(name), type, index));
  decorate(injectable(), type);
}
const container = new Container({ jitless: false });
for (const name of [...FILLERS, 'service']) container.bind(name).to(Service).inSingletonScope();
for (const [name, type] of Object.entries({ leaf: Leaf, branch: Branch, root: Root })) container.bind(name).to(type);

export const singleton = () => container.get('service');
export const graph = () => container.get('root');
