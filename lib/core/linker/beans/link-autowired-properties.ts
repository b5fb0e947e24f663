// `autowire="byName"`, `autowire="byType"` and `dependency-check`: the rules that look at every property of a class.
import { isOpen, type PropertyInfo, type Type } from '../../classes/types/type.js';
import type { Definition } from '../../definitions/definition.js';
import { error } from '../../diagnostics/diagnostic.js';
import { AWARE_METHODS } from '../catalog/roles.js';
import type { Linking } from '../linking.js';
import { NOTHING, type PropertyPlan, type Target, type ValuePlan } from '../plan.js';
import { linkAutowired } from '../values/autowire.js';
import { fitLater } from '../values/fit-value.js';
import { linkReference } from '../values/link-reference.js';
import { autowiresConstructor } from './link-creation.js';
import { isSimple } from './match-arguments.js';
import { declaredProperty, propertyTarget } from './properties.js';

export function autowireProperties(definition: Definition, type: Type, linking: Linking): PropertyPlan[] {
  const { reflector } = linking.environment;
  const at = definition.places.autowire ?? definition.at;
  const find = finderFor(definition, type, linking);
  const given = new Set(definition.properties.map(({ name }) => name));

  return reflector
    .propertyNames(type)
    .toSorted()
    .flatMap((name) => {
      const info = reflector.property(type, name);
      if (!info || given.has(name) || Object.hasOwn(AWARE_METHODS, info.setter ?? '')) return [];
      if (!reflector.isWirable(type, name, definition.args.length > 0 || definition.autowire === 'constructor'))
        return [];
      if (isIgnored(name, info, type, linking)) return [];
      const value = find && !isSimple(info.type) ? find(name, propertyTarget(name, info.type, at), linking) : NOTHING;
      if (value !== NOTHING) return declaredProperty(name, at, value, info);
      checkUnset(name, info, definition, linking);
      return [];
    });
}

function isIgnored(name: string, info: PropertyInfo, holder: Type, { environment }: Linking): boolean {
  const { notAutowired, reflector } = environment;
  if (info.type.kind === 'class' && notAutowired.types.has(info.type.class)) return true;
  return [...notAutowired.settersOf].some((each) => {
    const declaring = reflector.typeOfClass(each);
    return reflector.fits(holder, declaring) === 'yes' && reflector.property(declaring, name) !== undefined;
  });
}

type Finder = (name: string, target: Target, linking: Linking) => ValuePlan;

function finderFor(definition: Definition, type: Type, { environment }: Linking): Finder | undefined {
  if (definition.autowire === 'byName') return findByName;
  if (definition.autowire === 'byType') return findByType;
  if (definition.autowire !== 'autodetect') return undefined;
  const constructors = type.kind === 'class' ? environment.reflector.constructors(type.class) : undefined;
  return autowiresConstructor(definition, constructors) ? undefined : findByType;
}

function findByName(name: string, target: Target, linking: Linking): ValuePlan {
  const { catalog } = linking.environment;
  if (!catalog.holderOf(name)) return NOTHING;
  const reference = { ...linkReference({ name, at: target.at }, linking), reason: "it has the property's name" };
  return fitLater(reference, catalog.typeOf(name), `bean "${name}"`, target, linking);
}

function findByType(_name: string, target: Target, linking: Linking): ValuePlan {
  const { type } = target;
  const held = type.kind === 'array' || type.kind === 'set' ? type.element : 'value' in type ? type.value : type;
  // Like Spring with Object, leave alone what would fit any bean.
  if (typeof held !== 'object' || isOpen(held) || type.kind === 'function') return NOTHING;
  return linkAutowired({ target, holder: linking.holder, isOptional: true }, linking);
}

function checkUnset(name: string, info: PropertyInfo, definition: Definition, linking: Linking): void {
  const { dependencyCheck: check, places, at } = definition;
  if (info.isOptional || (check !== 'all' && check !== (isSimple(info.type) ? 'simple' : 'objects'))) return;
  linking.diagnostics.push(
    error('unsatisfied-dependency', places.dependencyCheck ?? at, {
      message: `property "${name}" is not set, and dependency-check="${check}" requires it`,
      subject: name,
      hint: 'set it, or turn the check off for this bean',
    }),
  );
}
