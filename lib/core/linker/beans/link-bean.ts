import { describeType } from '../../classes/types/describe-type.js';
import { UNKNOWN } from '../../classes/types/type.js';
import type { Definition, InnerBeanValue } from '../../definitions/definition.js';
import { NONE } from '../../definitions/plain-data.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import type { Place } from '../../diagnostics/source.js';
import { withClassWiring } from './link-class-wiring.js';
import { linkUnmatched } from './link-arguments.js';
import { linkCreation, unknownMethod } from './link-creation.js';
import { linkReference } from '../values/link-reference.js';
import { linkWiring } from './link-wiring.js';
import type { RuntimeFacts, LinkEnvironment, Linking, Nesting, Subject } from '../linking.js';
import { PROTOTYPE, SINGLETON, type BeanPlan, type Creation, type Wiring } from '../plan.js';
import { checkNesting } from './nesting.js';
import { unhandledElement } from './unhandled.js';
import { isChained } from '../../definitions/given.js';
import { typeAfter } from '../catalog/predict-types.js';

/** A destroy method that stands for `close` or `shutdown`, whichever the bean has. */
export const INFERRED = '(inferred)';

export interface BeanToLink extends Pick<BeanPlan, 'name' | 'definition' | 'scope' | 'owner'> {
  readonly nesting?: Nesting;
}

export function linkBean(bean: BeanToLink, environment: LinkEnvironment, facts: RuntimeFacts = {}): BeanPlan {
  const { name, definition, scope, owner } = bean;
  const linking = startLinking(bean, environment);
  if (owner === undefined) checkScope(bean, linking);
  if (definition.when || definition.bind !== undefined) linking.diagnostics.push(outOfPlace(definition));
  for (const extension of definition.extensions) linking.diagnostics.push(unhandledElement(extension, definition.at));

  const dependsOn =
    definition.dependsOn.length > 0 ? definition.dependsOn.map((named) => linkReference(named, linking)) : NONE;
  const creation = linkCreation(definition, linking, facts);
  const subject = subjectOf(definition, creation, environment, facts);
  let wiring = withClassWiring(linkWiring(definition, subject, linking, facts), definition, subject, linking);
  const result = isChained(definition) ? resultOf(definition, subject, environment) : subject;
  if (result !== subject) wiring = withCallbacksOf(result, wiring, environment);
  if (result.isExact && (definition.initMethod || definition.destroyMethod)) checkCallbacks(bean, result, linking);

  const { diagnostics, causes } = linking;
  return {
    name,
    definition,
    scope,
    owner,
    type: result.type,
    dependsOn,
    creation,
    wiring,
    diagnostics: diagnostics.length > 0 ? diagnostics : NONE,
    cause: causes[0],
  };
}

/** For a bean whose parents cannot be merged. Its own values are still checked. */
export function linkOrphan(bean: BeanToLink, faults: readonly Diagnostic[], environment: LinkEnvironment): BeanPlan {
  const { definition } = bean;
  const linking = startLinking(bean, environment);
  linking.diagnostics.push(...faults);
  const dependsOn = definition.dependsOn.map((named) => linkReference(named, linking));
  if (definition.factoryBean !== undefined) {
    linkReference({ name: definition.factoryBean, at: definition.places.factoryBean ?? definition.at }, linking);
  }
  const creation: Creation = { kind: 'unknown', ...linkUnmatched(definition.args, linking) };
  const wiring = linkWiring(definition, { type: UNKNOWN, isExact: false }, linking);
  return { ...bean, type: UNKNOWN, dependsOn, creation, wiring, diagnostics: linking.diagnostics, cause: undefined };
}

