import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { abridged } from '../../../core/diagnostics/render.js';
import { valuesIn } from '../../../core/linker/walk.js';
import type { Analysis } from '../../analysis.js';
import { concretePlans } from '../queries/plans.js';

/** While some bean's type is unknown, the linker leaves it to the start whether anything fits. */
export function* unprovenAutowiring({ linker }: Analysis): Iterable<Diagnostic> {
  if (linker.ignoresUnknownClasses) return;
  const untyped = abridged([...linker.catalog.untypedNames()].map((name) => `"${name}"`)).join(', ');
  if (untyped === '') return;
  for (const value of concretePlans(linker).flatMap(valuesIn)) {
    const fault = value.kind === 'autowire' ? value.fault : undefined;
    if (fault?.code !== 'unsatisfied-dependency') continue;
    yield {
      ...fault,
      severity: 'warning',
      message: `${fault.message}, unless it is one whose type only a start can show: ${untyped}`,
      hint: 'if it is, refer to it by name or declare what its factory returns; if not, define one',
    };
  }
}
