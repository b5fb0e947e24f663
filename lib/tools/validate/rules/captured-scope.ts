import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { capturedBean, outlives } from '../../../core/linker/dependencies/lifetimes.js';
import type { Linker } from '../../../core/linker/linker.js';
import { PROTOTYPE, SINGLETON, type BeanPlan, type ExpressionPlan, type Reference } from '../../../core/linker/plan.js';
import { valuesIn } from '../../../core/linker/walk.js';
import type { Analysis } from '../../analysis.js';
import { concretePlans, possibleEdgesOf } from '../queries/plans.js';

const REQUEST = 'request';

/** What a bean does with another that it names. An expression may take only a value from it, or pass it by in a branch. */
type ReferenceUse = 'holds' | 'reads' | 'may-read' | 'depends-on';

interface Hold {
  readonly reference: Reference;
  readonly target: BeanPlan;
  readonly use: ReferenceUse;
}

/** A bean that outlives another would keep the first one for good, and show it to every later request. */
export function* capturedScope({ linker, factory, customScopes, classesWereUsed }: Analysis): Iterable<Diagnostic> {
  const plans = concretePlans(linker);
  const scopes = new Set([...factory.getRegisteredScopeNames(), ...customScopes]);
  // An extension that no handler took may be a proxy.
  const isScoped = ({ scope, definition }: BeanPlan): boolean =>
    scopes.has(scope) && definition.extensions.length === 0;
  if (!plans.some(isScoped)) return;

  for (const scope of new Set([SINGLETON, ...scopes])) {
    if (scope === REQUEST) continue;
    // A parent that is missing may have given another scope.
    const keepers = plans.filter((plan) => plan.scope === scope && linker.catalog.definitionOf(plan.name));
    // A prototype lives as long as the bean that it is built for.
    const keeperOf = new Map(keepers.map((plan) => [plan, plan]));
    for (const [holder, keeper] of keeperOf) {
      const isBuiltAtStart = scope === SINGLETON && !keeper.definition.lazyInit;
      for (const { reference, target, use } of holdsOf(holder, linker)) {
        // It keeps nothing, but no scope is under way at the start.
        if (use === 'depends-on' && !isBuiltAtStart) continue;
        if (target.scope === PROTOTYPE && !keeperOf.has(target)) keeperOf.set(target, keeper);
        if (!isScoped(target) || target.scope === scope) continue;
        const finding = capturedBean(keeper, holder.name, target, reference.at);
        const isRefused =
          outlives(scope, target.scope) && use !== 'may-read' && (use !== 'reads' || scope === SINGLETON);
        // Spring refuses only what it builds at the start.
        const mayRun = customScopes.includes(target.scope) || (!classesWereUsed && !isBuiltAtStart);
        yield isRefused && !mayRun ? finding : { ...finding, severity: 'warning' };
      }
    }
  }
}

/** A lazy dependency is left out: like a provider, it looks its bean up at each use. */
function holdsOf(plan: BeanPlan, linker: Linker): Hold[] {
  const uses = new Map<Reference, ReferenceUse>();
  for (const value of valuesIn(plan)) {
    if (value.kind !== 'expression') continue;
    for (const { reference, isCertain } of value.beans) {
      uses.set(reference, isBareName(value) ? 'holds' : isCertain ? 'reads' : 'may-read');
    }
  }
  return possibleEdgesOf(plan, linker).flatMap(({ need: { reference, kind, isCertain }, target }) => {
    const use = uses.get(reference) ?? (kind === 'depends-on' ? kind : isCertain ? 'holds' : undefined);
    return use ? { reference, target, use } : [];
  });
}

function isBareName({ template }: ExpressionPlan): boolean {
  return /^#\{\s*[@&]?[\p{ID_Continue}$]+\s*\}$/u.test(template.text);
}
