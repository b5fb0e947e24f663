import type { InnerBeanValue } from '../../definitions/definition.js';
import { failure } from '../../diagnostics/beans-error.js';
import { limitExceeded } from '../../diagnostics/limits.js';
import type { Linking, Nesting } from '../linking.js';

/** Throws for an inner bean that its parents would make endless or too large. */
export function checkNesting(
  value: InnerBeanValue,
  { within, tally }: Nesting,
  { environment: { limits } }: Linking,
): void {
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
