import { error, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { PROTOTYPE, SINGLETON, type BeanPlan } from '../../../linker/plan.js';
import type { Analysis } from '../../analysis.js';
import { concretePlans, edgesOf } from '../plans.js';

const SHORT_SCOPES = ['request', 'session'];

/** No request is under way at the start, and a lazy singleton would keep the first request's bean for good. */
export function* capturedScope({ linker, customScopes, classesWereUsed }: Analysis): Iterable<Diagnostic> {
  const plans = concretePlans(linker);
  // An extension that no handler took may be a proxy.
  const isShortLived = ({ scope, definition }: BeanPlan): boolean =>
    SHORT_SCOPES.includes(scope) && definition.extensions.length === 0;
  if (!plans.some(isShortLived)) return;

  // A parent that is missing may have given another scope.
  const isSingleton = ({ name, scope }: BeanPlan): boolean =>
    scope === SINGLETON && !!linker.catalog.definitionOf(name);
  // A prototype lives as long as the singleton that it is built for.
  const singletonOf = new Map(plans.filter(isSingleton).map((plan) => [plan, plan]));
  for (const [holder, singleton] of singletonOf) {
    for (const { need, target } of edgesOf(holder, linker)) {
      if (target.scope === PROTOTYPE && !singletonOf.has(target)) singletonOf.set(target, singleton);
      if (!isShortLived(target)) continue;
      const way = holder === singleton ? '' : `, through the prototype "${holder.name}",`;
      const finding = error('captured-scope', need.reference.at, {
        message: `singleton "${singleton.name}"${way} holds "${target.name}", which lives for one ${target.scope}`,
        subject: target.name,
        hint: `add <aop:scoped-proxy/> to "${target.name}", or inject a provider`,
      });
      const mayStart = customScopes.includes(target.scope) || (!classesWereUsed && singleton.definition.lazyInit);
      yield mayStart ? { ...finding, severity: 'warning' } : finding;
    }
  }
}
