// Chooses beans for a target by its type, under Spring's rules.
import { wholeOf } from '../../classes/reflection/assignability.js';
import { describeType } from '../../classes/types/describe-type.js';
import type { Reflector } from '../../classes/reflection/reflector.js';
import { mayHaveCopies, secondCopyHint } from '../../classes/reflection/second-copies.js';
import { LIBRARY_ID } from '../../classes/types/shape.js';
import type { Class } from '../../definitions/document.js';
import { isOpen, type DeclaredType, type Type } from '../../classes/types/type.js';
import { isBuiltIn } from '../../classes/values.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { abridged } from '../../diagnostics/render.js';
import type { Catalog } from '../catalog/catalog.js';
import type { LinkEnvironment, Linking } from '../linking.js';
import { constant, NOTHING, reference, type Dependency, type Reference, type ValuePlan } from '../plan.js';
import { hasMethod } from '../catalog/roles.js';
import { breakTie } from './tie-break.js';

interface Choice {
  readonly value: ValuePlan;
  readonly fault?: Diagnostic;
}

export function linkAutowired(dependency: Dependency, { environment, diagnostics }: Linking): ValuePlan {
  const { value, fault } = choose(dependency, environment);
  const isTyped = !isOpen(dependency.target.type);
  // A candidate may be of another type by the time that it is needed.
  const mayChange = isTyped && environment.mayReplaceBeans() && hangsOnBeanTypes(value, fault);
  if (mayChange && fault) diagnostics.push({ ...fault, severity: 'warning' });
  const isSettled = !isTyped || fault?.code === 'ambiguous-bean' || value.kind === 'provider';
  if (mayChange || (!isSettled && environment.catalog.untypedNames().size > 0)) {
    return { kind: 'autowire', dependency, provisional: value, fault };
  }
  if (fault && (isTyped || !environment.ignoresUnknownClasses)) diagnostics.push(fault);
  return value;
}

function hangsOnBeanTypes({ kind }: ValuePlan, fault: Diagnostic | undefined): boolean {
  return fault ? fault.code === 'ambiguous-bean' : kind !== 'constant' && kind !== 'provider';
}

/** The choice among the beans whose types are known by now. */
export function choose(dependency: Dependency, environment: LinkEnvironment): Choice {
  const { type } = dependency.target;
  if (type.kind === 'provider') return { value: { kind: 'provider', of: type.of, qualifier: dependency.qualifier } };
  if (isOpen(type)) return chooseUntyped(dependency, environment.catalog);
  const value = resolvable(type, environment) ?? chooseAll(type, dependency, environment.catalog);
  return value ? { value } : chooseOne(type, dependency, environment);
}

export function ambiguousBean(
  names: readonly string[],
  type: Type,
  catalog: Catalog,
  dependency?: Dependency,
): Diagnostic {
  const tie = breakTie(names, catalog, dependency);
  const { rivals, which } = tie.winner === undefined ? tie : { rivals: names, which: '' };
  const listed = abridged(rivals.map((name) => `"${name}"`)).join(', ');
  const lead = dependency
    ? `${dependency.target.label} takes one ${describeType(type)}`
    : `one ${describeType(type)} is asked for`;
  return error('ambiguous-bean', dependency?.target.at, {
    message: `${lead}, but there are ${rivals.length}${which}: ${listed}`,
    subject: describeType(type),
    related: rivals.slice(0, 10).flatMap((name) => {
      const at = catalog.definitionOf(name)?.at;
      return at ? { message: `"${name}" is defined here`, at } : [];
    }),
    hint: 'name the one that you mean, or make exactly one of them primary',
  });
}

function resolvable(type: Type, { resolvables, reflector }: LinkEnvironment): ValuePlan | undefined {
  for (const [key, value] of resolvables) {
    if (type.kind === 'declared' && isDeclarationOf(type, key, reflector)) return constant(value);
    const isOfType = type.kind === 'class' && value instanceof type.class;
    if (isOfType && reflector.fits(type, reflector.typeOfClass(key)) === 'yes') return constant(value);
  }
  return undefined;
}

/** Beanwire's own interfaces, such as `ApplicationEventPublisher`, are known by their ids. */
function isDeclarationOf(type: DeclaredType, key: Class, reflector: Reflector): boolean {
  if (type.id === `${LIBRARY_ID}ApplicationEventPublisher`) return hasMethod(key.prototype, 'publishEvent');
  // Comparing members is slow, and cannot show that one of Beanwire's classes is of a user's type.
  const isUsers = !type.id.startsWith(LIBRARY_ID) && !type.parts && !wholeOf(type);
  if (isUsers && isBuiltIn(key) && type.name !== key.name) return false;
  const fit = reflector.fits(reflector.typeOfClass(key), type);
  return fit === 'yes' || (fit === 'maybe' && type.name === key.name);
}

