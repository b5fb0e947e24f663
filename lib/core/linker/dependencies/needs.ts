import { setsNothing, type BeanPlan, type Reference, type ValuePlan } from '../plan.js';

/** One bean's need of another. */
export interface Need {
  readonly reference: Reference;
  /** `before` the holder's instance exists, so that a cycle through it has nothing to hand out; or `after`. */
  readonly when: 'before' | 'after';
  /** What the bean is needed for, as a message would say it. */
  readonly purpose: string;
  /** Needed finished, not merely begun: `depends-on`. */
  readonly isDependsOn: boolean;
  /** False for a name in a branch of an expression, and for a lazy dependency. */
  readonly isCertain: boolean;
}

/** Every bean that building this one asks for, through its inner beans too, in the order that the factory asks. */
export function needsOf(plan: BeanPlan): Need[] {
  const needs: Need[] = [];
  addBean(plan, undefined, needs);
  return needs;
}

/** The same for one value of a plan. */
export function referencesIn(value: ValuePlan): Reference[] {
  const needs: Need[] = [];
  addValue(value, { when: 'after', purpose: 'a value' }, needs);
  return needs.map(({ reference }) => reference);
}

type Occasion = Pick<Need, 'when' | 'purpose'>;

const AS_ARGUMENT: Occasion = { when: 'before', purpose: 'an argument' };

function addBean({ dependsOn, creation, wiring }: BeanPlan, outer: Occasion | undefined, needs: Need[]): void {
  const occasion = (when: Need['when'], purpose: string): Occasion => outer ?? { when, purpose };
  for (const reference of dependsOn) {
    needs.push({ reference, ...occasion('before', 'depends-on'), isDependsOn: !outer, isCertain: true });
  }
  if (creation.kind === 'instance') addValue(creation.factory, occasion('before', 'its factory'), needs);
  for (const arg of creation.args) addValue(arg, outer ?? AS_ARGUMENT, needs);
  if (setsNothing(wiring)) return;
  for (const { label, values } of wiring.injections) {
    for (const value of values) addValue(value, occasion('after', label), needs);
  }
  for (const { name, value } of [...wiring.autowired, ...wiring.properties]) {
    addValue(value, occasion('after', `property "${name}"`), needs);
  }
  for (const { method, args } of wiring.calls) {
    for (const arg of args) addValue(arg, occasion('after', `a call of ${method}()`), needs);
  }
}

function addValue(value: ValuePlan, occasion: Occasion, needs: Need[]): void {
  const { when, purpose } = occasion;
  switch (value.kind) {
    case 'constant':
    case 'provider':
      return;
    case 'ref':
      return void needs.push({ reference: value, when, purpose, isDependsOn: false, isCertain: true });
    case 'inner':
      return addBean(value.plan, occasion, needs);
    case 'array':
    case 'set':
    case 'ordered':
      return value.items.forEach((item) => addValue(item, occasion, needs));
    case 'map':
    case 'object':
      return value.entries.flat().forEach((item) => addValue(item, occasion, needs));
    case 'expression':
      return value.beans.forEach((bean) => needs.push({ ...bean, when, purpose, isDependsOn: false }));
    case 'computed-ref':
      return addValue(value.name, occasion, needs);
    case 'lazy':
      for (const reference of referencesIn(value.value)) {
        needs.push({ reference, when, purpose, isDependsOn: false, isCertain: false });
      }
      return;
    case 'convert':
      return addValue(value.value, occasion, needs);
    case 'autowire':
      return addValue(value.provisional, occasion, needs);
  }
}
