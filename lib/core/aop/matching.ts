import { methodsOfClass } from './methods.js';
import { isIntroduction, type Advisor, type Candidate, type Introduction } from './model.js';
import type { Method, Pointcut, Verdict } from './model.js';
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

/** What is known of the class to be proxied, which many proxies can share. */
export interface ProxiedClass {
  /** As pointcuts see it once the introductions are made. */
  readonly candidate: Candidate;
  readonly methods: ReadonlyMap<string, Method>;
  readonly introductions: ReadonlyMap<string, Introduction>;
}

export function proxiedClassOf(plain: Candidate, advisors: readonly Advisor[]): ProxiedClass {
  const made = advisors.filter(isIntroduction).filter((advisor) => applies(advisor, plain, []));
  const introduced = made.flatMap(({ introduction }) => [
    introduction.typeName ?? introduction.class.name,
    ...plain.types.of(introduction.class).names,
  ]);
  const candidate = made.length === 0 ? plain : { ...plain, introduced };
  const methods = methodsOfClass(candidate);
  const introductions = new Map<string, Introduction>();
  for (const { introduction } of made.reverse()) {
    for (const [name, method] of methodsOfClass(candidate, introduction.class)) {
      methods.set(name, method);
      introductions.set(name, introduction);
    }
  }
  return { candidate, methods, introductions };
}
