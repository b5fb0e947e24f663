// The one walk over plans. Whoever asks what a plan holds, or which beans it needs, asks here.
import { setsNothing, type BeanPlan, type Reference, type ValuePlan } from './plan.js';

/** What a top-level bean wants a value for. All that is in an inner bean serves what the inner bean serves. */
export interface ValueUse {
  readonly kind: 'depends-on' | 'factory' | 'argument' | 'injection' | 'property' | 'call';
  /** The property, member or method; or the parameter, by its name or its position. */
  readonly member: string | number | undefined;
  /** False for a name in a branch of an expression, and for a lazy dependency. */
  readonly isCertain: boolean;
}

/** Is called for a value before its parts, and may answer false to skip those. */
export type ValueVisitor = (value: ValuePlan, use: ValueUse) => unknown;

/** Visits every value of a plan, its inner beans' too, in the order that the factory resolves them. */
export function walkPlan({ dependsOn, creation, wiring }: BeanPlan, visit: ValueVisitor, outer?: ValueUse): void {
  const walk = (value: ValuePlan, kind: ValueUse['kind'], member?: ValueUse['member']): void =>
    walkValue(value, visit, outer ?? { kind, member, isCertain: true });
  for (const reference of dependsOn) walk(reference, 'depends-on');
  if (creation.kind === 'instance') walk(creation.factory, 'factory', creation.method);
  for (const { value, parameter } of creation.bindings) walk(value, 'argument', parameter);
  if (setsNothing(wiring)) return;
  for (const { values, member } of wiring.injections) for (const value of values) walk(value, 'injection', member);
  for (const { value, name } of [...wiring.autowired, ...wiring.properties]) walk(value, 'property', name);
  for (const { bindings, method } of wiring.calls) for (const { value } of bindings) walk(value, 'call', method);
}

const ANY_USE: ValueUse = { kind: 'property', member: undefined, isCertain: true };

export function walkValue(value: ValuePlan, visit: ValueVisitor, use = ANY_USE): void {
  if (visit(value, use) === false) return;
  switch (value.kind) {
    case 'constant':
    case 'provider':
    case 'ref':
      return;
    case 'method':
      return walkValue(value.bean, visit, use);
    case 'inner':
      return walkPlan(value.plan, visit, use);
    case 'array':
    case 'set':
    case 'ordered':
      return value.items.forEach((item) => walkValue(item, visit, use));
    case 'map':
    case 'object':
      return value.entries.flat().forEach((item) => walkValue(item, visit, use));
    case 'expression':
      return value.beans.forEach((bean) =>
        walkValue(bean.reference, visit, bean.isCertain ? use : { ...use, isCertain: false }),
      );
    case 'computed-ref':
      return walkValue(value.name, visit, use);
    case 'lazy':
      return walkValue(value.value, visit, { ...use, isCertain: false });
    case 'convert':
      return walkValue(value.value, visit, use);
    case 'autowire':
      return walkValue(value.provisional, visit, use);
    default:
      return value satisfies never;
  }
}

export function valuesIn(plan: BeanPlan): ValuePlan[] {
  const values: ValuePlan[] = [];
  walkPlan(plan, (value) => values.push(value));
  return values;
}

export function referencesIn(value: ValuePlan): Reference[] {
  const references: Reference[] = [];
  walkValue(value, (part) => void (part.kind === 'ref' && references.push(part)));
  return references;
}