function chooseAll(type: Type, dependency: Dependency, catalog: Catalog): ValuePlan | undefined {
  const isKeyedByName = type.kind === 'record' || (type.kind === 'map' && type.key.kind === 'string');
  const element = type.kind === 'array' || type.kind === 'set' ? type.element : isKeyedByName ? type.value : undefined;
  if (!element || isOpen(element)) return undefined;
  const items = candidates(element, dependency, catalog)
    .filter((name) => !isSelf(name, dependency, catalog))
    .map((name) => chosen(name, dependency, `every ${describeType(element)} is taken`));
  if (items.length === 0 && (dependency.isOptional || !dependency.target.mayBeEmpty)) return undefined;
  if (type.kind === 'array') return { kind: 'ordered', items };
  if (type.kind === 'set') return { kind: 'set', items };
  return { kind: type.kind === 'map' ? 'map' : 'object', entries: items.map((item) => [constant(item.name), item]) };
}

function chooseOne(type: Type, dependency: Dependency, environment: LinkEnvironment): Choice {
  const { catalog } = environment;
  const all = candidates(type, dependency, catalog);
  const others = all.filter((name) => !isSelf(name, dependency, catalog));
  const names = others.length > 0 ? others : all;
  const { qualifier } = dependency;
  const kind = `${describeType(type)}${qualifier === undefined ? '' : ` qualified as "${qualifier}"`}`;
  if (names.length === 0) {
    const copy = dependency.isOptional ? undefined : secondCopyAmongBeans(type, environment);
    return unsatisfied(dependency, `no bean is of type ${kind}`, copy ?? 'define one, or pass a value');
  }
  if (names.length === 1) return { value: chosen(names[0]!, dependency, `it is the only ${kind}`) };

  const tie = breakTie(names, catalog, dependency, kind);
  if (tie.winner !== undefined) return { value: chosen(tie.winner, dependency, tie.reason, names) };
  return { value: NOTHING, fault: ambiguousBean(names, type, catalog, dependency) };
}

function secondCopyAmongBeans(type: Type, { catalog, reflector }: LinkEnvironment): string | undefined {
  if (!mayHaveCopies(type, reflector)) return undefined;
  for (const name of catalog.allNames()) {
    const hint = secondCopyHint(`"${name}"`, catalog.typeOf(name), type, reflector);
    if (hint) return hint;
  }
  return undefined;
}

/** A qualifier names a bean outright. A target that takes anything fits every bean, so its own name decides. */
function chooseUntyped(dependency: Dependency, catalog: Catalog): Choice {
  const name = dependency.qualifier ?? (dependency.target.type.kind === 'any' ? dependency.name : undefined);
  if (name === undefined) {
    return unsatisfied(dependency, 'its type is unknown', 'give its type in the source or in beanTypes, or pass a ref');
  }
  if (catalog.holderOf(name)) return { value: chosen(name, dependency, 'it has the name that is asked for') };
  return unsatisfied(dependency, `it has no type to go by, and no bean is named "${name}"`, 'pass a ref');
}

function unsatisfied({ target, isOptional }: Dependency, reason: string, hint: string): Choice {
  if (isOptional) return { value: NOTHING };
  const message = `${target.label} cannot be autowired: ${reason}`;
  return { value: NOTHING, fault: error('unsatisfied-dependency', target.at, { message, hint }) };
}

function candidates(type: Type, { qualifier }: Dependency, catalog: Catalog): string[] {
  return catalog.namesOfTypeWithAncestors(type).filter((name) => {
    const { autowireCandidate, defaultCandidate } = catalog.definitionOf(name) ?? {};
    return (
      autowireCandidate !== false &&
      (qualifier === undefined ? defaultCandidate !== false : isQualified(name, qualifier, catalog))
    );
  });
}

export function isQualified(name: string, qualifier: string | undefined, catalog: Catalog): boolean {
  if (qualifier === undefined || catalog.beanName(qualifier) === catalog.beanName(name)) return true;
  return catalog.definitionOf(name)?.qualifiers.some(({ value, type }) => (value ?? type) === qualifier) ?? false;
}

/** A bean, and what its own methods make, is its own candidate only where there is no other. */
function isSelf(name: string, { holder }: Dependency, catalog: Catalog): boolean {
  return catalog.beanName(name) === holder || catalog.definitionOf(name)?.factoryBean === holder;
}

function chosen(name: string, { target }: Dependency, reason: string, among?: readonly string[]): Reference {
  return { ...reference(name, target.at), reason, passedOver: among?.filter((other) => other !== name) };
}
