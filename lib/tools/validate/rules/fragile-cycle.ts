import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { warning } from '../../../core/diagnostics/diagnostic.js';
import type { Linker } from '../../../core/linker/linker.js';
import { SINGLETON, type BeanPlan } from '../../../core/linker/plan.js';
import { dryRun } from '../../../core/linker/dependencies/dry-run.js';
import { comesBeforeInstance } from '../../../core/linker/dependencies/needs.js';
import type { Analysis } from '../../analysis.js';
import { cyclicComponents } from '../queries/strongly-connected.js';
import { concretePlans, edgesOf } from '../queries/plans.js';

/** Each try walks the whole tangle, and nearly always the first shows the fault. */
const MOST_TRIES = 10;

/** A cycle through a constructor builds only if it is entered at a bean that takes its part by a property. */
export function* fragileCycle({ linker, diagnostics, hasCycles }: Analysis): Iterable<Diagnostic> {
  if (!hasCycles) return;
  const broken = new Set(diagnostics.filter(({ code }) => code === 'circular-reference').map(({ subject }) => subject));
  const targetsOf = (plan: BeanPlan): BeanPlan[] => edgesOf(plan, linker).map(({ target }) => target);
  for (const tangle of cyclicComponents(concretePlans(linker), targetsOf)) {
    if (tangle.some(({ name }) => broken.has(name))) continue;
    const fault = faultFromAnotherEntry(tangle, linker);
    if (!fault) continue;
    const { subject, related, file, line, column, excerpt } = fault;
    const finding = warning('fragile-cycle', undefined, {
      message: `this cycle builds only in this order of declaration: it fails if "${subject}" is asked for first`,
      subject,
      hint: `let "${subject}" take its part of the cycle by a property, or break the cycle`,
    });
    yield { ...finding, related, ...(file !== undefined && { file, line, column, excerpt }) };
  }
}

function faultFromAnotherEntry(tangle: readonly BeanPlan[], linker: Linker): Diagnostic | undefined {
  const members = new Set(tangle.map(({ name }) => name));
  const needsEarly = (plan: BeanPlan): boolean =>
    edgesOf(plan, linker).some(({ need, target }) => comesBeforeInstance(need) && members.has(target.name));
  const entries = tangle.filter((plan) => plan.scope === SINGLETON && needsEarly(plan));
  for (const { name } of entries.slice(0, MOST_TRIES)) {
    const options = { allowCircularReferences: true, isBuilt: (each: string) => !members.has(each) };
    const fault = dryRun(linker, [name], options).diagnostics.find(({ code }) => code === 'circular-reference');
    if (fault) return fault;
  }
  return undefined;
}