function linkInnerBean(value: InnerBeanValue, outer: Linking): BeanPlan {
  const { environment, holder: owner } = outer;
  const { id, definition: written } = value;
  const name = id ?? `(inner bean of ${owner})`;
  const { within = [], tally = { linked: new Set<InnerBeanValue>(), copies: 0 } } = outer.nesting ?? {};
  const nesting = { within: [...within, value], tally };
  // An inner bean lives no longer than its holder.
  const beanOf = (definition: Definition): BeanToLink => {
    return { name, definition, owner, nesting, scope: outer.scope === SINGLETON ? scopeOf(definition) : outer.scope };
  };
  let plan: BeanPlan;
  try {
    if (written.parent !== undefined) checkNesting(value, nesting, outer);
    plan = linkBean(beanOf(environment.catalog.registry.mergeInner(written)), environment);
  } catch (thrown) {
    const isEndless = within.includes(value);
    const own = isEndless ? { ...written, args: [], properties: [], calls: [] } : written;
    plan = linkOrphan(beanOf(own), diagnosticsOf(thrown), environment);
  }
  for (const diagnostic of new Set(plan.diagnostics)) outer.diagnostics.push(diagnostic);
  if (plan.cause !== undefined) outer.causes.push(plan.cause);
  return plan;
}

export function scopeOf({ scope }: Definition): string {
  return scope === undefined || scope === '' ? SINGLETON : scope;
}

function startLinking({ name, scope, owner, nesting }: BeanToLink, environment: LinkEnvironment): Linking {
  return { environment, holder: owner ?? name, scope, diagnostics: [], causes: [], nesting, linkInnerBean };
}

function subjectOf(
  definition: Definition,
  creation: Creation,
  environment: LinkEnvironment,
  facts: RuntimeFacts,
): Subject {
  const isConstructed = creation.kind === 'construct' && !environment.reflector.signaturesAsFactory(creation.class);
  const exactClass = facts.instanceClass ?? (isConstructed ? creation.class : undefined);
  if (exactClass) return { type: environment.reflector.typeOfClass(exactClass), isExact: true };
  const unchained = isChained(definition) ? { ...definition, calls: NONE } : definition;
  const type = creation.kind === 'unknown' ? UNKNOWN : environment.catalog.typesOfDefinition(unchained).instance;
  return { type, isExact: false };
}

function resultOf({ calls }: Definition, builder: Subject, { reflector }: LinkEnvironment): Subject {
  return { type: calls.reduce((type, call) => typeAfter(call, type, reflector), builder.type), isExact: false };
}

/** The builder is wired, but only what it builds is initialised and destroyed. */
function withCallbacksOf({ type }: Subject, wiring: Wiring, { classWiring, reflector }: LinkEnvironment): Wiring {
  const Class = classWiring && reflector.classOf(type);
  const { initializers = NONE, destroyers = NONE } = (Class && classWiring(Class)) ?? {};
  return { ...wiring, initializers, destroyers };
}

/** Where these settings count, they are gone by now. */
function outOfPlace({ when, places }: Definition): Diagnostic {
  return error('invalid-definition', when ? places.when : places.bind, {
    message: when
      ? 'only a top-level bean or a group of a document can have a condition'
      : 'only a top-level bean that a context has at its refresh can be bound to properties',
    hint: 'define the bean in a file, at the top level, and refer to it',
  });
}

function checkScope({ scope, definition }: BeanToLink, { environment, diagnostics }: Linking): void {
  const { scopeNames, catalog } = environment;
  if (scopeNames.has(scope) || catalog.registry.isUnresolved(scope)) return;
  diagnostics.push(unknownScope(scope, scopeNames, definition.places.scope ?? definition.at));
}

export function unknownScope(scope: string, scopeNames: Iterable<string>, at: Place | undefined): Diagnostic {
  const names = [...scopeNames];
  return error('unknown-scope', at, {
    message: `no scope is named "${scope}"`,
    subject: scope,
    hint: didYouMean(scope, names) ?? `the scopes are ${names.join(', ')}; add others with a CustomScopeConfigurer`,
  });
}

function checkCallbacks({ definition, scope }: BeanToLink, { type }: Subject, linking: Linking): void {
  const { reflector } = linking.environment;
  // A prototype is never destroyed, so Spring does not look for its destroy method.
  for (const key of scope === PROTOTYPE ? (['initMethod'] as const) : (['initMethod', 'destroyMethod'] as const)) {
    const method = definition[key];
    if (!method || method === INFERRED || reflector.hasMethod(type, method) !== 'no') continue;
    const at = definition.places[key] ?? definition.at;
    linking.diagnostics.push(unknownMethod(describeType(type), method, reflector.methodNames(type), at));
  }
}
