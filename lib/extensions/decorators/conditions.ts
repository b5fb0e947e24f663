import { allOf, ConditionChecker, failure, hasMethod, oneOf } from '../../extension.js';
import { Conditional, Profile } from './decorators.js';
import type { AnnotatedElement, Condition, ConditionSpec } from './options.js';
import type { Reading } from './reading.js';

type ConditionPhase = NonNullable<Condition['phase']>;

/** Asks `@Profile` and then each `@Conditional` of the given phases. One that fails is reported, and does not hold. */
export async function holds(
  element: AnnotatedElement,
  phases: readonly ConditionPhase[],
  reading: Reading,
): Promise<boolean> {
  const { annotations, at } = element;
  if (!oneOf(annotations, Profile) && !oneOf(annotations, Conditional)) return true;
  const verdict = await reading.attempt(`a condition of ${element.class.name}`, at, async () => {
    const checker = new ConditionChecker(reading.context, { subject: element.class.name, name: element.beanName, at });
    if (!allOf(annotations, Profile).every(({ args }) => checker.acceptsProfiles(args.join(',')))) return false;
    for (const spec of allOf(annotations, Conditional).flatMap(({ args }) => args)) {
      const condition = conditionOf(spec, reading);
      if (condition.phase !== undefined && !phases.includes(condition.phase)) continue;
      if (!(await condition.matches(reading.context, element))) return false;
    }
    return true;
  });
  return verdict ?? false;
}

function conditionOf(spec: ConditionSpec, reading: Reading): Condition {
  if (hasMethod(spec, 'matches')) return spec as Condition;
  if (typeof spec === 'function' && hasMethod(spec.prototype, 'matches')) {
    return reading.calls.createHelper(spec as new () => Condition);
  }
  if (typeof spec === 'function' && !String(spec).startsWith('class')) return { matches: spec as Condition['matches'] };
  throw failure('invalid-decorator', undefined, {
    message: '@Conditional is given something that is no condition',
    hint: 'a condition is a function, or a class or an object with a method matches(context, element)',
  });
}
