// Builds what must be built before a look-up by type can be answered.
import { isOpen } from '../../classes/types/type.js';
import type { Class } from '../../definitions/document.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { scopeOf } from '../../linker/beans/link-bean.js';
import { FACTORY_BEAN, plays } from '../../linker/catalog/roles.js';
import { needsOf } from '../../linker/dependencies/needs.js';
import { SINGLETON } from '../../linker/plan.js';
import type { FactoryBean } from '../callbacks.js';
import type { FactoryState } from '../factory-state.js';
import { buildingIn, type Building } from '../tasks/fiber.js';
import type { Task } from '../tasks/task.js';
import { typesOfInstance } from './learn-types.js';
import { obtainInstance } from './obtain.js';
import { holdsUp } from './share.js';

/**
 * Builds the singletons whose type only an instance can show, so that a look-up by type does not depend on the order of
 * the definitions. Of those that are lazy, or need a bean under way, it builds only factory beans, as Spring does.
 */
export function* revealTypes(state: FactoryState): Task<void> {
  const asker = state.runner.fiber.building;
  if (asker) asker.revealingTypes++;
  try {
    yield* buildUntyped(state);
  } finally {
    if (asker) asker.revealingTypes--;
  }
  askFactoriesAgain(state);
}

function* buildUntyped(state: FactoryState): Task<void> {
  const { catalog } = state.linker;
  const { singletons } = state;
  for (const name of [...catalog.untypedNames()]) {
    const definition = catalog.definitionOf(name);
    if (!definition || singletons.instances.ready.has(name) || singletons.isClosed) continue;
    const isEager = scopeOf(definition) === SINGLETON && !definition.lazyInit;
    if (isEager && neededUnderWay(state, name).length === 0) yield obtainInstance(state, name);
    else if (catalog.typesOf(name).product) yield* revealProductType(state, name);
  }
}

/** A factory bean may be able to tell its type only once another's is known, as a proxy of a proxy is. */
function askFactoriesAgain(state: FactoryState): void {
  const { catalog } = state.linker;
  const untypedCount = catalog.untypedNames().size;
  for (const name of [...catalog.untypedNames()]) {
    const bean = state.singletons.instances.ready.get(name);
    const types = plays(bean, FACTORY_BEAN) ? typesOfInstance(state, bean) : undefined;
    if (!types?.product || isOpen(types.product)) continue;
    state.forgetHandedOut();
    catalog.learn(name, types);
  }
  if (catalog.untypedNames().size < untypedCount) askFactoriesAgain(state);
}

/** Nobody has asked for this bean, so its failure is not that of the look-up. */
export function* revealProductType(state: FactoryState, name: string): Task<void> {
  const { catalog, reflector } = state.linker;
  const begun = buildingIn(state.singletons.instances, name);
  if (begun && holdsUp(state.runner.fiber, begun)) return;
  const types = catalog.typesOf(name);
  const constant = constantObjectType(reflector.classOf(types.instance));
  if (constant) return catalog.expect(name, { ...types, product: reflector.typeOfClass(constant) });
  if (scopeOf(catalog.definitionOf(name)!) !== SINGLETON) return;
  if (!begun && neededUnderWay(state, name).some(({ early }) => !early)) return;
  try {
    yield obtainInstance(state, name);
  } catch (thrown) {
    const faults = diagnosticsOf(thrown).filter(({ code }) => code !== 'circular-reference');
    for (const fault of faults) state.warn({ ...fault, severity: 'warning' });
  }
}

/** Most factory beans name one class, however they are set up, and so can tell it without being built. */
function constantObjectType(Factory: Class | undefined): Class | undefined {
  try {
    const stated = (Object.create(Factory!.prototype as object) as FactoryBean).getObjectType();
    return typeof stated === 'function' ? stated : undefined;
  } catch {
    return undefined;
  }
}

/** The unfinished singletons that building `root` now would come to. */
function neededUnderWay({ linker, singletons }: FactoryState, root: string): Building[] {
  const { ready, underWay } = singletons.instances;
  const reached: Building[] = [];
  const names = new Set(underWay.size > 0 ? [root] : []);
  for (const name of names) {
    const building = buildingIn(singletons.instances, name);
    if (building) reached.push(building);
    if (building || ready.has(name) || !linker.catalog.registry.containsBeanDefinition(name)) continue;
    for (const { reference } of needsOf(linker.plan(name))) names.add(linker.catalog.beanName(reference.name));
  }
  return reached;
}
