import { isIntroduction, type Advisor, type Candidate, type Method, type Pointcut, type Verdict } from './model.js';
import { ExpressionPointcut } from './pointcut/expression-pointcut.js';

export function pointcutOf({ pointcut }: Pick<Advisor, 'pointcut'>): Pointcut {
  return typeof pointcut === 'string' ? new ExpressionPointcut(pointcut) : (pointcut ?? {});
}

export function verdictOf(pointcut: Pointcut, method: Method): Verdict {
  return pointcut.matchesClass?.(method.candidate) !== false && (pointcut.matchesMethod?.(method) ?? true);
}

/** Whether the advisor has anything to do with the candidate. */
export function applies(advisor: Advisor, candidate: Candidate, methods: readonly Method[]): boolean {
  const pointcut = pointcutOf(advisor);
  if (pointcut.matchesClass?.(candidate) === false) return false;
  return isIntroduction(advisor) || methods.some((method) => (pointcut.matchesMethod?.(method) ?? true) !== false);
}

/** The candidate as pointcuts see it once the introductions among the advisors are made. */
export function withIntroductions(candidate: Candidate, advisors: readonly Advisor[]): Candidate {
  const made = advisors.filter(isIntroduction).filter((advisor) => applies(advisor, candidate, []));
  const introduced = made.flatMap(({ introduction }) => [
    introduction.typeName ?? introduction.class.name,
    ...candidate.types.of(introduction.class).names,
  ]);
  return made.length === 0 ? candidate : { ...candidate, introduced };
}
