// Tells the catalog what only instances can show.
import { isOpen, UNKNOWN, type Type } from '../classes/type.js';
import { classOf, hasMembers } from '../classes/values.js';
import type { Class } from '../definitions/document.js';
import { type BeanTypes } from '../linker/bean-types.js';
import { needsOf } from '../linker/needs.js';
import { SINGLETON, type BeanPlan } from '../linker/plan.js';
import { FACTORY_BEAN, plays } from '../linker/roles.js';
import { scopeOf } from '../linker/link-bean.js';
import type { FactoryBean } from './callbacks.js';
import { obtainInstance } from './obtain.js';
import type { Task } from './task.js';
import type { Workshop } from './workshop.js';

export function classOfInstance(bean: unknown): Class | undefined {
  return hasMembers(bean) ? classOf(bean) : undefined;
}

export function learnTypes(shop: Workshop, { name, creation }: BeanPlan, bean: unknown): void {
  const isAsPlanned =
    creation.kind === 'construct' &&
    (creation.overrides.length > 0 ? bean instanceof creation.class : classOfInstance(bean) === creation.class);
  if (isAsPlanned && !plays(bean, FACTORY_BEAN)) return;
  const { catalog } = shop.linker;
  // A look-up by type may now have another answer.
  shop.forgetHandedOut();
  catalog.learn(name, typesOfInstance(shop, bean, catalog.typeOf(name)));
}

export function learnProduct(shop: Workshop, name: string, product: unknown): void {
  const { catalog, reflector } = shop.linker;
  const types = catalog.typesOf(name);
  if (isOpen(types.product ?? UNKNOWN)) catalog.learn(name, { ...types, product: reflector.typeOfValue(product) });
}

export function typesOfInstance({ linker: { reflector } }: Workshop, bean: unknown, predicted = UNKNOWN): BeanTypes {
  const instance = reflector.typeOfValue(bean);
  const promised = predicted.kind === 'declared' ? predicted : undefined;
  if (!plays(bean, FACTORY_BEAN)) {
    return { instance, promised: promised && reflector.isInstance(bean, promised) ? promised : undefined };
  }
  const stated = (bean as FactoryBean).getObjectType();
  const product: Type = typeof stated === 'function' ? reflector.typeOfClass(stated) : predicted;
  return { instance, product, promised };
}

/**
 * Builds the singletons whose type only an instance can show, so that a look-up by type does not depend on the order of
 * the definitions. It leaves out those that need a bean under way, since building them now would make a cycle.
 */
export function* revealTypes(shop: Workshop): Task<void> {
  const { catalog } = shop.linker;
  const { ready, underWay } = shop.singletons.instances;
  for (const name of [...catalog.untypedNames()]) {
    const definition = catalog.definitionOf(name);
    if (!definition || definition.lazyInit || scopeOf(definition) !== SINGLETON) continue;
    if (ready.has(name) || shop.singletons.isClosed || (underWay.size > 0 && needsOneUnderWay(shop, name))) continue;
    yield obtainInstance(shop, name);
  }
}

function needsOneUnderWay({ linker, singletons }: Workshop, root: string): boolean {
  const names = new Set([root]);
  for (const name of names) {
    if (singletons.instances.underWay.has(name)) return true;
    if (singletons.instances.ready.has(name) || !linker.catalog.registry.containsBeanDefinition(name)) continue;
    for (const { reference } of needsOf(linker.plan(name))) names.add(linker.catalog.beanName(reference.name));
  }
  return false;
}
