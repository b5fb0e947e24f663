import type { Definition, InnerBeanValue } from '../../definitions/definition.js';
import { diagnosticsOf, failure } from '../../diagnostics/beans-error.js';
import { limitExceeded } from '../../diagnostics/limits.js';
import { linkBean, linkOrphan, scopeOf, type BeanToLink } from '../beans/link-bean.js';
import type { Linking, Nesting } from '../linking.js';
import { SINGLETON, type BeanPlan } from '../plan.js';

export function linkInnerBean(value: InnerBeanValue, outer: Linking): BeanPlan {
  const { environment, holder: owner } = outer;
  const { id, definition: written } = value;
  const name = id ?? `(inner bean of ${owner})`;
  const { within = [], tally = { linked: new Set<InnerBeanValue>(), copies: 0 } } = outer.nesting ?? {};
  const nesting = { within: [...within, value], tally };
  // An inner bean lives no longer than its holder.
  const beanOf = (definition: Definition): BeanToLink => {
    return { name, definition, owner, nesting, scope: outer.scope === SINGLETON ? scopeOf(definition) : outer.scope };
  };
  let plan: BeanPlan;
  try {
    if (written.parent !== undefined) checkNesting(value, nesting, outer);
    plan = linkBean(beanOf(environment.catalog.registry.mergeInner(written)), environment);
  } catch (thrown) {
    const isEndless = within.includes(value);
    const own = isEndless ? { ...written, args: [], properties: [], calls: [] } : written;
    plan = linkOrphan(beanOf(own), diagnosticsOf(thrown), environment);
  }
  for (const diagnostic of new Set(plan.diagnostics)) outer.diagnostics.push(diagnostic);
  if (plan.cause !== undefined) outer.causes.push(plan.cause);
  return plan;
}

function checkNesting(value: InnerBeanValue, { within, tally }: Nesting, { environment: { limits } }: Linking): void {
  const { parent, places, at } = value.definition;
  if (within.indexOf(value) < within.length - 1) {
    throw failure('parent-cycle', places.parent ?? at, {
      message: `this inner bean inherits itself from its parent "${parent}", so it would nest without end`,
      subject: parent,
      hint: 'move what they share into an abstract bean, and make that the parent of both',
    });
  }
  if (within.length > limits.nesting) throw limitExceeded('nesting', limits, at, 'inner beans are nested too deeply');
  // Inner beans inherit inner beans from their parents, so a few lines can stand for more than there is time to link.
  if (!tally.linked.has(value)) tally.linked.add(value);
  else if (++tally.copies > limits.referenceExpansion) {
    const what = 'through their parents, the inner beans in this one multiply too much';
    throw limitExceeded('referenceExpansion', limits, within[0]!.at, what);
  }
}
