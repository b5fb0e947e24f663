// Tells the catalog what only instances can show.
import { isOpen, UNKNOWN, type Type } from '../../classes/types/type.js';
import { classOf, hasMembers, isMadeBy, prototypeOf } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { isChained } from '../../definitions/given.js';
import type { PredictedTypes } from '../../linker/catalog/predict-types.js';
import { FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import type { BeanPlan } from '../../linker/plan.js';
import type { FactoryBean } from '../callbacks.js';
import type { FactoryState } from '../factory-state.js';

export function classOfInstance(bean: unknown): Class | undefined {
  const Class = hasMembers(bean) ? classOf(bean) : undefined;
  return Class && isMadeBy(bean as object, Class) ? Class : undefined;
}

export function learnTypes(state: FactoryState, { name, creation, type, definition }: BeanPlan, bean: unknown): void {
  const isAsPlanned =
    creation.kind === 'construct' &&
    !isChained(definition) &&
    type.kind !== 'declared' &&
    (creation.overrides.length > 0 ? bean instanceof creation.class : isDirectInstance(bean, creation.class));
  if (isAsPlanned && !plays(bean, FACTORY_BEAN)) return;
  const { catalog } = state.linker;
  // A look-up by type may now have another answer.
  state.forgetHandedOut();
  catalog.learn(name, typesOfInstance(state, bean, catalog.typeOf(name)));
}

function isDirectInstance(bean: unknown, Class: Class): boolean {
  return hasMembers(bean) && Reflect.getPrototypeOf(bean) === prototypeOf(Class);
}

export function learnProduct(state: FactoryState, name: string, product: unknown): void {
  const { catalog, reflector } = state.linker;
  const types = catalog.typesOf(name);
  if (isOpen(types.product ?? UNKNOWN)) catalog.learn(name, { ...types, product: reflector.typeOfValue(product) });
}

export function typesOfInstance(
  { linker: { reflector } }: FactoryState,
  bean: unknown,
  predicted = UNKNOWN,
): PredictedTypes {
  const instance = reflector.typeOfValue(bean);
  const promised = predicted.kind === 'declared' ? predicted : undefined;
  if (!plays(bean, FACTORY_BEAN)) {
    return { instance, promised: promised && reflector.isInstance(bean, promised) ? promised : undefined };
  }
  const stated = (bean as FactoryBean).getObjectType();
  const product: Type = typeof stated === 'function' ? reflector.typeOfClass(stated) : predicted;
  return { instance, product, promised };
}
