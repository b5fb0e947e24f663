import { ProxyFactory } from '../../dist/aop.js';
import { createContext } from '../../dist/index.js';
import { Branch, calls, FILLERS, Handler, Leaf, Root, Service } from './classes.js';

const context = createContext();
for (const id of [...FILLERS, 'service']) context.registerBean(Service, { id });
for (const type of [Leaf, Branch, Root, Handler]) {
  const args = (type.inject ?? []).map((name) => ({ $ref: name }));
  context.registerBean(type, { args, scope: type === Handler ? 'request' : 'prototype' });
}
await context.refresh();

const proxies = new ProxyFactory(new Service());
proxies.addAdvice({
  invoke(call) {
    calls.count++;
    return call.proceed();
  },
});
const proxy = proxies.getProxy();
const getHandler = () => context.getBean('handler');

export const singleton = () => context.getBean('service');
export const graph = () => context.getBean('root');
export const advice = (number) => proxy.add(number, 1);
export const ambientScope = () => context.requestScope.run(getHandler);

export async function scope() {
  const request = context.openScope('request');
  const handler = request.getBean('handler');
  await request.close();
  return handler;
}
