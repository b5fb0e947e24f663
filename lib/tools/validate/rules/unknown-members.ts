// The linker refuses a member only where it is sure of the class. Where a class is merely declared, the instance may be
// of a subclass that has more, so a start waits to see; but a name that the declared class lacks is most likely a slip.
import { describeType } from '../../../core/classes/describe-type.js';
import { parsePropertyPath } from '../../../core/classes/property-path.js';
import { UNKNOWN, type Type } from '../../../core/classes/type.js';
import type { Definition, TextValue } from '../../../core/definitions/definition.js';
import { textToRead } from '../../../core/definitions/literal-text.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { Step } from '../../../core/expression/syntax.js';
import { hasExpression, namesIn, parseTemplate } from '../../../core/expression/template.js';
import { INFERRED } from '../../../core/linker/beans/link-bean.js';
import { unknownMethod } from '../../../core/linker/beans/link-creation.js';
import type { Linker } from '../../../core/linker/linker.js';
import { splitMember } from '../../../extensions/spring/factory-beans/factory-aware.js';
import { CONFIG_PACKAGE } from '../../../extensions/spring/config-package.js';
import type { Analysis } from '../../analysis.js';
import { lackingAlong, lackingStatic, type Member } from '../queries/lacking-members.js';
import { concretePlans } from '../queries/plans.js';

/** Spring's helper beans that name a member, and the properties in which they do. */
const HELPERS = new Map<unknown, { kind: Member['kind']; qualified?: string; ofTarget: string }>([
  [
    `${CONFIG_PACKAGE}.FieldRetrievingFactoryBean`,
    { kind: 'property', qualified: 'staticField', ofTarget: 'targetField' },
  ],
  [`${CONFIG_PACKAGE}.MethodInvokingBean`, { kind: 'method', qualified: 'staticMethod', ofTarget: 'targetMethod' }],
  [
    `${CONFIG_PACKAGE}.MethodInvokingFactoryBean`,
    { kind: 'method', qualified: 'staticMethod', ofTarget: 'targetMethod' },
  ],
  [`${CONFIG_PACKAGE}.PropertyPathFactoryBean`, { kind: 'property', ofTarget: 'propertyPath' }],
]);

export function* unknownMembers({ linker, classesWereUsed }: Analysis): Iterable<Diagnostic> {
  if (!classesWereUsed) return;
  for (const { definition, diagnostics } of concretePlans(linker)) {
    // So each path and expression is known to parse, and each parent to be there.
    if (diagnostics.some(({ severity }) => severity === 'error')) continue;
    yield* inDefinition(definition, linker);
    for (const value of valuesOf(definition)) {
      if (value.kind === 'bean') yield* inDefinition(linker.catalog.registry.mergeInner(value.definition), linker);
      if (value.kind === 'text' && hasExpression(textToRead(value))) yield* inTemplate(value, linker);
    }
  }
}

function* inDefinition(definition: Definition, linker: Linker): Iterable<Diagnostic> {
  const { catalog, reflector } = linker;
  const { instance } = catalog.typesOfDefinition(definition);
  for (const { name, at } of definition.properties) yield* lackingAlong(instance, membersOf(name), at, reflector);
  yield* inHelperBean(definition, linker);
  if (definition.factoryMethod === undefined) return;
  for (const key of ['initMethod', 'destroyMethod'] as const) {
    const method = definition[key];
    if (!method || method === INFERRED || reflector.hasMethod(instance, method) !== 'no') continue;
    const at = definition.places[key] ?? definition.at;
    yield {
      ...unknownMethod(describeType(instance), method, reflector.methodNames(instance), at),
      severity: 'warning',
    };
  }
}

function* inTemplate(value: TextValue, linker: Linker): Iterable<Diagnostic> {
  const [text, at] = [textToRead(value), value.at];
  const { catalog, classes, limits, reflector } = linker;
  if (catalog.registry.isUnresolved(text)) return;
  for (const { from, name, steps } of namesIn(parseTemplate(text, limits)).paths) {
    const members = steps.map(memberOfStep);
    if (from === 'bean') yield* lackingAlong(typeOfBean(name, linker), members, at, reflector);
    const found = from === 'class' && classes.lookUp(name, at?.source.file);
    if (found && members[0]) yield* lackingStatic(found, members[0], at);
  }
}

function* inHelperBean(definition: Definition, linker: Linker): Iterable<Diagnostic> {
  const helper = HELPERS.get(definition.class);
  if (!helper) return;
  const { kind } = helper;
  const qualified = knownText(definition, helper.qualified, linker);
  const [owner, name] = splitMember(qualified?.text) ?? [];
  if (owner && name) yield* inClass(owner, { kind, name }, qualified?.at, linker);

  const member = knownText(definition, helper.ofTarget, linker);
  if (!member) return;
  const { text, at } = member;
  const targetClass = knownText(definition, 'targetClass', linker);
  if (targetClass) yield* inClass(targetClass.text, { kind, name: text }, at, linker);

  const target = typeOfTarget(definition, linker);
  // As in Java, a static method may be called through an instance.
  if (target.kind !== 'class' || text in target.class) return;
  yield* lackingAlong(target, kind === 'method' ? [{ kind, name: text }] : membersOf(text), at, linker.reflector);
}

function* inClass(name: string, member: Member, at: Place | undefined, { classes }: Linker): Iterable<Diagnostic> {
  try {
    yield* lackingStatic(classes.find(name, at?.source.file), member, at);
  } catch (thrown) {
    for (const each of diagnosticsOf(thrown)) yield { ...placed(each, at), severity: 'warning' };
  }
}

function typeOfTarget({ properties }: Definition, linker: Linker): Type {
  const target = properties.find(({ name }) => name === 'targetObject' || name === 'targetBeanName');
  const { value } = target ?? {};
  if (value?.kind === 'ref' || value?.kind === 'idref') return typeOfBean(value.name, linker);
  return value?.kind === 'text' && target?.name === 'targetBeanName' ? typeOfBean(value.text, linker) : UNKNOWN;
}

function typeOfBean(name: string, { catalog }: Linker): Type {
  return catalog.definitionOf(name) ? catalog.typeOf(name) : UNKNOWN;
}

/** A property's text, unless it waits for a placeholder's value or an expression's. */
function knownText(
  { properties }: Definition,
  property: string | undefined,
  { catalog }: Linker,
): { text: string; at: Place | undefined } | undefined {
  const { value, at } = properties.find(({ name }) => name === property) ?? {};
  if (value?.kind !== 'text' || hasExpression(value.text) || catalog.registry.isUnresolved(value.text))
    return undefined;
  return { text: value.text.trim(), at };
}

/** None for a path that does not parse. */
function membersOf(path: string): (Member | undefined)[] {
  try {
    return parsePropertyPath(path).map(({ kind, name }) => (kind === 'property' ? { kind, name } : undefined));
  } catch (thrown) {
    diagnosticsOf(thrown);
    return [];
  }
}

function memberOfStep(step: Step): Member | undefined {
  return step.kind === 'property' || step.kind === 'method' ? step : undefined;
}
