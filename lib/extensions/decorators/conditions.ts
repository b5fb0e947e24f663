import { allOf, oneOf } from '../../core/classes/annotations.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import { profileNamesIn } from '../../core/environment/profiles.js';
import { hasMethod } from '../../core/linker/catalog/roles.js';
import { Conditional, Profile } from './decorators.js';
import type { AnnotatedElement, Condition, ConditionSpec } from './options.js';
import type { Session } from './session.js';

export type Phase = NonNullable<Condition['phase']>;

/** Asks `@Profile` and then each `@Conditional` of the given phases. One that fails is reported, and does not hold. */
export async function holds(element: AnnotatedElement, phases: readonly Phase[], session: Session): Promise<boolean> {
  const { annotations, at } = element;
  if (!oneOf(annotations, Profile) && !oneOf(annotations, Conditional)) return true;
  const verdict = await session.attempt(`a condition of ${element.class.name}`, at, async () => {
    if (!allOf(annotations, Profile).every(({ args }) => acceptsProfiles(args, element, session))) return false;
    for (const spec of allOf(annotations, Conditional).flatMap(({ args }) => args)) {
      const condition = conditionOf(spec, session);
      if (condition.phase !== undefined && !phases.includes(condition.phase)) continue;
      if (!(await condition.matches(session.context, element))) return false;
    }
    return true;
  });
  return verdict ?? false;
}

function acceptsProfiles(expressions: readonly string[], { at }: AnnotatedElement, { context }: Session): boolean {
  const expression = expressions.join(',');
  const isActive = context.environment.acceptsProfiles(expression);
  if (profileNamesIn(expression).length > 0) context.registry.profileUses.push({ expression, isActive, at });
  return isActive;
}

function conditionOf(spec: ConditionSpec, session: Session): Condition {
  if (hasMethod(spec, 'matches')) return spec as Condition;
  if (typeof spec === 'function' && hasMethod(spec.prototype, 'matches')) {
    return session.helperOf(spec as new () => Condition);
  }
  if (typeof spec === 'function' && !String(spec).startsWith('class')) return { matches: spec as Condition['matches'] };
  throw failure('invalid-decorator', undefined, {
    message: '@Conditional is given something that is no condition',
    hint: 'a condition is a function, or a class or an object with a method matches(context, element)',
  });
}
