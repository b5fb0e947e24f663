// Renaming a method or a bean must not drop its advice in silence.
import { applies, pointcutOf, proxiedClassOf } from '../../../core/aop/matching.js';
import type { Advisor, Candidate, Pointcut } from '../../../core/aop/model.js';
import { AdvicePlan, isNamed } from '../../../core/aop/plan/advice-plan.js';
import type { AdvicePrediction, Proxying } from '../../analysis/advice-prediction.js';
import { scopedTargetOf } from '../../../core/definitions/scoped-target.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import type { Linker } from '../../../core/linker/linker.js';
import { pointcutText } from '../../analysis/advice-report.js';

const HINT = 'an inherited method belongs to the class that declares it; aspects and advice are never advised';

export function* unmatchedPointcuts({ proxyings }: AdvicePrediction, linker: Linker): Iterable<Diagnostic> {
  const anyBean = isEveryClassKnown(linker) ? 'any bean' : 'any bean whose class is known before the start';
  const offers = new Map<Advisor, Proxying[]>();
  for (const proxying of proxyings) {
    yield* unmatchedBeanNames(proxying, linker);
    for (const advisor of proxying.advisors) offers.set(advisor, [...(offers.get(advisor) ?? []), proxying]);
  }
  const reported = new Set<string>();
  for (const [advisor, all] of offers) {
    const text = pointcutText(advisor.pointcut);
    if (text === undefined || ('isOptional' in advisor && advisor.isOptional)) continue;
    const proxies = all.filter(({ declaration }) => declaration.kind === 'proxy');
    const seesAll = all.some(({ declaration }) => declaration.kind === 'auto-proxy' && !declaration.beanNames);
    const among = seesAll ? anyBean : 'the beans that it is applied to';
    const isUsed = all.some(({ used }) => used.has(advisor));
    for (const { bean, candidates } of proxies.filter(({ used }) => !used.has(advisor))) {
      yield warning('unmatched-pointcut', isUsed ? bean.placeOf('interceptorNames') : advisor.at, {
        message: `the pointcut "${text}" matches no method of ${candidates[0]!.class.name}, the target of "${bean.name}"`,
        hint: 'correct the pointcut, or take the advisor out of interceptorNames',
      });
    }
    if (!isUsed && proxies.length === 0) {
      yield warning('unmatched-pointcut', advisor.at, {
        message: `the pointcut "${text}" matches no method of ${among}`,
        hint: HINT,
      });
    }
    for (const branch of isUsed ? (pointcutOf(advisor).branches?.() ?? []) : []) {
      const message = `"${pointcutText(branch)}" in the pointcut "${text}" matches no method of ${among}`;
      // The advice of one aspect often shares a pointcut.
      if (reported.has(message) || all.some((proxying) => matchesSome(branch, proxying))) continue;
      reported.add(message);
      yield warning('unmatched-pointcut', advisor.at, { message, hint: 'correct it, or take it out' });
    }
  }
}

function matchesSome(pointcut: Pointcut, { candidates, advisors }: Proxying): boolean {
  return candidates.some((plain) => {
    const { candidate, methods } = proxiedClassOf(plain, advisors);
    return applies({ pointcut, advice: undefined }, candidate, [...methods.values()]);
  });
}

/** A name is known even where the class is not, so every bean counts. */
function* unmatchedBeanNames({ bean, declaration }: Proxying, linker: Linker): Iterable<Diagnostic> {
  if (declaration.kind !== 'auto-proxy' || !declaration.beanNames) return;
  const plan = AdvicePlan.of(linker);
  const names = plan.all().map(({ name }) => name!);
  const factories = names.filter((name) => linker.catalog.typesOf(name).product).map((name) => `&${name}`);
  // A scoped proxy is not advised, so a pattern must match the name of its target.
  const advisable = [...names, ...factories].filter((name) => !names.includes(scopedTargetOf(name)));
  const candidates: Candidate[] = advisable.map((name) => plan.candidateFor(Object, name));
  for (const pattern of declaration.beanNames) {
    if (candidates.some((candidate) => isNamed(candidate, pattern))) continue;
    const isScoped = names.includes(scopedTargetOf(pattern));
    yield warning('unmatched-pointcut', bean.placeOf('beanNames'), {
      message: `"${pattern}" in beanNames matches no bean that can be advised`,
      subject: pattern,
      hint: isScoped ? `its target is named "${scopedTargetOf(pattern)}"` : didYouMean(pattern, advisable),
    });
  }
}

/** A string or a collection has a known type, though no class. */
function isEveryClassKnown(linker: Linker): boolean {
  const { catalog } = linker;
  return AdvicePlan.of(linker)
    .all()
    .every((bean) => bean.class || !['unknown', 'any', 'declared'].includes(catalog.typeOf(bean.name!).kind));
}
