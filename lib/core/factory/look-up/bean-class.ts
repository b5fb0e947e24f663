// The class of one bean, as `getType` tells it.
import { isOpen, type Type } from '../../classes/types/type.js';
import type { Class } from '../../definitions/document.js';
import { isFactoryReference } from '../../linker/bean-name.js';
import type { FactoryState } from '../factory-state.js';
import { classOfInstance } from './learn-types.js';
import { revealProductType } from './reveal-types.js';

const CLASSES_BY_KIND: ReadonlyMap<Type['kind'], Class> = new Map<Type['kind'], Class>([
  ['string', String],
  ['number', Number],
  ['boolean', Boolean],
  ['array', Array],
  ['set', Set],
  ['map', Map],
]);

export function classOfBean(asked: FactoryState, askedName: string): Class | undefined {
  const [{ linker, singletons }, name] = homeOf(asked, askedName);
  const { catalog, reflector } = linker;
  const definition = catalog.definitionOf(name);
  const { instance, product } = definition?.abstract ? catalog.typesOfDefinition(definition) : catalog.typesOf(name);
  if (isFactoryReference(askedName) && !product) return undefined;
  const wantsProduct = product && !isFactoryReference(askedName);
  const type = wantsProduct ? product : instance;
  if (type.kind === 'class') return type.class;
  const built = (wantsProduct ? singletons.products : singletons.instances).ready.get(name);
  return classOfInstance(built) ?? CLASSES_BY_KIND.get(type.kind) ?? reflector.classOf(type);
}

/** Asks a factory bean for the type of its product, where nothing declares it. One that starts slowly is not waited for. */
export function revealTypeOf(asked: FactoryState, askedName: string): void {
  const [state, name] = homeOf(asked, askedName);
  const { product } = state.linker.catalog.typesOf(name);
  if (!product || !isOpen(product) || isFactoryReference(askedName)) return;
  if (state.singletons.instances.ready.has(name) || state.singletons.isClosed) return;
  void state.runner.run(revealProductType(state, name));
}

/** The factory that has the bean, and the bean's own name there. */
function homeOf(state: FactoryState, name: string): [FactoryState, string] {
  const { catalog } = state.linker;
  const beanName = catalog.beanName(name);
  return catalog.hasLocal(name) || !state.parent ? [state, beanName] : homeOf(state.parent, beanName);
}
