// A package's code is seldom plain enough to show all that an instance has, so the linker leaves the names of its
// members to the start. Its declarations list them, though.
import { describeType } from '../../../core/classes/types/describe-type.js';
import { isInPackage } from '../../../core/classes/modules/module-paths.js';
import type { Reflector } from '../../../core/classes/reflection/reflector.js';
import type { Type } from '../../../core/classes/types/type.js';
import { givenValueOf } from '../../../core/definitions/given.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { error, warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { MemberName } from '../../../core/extension/inspection.js';
import { INFERRED } from '../../../core/linker/beans/link-bean.js';
import { typeAfter } from '../../../core/linker/catalog/predict-types.js';
import type { Linker } from '../../../core/linker/linker.js';
import { PROTOTYPE, type BeanPlan } from '../../../core/linker/plan.js';
import type { Analysis } from '../../analysis.js';
import { membersOf, spellingsOf } from '../queries/lacking-members.js';
import { plansWithInner } from '../queries/plans.js';

interface MemberUse extends MemberName {
  readonly owner: Type;
  readonly at: Place | undefined;
}

export function* undeclaredMembers({ linker, classesWereUsed }: Analysis): Iterable<Diagnostic> {
  if (!classesWereUsed) return;
  for (const plan of plansWithInner(linker)) {
    // The values of a definition include those of its inner beans.
    for (const use of [...usesIn(plan, linker), ...(plan.owner === undefined ? boundMethodsIn(plan, linker) : [])]) {
      const isReported = plan.diagnostics.some(
        ({ code, subject }) => code === `unknown-${use.kind}` && subject === use.name,
      );
      const fault =
        isReported || linker.catalog.registry.isUnresolved(use.name) ? undefined : faultOf(use, linker.reflector);
      if (fault) yield fault;
    }
  }
}

function* usesIn({ definition, scope }: BeanPlan, { catalog, reflector }: Linker): Iterable<MemberUse> {
  const { factoryBean, factoryMethod, places } = definition;
  if (factoryBean !== undefined && factoryMethod) {
    const at = places.factoryMethod ?? definition.at;
    yield { owner: catalog.typeOf(factoryBean), kind: 'method', name: factoryMethod, at };
  }
  let owner = catalog.typesOfDefinition({ ...definition, calls: [] }).instance;
  for (const { name, at } of definition.properties) {
    const [first] = membersOf(name);
    if (first) yield { ...first, owner, at };
  }
  for (const call of definition.calls) {
    yield { owner, kind: 'method', name: call.method, at: call.at };
    owner = typeAfter(call, owner, reflector);
  }
  for (const key of scope === PROTOTYPE ? (['initMethod'] as const) : (['initMethod', 'destroyMethod'] as const)) {
    const name = definition[key];
    if (name && name !== INFERRED) yield { owner, kind: 'method', name, at: places[key] ?? definition.at };
  }
}

function* boundMethodsIn({ definition }: BeanPlan, { catalog }: Linker): Iterable<MemberUse> {
  for (const value of [givenValueOf(definition), ...valuesOf(definition)]) {
    if (value?.kind !== 'ref' || value.method === undefined || value.toParent) continue;
    yield {
      owner: catalog.typeOf(value.name),
      kind: 'method',
      name: value.method.name,
      at: value.method.at ?? value.at,
    };
  }
}

function faultOf(use: MemberUse, reflector: Reflector): Diagnostic | undefined {
  const { owner, kind, name, at } = use;
  const Class = reflector.classOf(owner);
  const views = Class && owner.kind !== 'class' ? [owner, reflector.typeOfClass(Class)] : [owner];
  const has = (type: Type, spelling: string): unknown =>
    reflector.property(type, spelling) ??
    reflector.methods(type, spelling) ??
    reflector.hasMethod(type, spelling) === 'yes';
  if (views.some((type) => spellingsOf(use).some((each) => has(type, each)))) return undefined;
  // Where the code shows all, the linker or another rule has spoken.
  if (owner.kind === 'class' && reflector.knowsAllProperties(owner)) return undefined;
  const declared = reflector.supertypes(owner).filter((each) => each.kind === 'declared' && each.id !== '&');
  if (!declared.some(isFromPackage)) return undefined;

  // A package may declare a method as a field that holds a function.
  const methods =
    kind === 'method' ? declared.flatMap((each) => [...(reflector.shapeOf(each)?.methods.keys() ?? [])]) : [];
  const hint = didYouMean(name, [...methods, ...views.flatMap((type) => reflector.propertyNames(type))]);
  const isListed = isFromPackage(declared[0]!) && reflector.declaresAllMembers(owner);
  if (!isListed && !hint) return undefined;
  // What a function returns may be of a subtype, or have been given more by a plug-in.
  const isCertain = isListed && (owner.kind === 'class' || hint !== undefined);
  return (isCertain ? error : warning)(kind === 'method' ? 'unknown-method' : 'unknown-property', at, {
    message: `${describeType(declared[0]!)} has no ${kind} "${name}"`,
    subject: name,
    hint: hint ?? endingsHint(use, reflector),
  });
}

function isFromPackage(type: Type): boolean {
  return type.kind === 'declared' && isInPackage(type.id) && /\.[cm]?ts#/.test(type.id);
}

/** Each package has its own word for its end, and the usual slip is to take another's. */
function endingsHint({ owner, name }: MemberUse, reflector: Reflector): string | undefined {
  const endings = ['close', 'end', 'destroy', 'quit', 'disconnect', 'shutdown', 'stop', 'dispose'];
  const offered = endings.includes(name) ? endings.filter((each) => reflector.methods(owner, each)) : [];
  return offered.length > 0 ? `did you mean ${offered.map((each) => `"${each}"`).join(' or ')}?` : undefined;
}
