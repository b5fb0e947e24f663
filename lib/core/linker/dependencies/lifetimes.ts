import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { SINGLETON, type BeanPlan } from '../plan.js';

/** The scopes whose lengths are known, the shortest first. */
const BY_LENGTH = ['request', 'session', SINGLETON];

/** Whether one scope is known to last longer than another. Nothing is known of a scope of the user's own. */
export function outlives(scope: string, other: string): boolean {
  const rank = BY_LENGTH.indexOf(other);
  return rank >= 0 && BY_LENGTH.indexOf(scope) > rank;
}

type Scoped = Pick<BeanPlan, 'name' | 'scope'>;

/** `holder` has the reference. It is the `keeper` itself, or a prototype that is built for it. */
export function capturedBean(keeper: Scoped, holder: string, target: Scoped, at: Place | undefined): Diagnostic {
  const kind = keeper.scope === SINGLETON ? SINGLETON : `${keeper.scope} bean`;
  const way = holder === keeper.name ? '' : `, through the prototype "${holder}",`;
  return error('captured-scope', at, {
    message: `${kind} "${keeper.name}"${way} holds "${target.name}", which lives for one ${target.scope}`,
    subject: target.name,
    hint: `add <aop:scoped-proxy/> to "${target.name}", or inject a provider`,
  });
}
