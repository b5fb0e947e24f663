import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { abridged } from '../../diagnostics/render.js';
import type { Place } from '../../diagnostics/source.js';

/** One step of a cycle: `name` needs the next hop's bean, and the last needs the first. */
export interface Hop {
  readonly name: string;
  readonly at: Place | undefined;
  readonly purpose?: string;
}

export type CycleCause = 'no-instance' | 'not-singleton' | 'depends-on' | 'forbidden' | 'factory-bean';

const HINTS: Record<CycleCause, string> = {
  'no-instance': 'a bean can be handed out early only once it is constructed: pass one of these by a property',
  'not-singleton': 'only a singleton can be handed out before it is finished, and the first of these is not one',
  'depends-on': 'depends-on waits for a finished bean: remove one of these',
  forbidden: 'the option allowCircularReferences is off: break the cycle, or turn it on',
  'factory-bean': 'a factory bean makes its product only once it is set up: break the cycle, or inject a provider',
};

export function cycleError(hops: readonly Hop[], cause: CycleCause): Diagnostic {
  const names = [...hops, hops[0]!].map(({ name }) => name);
  return error('circular-reference', hops.at(-1)!.at, {
    message: `these beans need each other, so none can be built: ${abridged(names).join(' → ')}`,
    subject: names[0],
    related: hops.map(({ name, at, purpose }, index) => ({
      message: `"${name}" needs "${names[index + 1]}"${purpose ? ` for ${purpose}` : ''}`,
      at,
    })),
    hint: HINTS[cause],
  });
}
