import { looksTyped } from '../../classes/conversion/scalars.js';
import { toType } from '../../classes/types/type-specs.js';
import { isOpen, ANY, UNKNOWN, type Type } from '../../classes/types/type.js';
import type { AutowiredValue, ReferenceValue, TextValue, TypedValue, Value } from '../../definitions/definition.js';
import { textToRead } from '../../definitions/literal-text.js';
import { error, warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { conceal } from '../../diagnostics/excerpt.js';
import { MASK, secretsWithin } from '../../diagnostics/secrets.js';
import type { Place } from '../../diagnostics/source.js';
import { spelledFor } from '../../diagnostics/spelling.js';
import { hasExpression } from '../../expression/template.js';
import { linkAutowired } from './autowire.js';
import { fitConstant, fitLater } from './fit-value.js';
import { linkEntries, linkSequence } from './link-collection.js';
import { linkExpression } from './link-expression.js';
import { linkReference, missingBean } from './link-reference.js';
import { isNamed, namedType, typeOfValue } from './value-types.js';
import type { Linking } from '../linking.js';
import { NOTHING, type Target, type ValuePlan } from '../plan.js';
import { unhandledElement } from '../beans/unhandled.js';
import { linkExport, linkMethod } from './link-given.js';

/** `name` is the parameter's or the property's, for autowiring to settle a tie by. */
export function linkValue(value: Value, outer: Target, linking: Linking, name?: string): ValuePlan {
  const { type, label, isSecret } = outer;
  const target = { type, label, isSecret, at: value.at ?? outer.at, written: value };
  switch (value.kind) {
    case 'text':
      return linkText(value, target, linking);
    case 'constant':
      if (target.isSecret && typeof value.value === 'number') conceal(String(value.value), value.at);
      return fitConstant(value.value, target, linking);
    case 'typed':
      return linkTyped(value, target, linking);
    case 'ref':
      return linkReferenceValue(value, target, linking);
    case 'export':
      return linkExport(value, target, linking);
    case 'idref':
      return linkIdref(value.name, target, linking);
    case 'bean': {
      const plan = linking.linkInnerBean(value, linking);
      return fitLater(
        { kind: 'inner', plan, written: value },
        typeOfValue(value, linking),
        'the inner bean',
        target,
        linking,
      );
    }
    case 'list':
    case 'set':
      return linkSequence(value, target, linking, linkValue);
    case 'map':
    case 'props':
    case 'object':
      return linkEntries(value, target, linking, linkValue);
    case 'autowired':
      return linkAutowiredValue(value, { ...outer, ...target }, linking, name);
    case 'element':
      linking.diagnostics.push(unhandledElement(value.element, value.at));
      return NOTHING;
  }
}

function linkText(value: TextValue, given: Target, linking: Linking): ValuePlan {
  const { text, origin } = value;
  const template = textToRead(value);
  if (linking.environment.catalog.registry.isUnresolved(template)) return NOTHING;
  noteSecrets(value, given.isSecret, linking);
  const holdsSecret = origin?.placeholders.some(({ isSecret }) => isSecret) ?? false;
  const target = holdsSecret ? { ...given, isSecret: true } : given;
  if (hasExpression(template)) {
    const isInSecret = target.isSecret && (origin ? !hasExpression(origin.written) : !text.startsWith('#{'));
    const expression = linkExpression(template, target, linking, isInSecret);
    return expression ? fitLater(expression, UNKNOWN, 'the expression', target, linking) : NOTHING;
  }
  if (target.type.kind === 'unknown' && looksTyped(text)) linking.diagnostics.push(untypedValue(text, target));
  return fitConstant(text, target, linking);
}

/** The bean's own code may put what it is given into an error. */
function noteSecrets({ text, origin, at }: TextValue, isSecret: boolean, { environment: { secrets } }: Linking): void {
  if (!isSecret) {
    for (const each of secretsWithin(text)) {
      secrets.addWhole(each);
      if (!origin) conceal(each, at);
    }
  } else if (origin) {
    if (!text.includes('${') || origin.escaped !== undefined) secrets.add(text);
  } else if (!/[$#]\{/.test(text)) {
    secrets.addWhole(text);
    conceal(text, at);
  }
}

export function untypedValue(text: string, target: Target): Diagnostic {
  const type = /\d/.test(text) ? 'number' : 'boolean';
  const stated = spelledFor(
    target.at,
    `type="${type}" or type="string"`,
    `{ $value: …, $type: ${type} } or $type: string`,
  );
  return warning('untyped-value', target.at, {
    message: `the type of ${target.label} is unknown, so "${target.isSecret ? MASK : text}" arrives as text`,
    hint: `say ${stated} here, or give the class types: a .d.ts or @types package, JSDoc or static beanTypes`,
  });
}

function linkTyped({ type: name, value, at }: TypedValue, target: Target, linking: Linking): ValuePlan {
  if (isNamed(target.type, name)) return linkValue(value, target, linking);
  const type = namedType(name, at, linking);
  if (!type) {
    // As in Spring, a collection's `value-type` applies to its texts alone.
    if (value.kind === 'text') reportUnknownType(name, target.at, linking);
    return linkValue(value, value.kind === 'text' ? { ...target, type: ANY } : target, linking);
  }
  if (isOpen(type)) return linkValue(value, !isOpen(target.type) ? target : { ...target, type: ANY }, linking);
  const typed = linkValue(value, { ...target, type }, linking);
  // A default only suggests a type, and the definition knows better.
  if (typed === NOTHING || target.type.isInferred) return typed;
  if (typed.kind === 'constant') return fitConstant(typed.value, target, linking);
  return fitLater(typed, type, 'the value', target, linking);
}

function reportUnknownType(name: string, at: Place | undefined, { environment, diagnostics }: Linking): void {
  if (environment.ignoresUnknownClasses || environment.catalog.registry.isUnresolved(name)) return;
  diagnostics.push(
    error('unknown-class', at, {
      message: `no type is named "${name}"`,
      subject: name,
      hint: 'a type is string, number, boolean, bigint, Date, URL, RegExp, a Java type such as int, or a class',
    }),
  );
}

function linkReferenceValue(value: ReferenceValue, target: Target, linking: Linking): ValuePlan {
  if (value.method) return linkMethod(linkReference(value, linking, value.toParent), value.method, target, linking);
  if (hasExpression(value.name) && !linking.environment.catalog.registry.isUnresolved(value.name)) {
    const name = linkExpression(value.name, target, linking);
    return name ? fitLater({ kind: 'computed-ref', name }, UNKNOWN, 'the bean', target, linking) : NOTHING;
  }
  const reference = linkReference({ name: value.name, at: target.at }, linking, value.toParent);
  if (isOpen(target.type)) return reference;
  return fitLater(reference, typeOfValue(value, linking), `bean "${value.name}"`, target, linking);
}

function linkIdref(name: string, target: Target, linking: Linking): ValuePlan {
  const { catalog } = linking.environment;
  if (catalog.registry.isUnresolved(name)) return NOTHING;
  if (hasExpression(name)) return linkText({ kind: 'text', text: name, at: target.at }, target, linking);
  if (!catalog.holderOf(name)) linking.diagnostics.push(missingBean(name, target.at, catalog));
  return fitConstant(name, target, linking);
}

function linkAutowiredValue(value: AutowiredValue, target: Target, linking: Linking, name?: string): ValuePlan {
  const { type: named, qualifier, optional = false } = value;
  let type: Type | undefined = target.type;
  if (typeof named === 'string') type = isNamed(type, named) ? type : namedType(named, value.at, linking);
  else if (named !== undefined) type = toType(named, 'the type of $autowired');
  if (!type) {
    reportUnknownType(named as string, target.at, linking);
    return NOTHING;
  }
  const dependency = { target: { ...target, type }, holder: linking.holder, name, qualifier, isOptional: optional };
  const plan = linkAutowired(dependency, linking);
  return value.lazy && plan.kind !== 'constant' ? { kind: 'lazy', value: plan, target: dependency.target } : plan;
}
