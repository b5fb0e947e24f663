// The linker refuses a member only where it is sure of the class. Where a class is merely declared, the instance may be
// of a subclass that has more, so a start waits to see; but a name that the declared class lacks is most likely a slip.
import { describeType } from '../../../classes/describe-type.js';
import { holderOf } from '../../../classes/modules/exports.js';
import { parsePropertyPath } from '../../../classes/property-path.js';
import { UNKNOWN, type Type } from '../../../classes/type.js';
import { findMember, memberNames } from '../../../classes/values.js';
import type { Definition, Property, TextValue } from '../../../definitions/definition.js';
import { valuesOf } from '../../../definitions/walk.js';
import { diagnosticsOf } from '../../../diagnostics/beans-error.js';
import { placed, warning, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { didYouMean } from '../../../diagnostics/near-names.js';
import type { Place } from '../../../diagnostics/source.js';
import type { Expression } from '../../../expression/syntax.js';
import { hasExpression, parseTemplate } from '../../../expression/template.js';
import { INFERRED } from '../../../linker/link-bean.js';
import { unknownMethod } from '../../../linker/link-creation.js';
import type { Linker } from '../../../linker/linker.js';
import { splitMember } from '../../../spring/factory-beans/factory-aware.js';
import type { Analysis } from '../../analysis.js';
import { concretePlans } from '../plans.js';

const CONSTANT = 'org.springframework.beans.factory.config.FieldRetrievingFactoryBean';

export function* unknownMembers({ linker, classesWereUsed }: Analysis): Iterable<Diagnostic> {
  if (!classesWereUsed) return;
  for (const { definition, diagnostics } of concretePlans(linker)) {
    // So each path and expression is known to parse, and each parent to be there.
    if (diagnostics.some(({ severity }) => severity === 'error')) continue;
    yield* inDefinition(definition, linker);
    for (const value of valuesOf(definition)) {
      if (value.kind === 'bean') yield* inDefinition(linker.catalog.registry.mergeInner(value.definition), linker);
      if (value.kind === 'text' && hasExpression(value.text)) yield* inTemplate(value, linker);
    }
  }
}

function* inDefinition(definition: Definition, linker: Linker): Iterable<Diagnostic> {
  const { catalog, reflector } = linker;
  const { instance } = catalog.typesOfDefinition(definition);
  for (const property of definition.properties) {
    const steps = parsePropertyPath(property.name).map((step) => (step.kind === 'property' ? step.name : undefined));
    yield* alongPath(instance, steps, property.at, linker);
    if (definition.class === CONSTANT && property.name === 'staticField') yield* inConstant(property, linker);
  }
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

function* inTemplate({ text, at }: TextValue, linker: Linker): Iterable<Diagnostic> {
  const { catalog, limits } = linker;
  if (catalog.registry.isUnresolved(text)) return;
  for (const part of parseTemplate(text, limits).parts) {
    const [bean, ...steps] = typeof part === 'string' ? [] : namesAlong(part);
    if (bean !== undefined && catalog.definitionOf(bean)) yield* alongPath(catalog.typeOf(bean), steps, at, linker);
  }
}

/** For `pool.limits.max`, the bean and its properties. Any other step has no name. */
function namesAlong(expression: Expression): (string | undefined)[] {
  if (expression.kind !== 'path') return [];
  const { start, steps } = expression;
  const names = steps.map((step) => (step.kind === 'property' && step.name !== 'class' ? step.name : undefined));
  if (start.kind === 'bean') return [start.name, ...names];
  return start.kind === 'variable' && start.name === 'this' ? names : [];
}

function* alongPath(
  start: Type,
  names: readonly (string | undefined)[],
  at: Place | undefined,
  { reflector }: Linker,
): Iterable<Diagnostic> {
  let type = start;
  for (const name of names) {
    if (name === undefined || type.kind !== 'class' || !reflector.knowsAllProperties(type)) return;
    const owner = type;
    const [initial = '', rest] = [name[0], name.slice(1)];
    const info = reflector.property(owner, name) ?? reflector.property(owner, initial.toLowerCase() + rest);
    const readers = [name, `get${initial.toUpperCase()}${rest}`, `is${initial.toUpperCase()}${rest}`];
    if (!info && readers.every((method) => reflector.hasMethod(owner, method) === 'no')) {
      yield warning('unknown-property', at, {
        message: `${describeType(owner)} has no property "${name}"`,
        subject: name,
        hint: didYouMean(name, reflector.propertyNames(owner)) ?? 'that is right only if the object is of a subclass',
      });
    }
    type = info?.type ?? UNKNOWN;
  }
}

function* inConstant({ value, at }: Property, { classes, catalog }: Linker): Iterable<Diagnostic> {
  if (value.kind !== 'text' || hasExpression(value.text) || catalog.registry.isUnresolved(value.text)) return;
  const [owner, field] = splitMember(value.text) ?? [];
  if (owner === undefined || field === undefined) return;
  try {
    const { value: holder, exports } = classes.find(owner, at?.source.file);
    if (findMember(holder, field) || (exports && holderOf(exports, field))) return;
    const hint = didYouMean(field, memberNames(holder));
    yield warning('unknown-property', at, { message: `${owner} has no field "${field}"`, subject: field, hint });
  } catch (thrown) {
    for (const each of diagnosticsOf(thrown)) yield { ...placed(each, at), severity: 'warning' };
  }
}
