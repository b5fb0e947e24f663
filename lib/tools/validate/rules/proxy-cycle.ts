import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { isFactoryReference } from '../../../core/linker/bean-name.js';
import { cycleError } from '../../../core/linker/dependencies/cycles.js';
import { purposeOf } from '../../../core/linker/dependencies/needs.js';
import type { BeanPlan } from '../../../core/linker/plan.js';
import type { Analysis } from '../../analysis.js';
import { cyclicComponents } from '../queries/strongly-connected.js';
import { concretePlans, edgesOf, type Edge } from '../queries/plans.js';

const PROXY_FACTORY_BEAN = 'org.springframework.aop.framework.ProxyFactoryBean';

/** A ProxyFactoryBean has no early reference to give to a cycle, since there is no proxy until its target is set. */
export function* proxyCycle({ linker, hasCycles }: Analysis): Iterable<Diagnostic> {
  if (!hasCycles) return;
  const plans = concretePlans(linker);
  const proxies = plans.filter(({ definition }) => definition.class === PROXY_FACTORY_BEAN);
  if (proxies.length === 0) return;
  const edgesFrom = (plan: BeanPlan): Edge[] => edgesOf(plan, linker);
  const tangles = cyclicComponents(plans, (plan) => edgesFrom(plan).map(({ target }) => target));
  for (const proxy of proxies) {
    const { name } = proxy;
    const asksForProxy = ({ need, target }: Edge): boolean =>
      target === proxy && !isFactoryReference(need.reference.name);
    const own = edgesFrom(proxy).find(asksForProxy)?.need;
    const tangle = tangles.find((each) => each.includes(proxy)) ?? [];
    const other = tangle.flatMap(edgesFrom).find(asksForProxy)?.need;
    if (own) {
      yield cycleError([{ name, at: own.reference.at, purpose: purposeOf(own, proxy) }], 'factory-bean');
    } else if (other) {
      yield warning('fragile-cycle', other.reference.at, {
        message: `the proxy "${name}" is needed by what it is made of, so this cycle fails if "${name}" is asked for first`,
        subject: name,
        hint: 'name its target by targetName, or break the cycle',
      });
    }
  }
}
