import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';

/** The later definition wins in silence. Within one file it stands in a group, which is written to do just that. */
export function* overriddenBean({ registry }: Analysis): Iterable<Diagnostic> {
  for (const { name, earlier, later } of registry.overridden) {
    if (!earlier.at || !later.at || earlier.at.source.file === later.at.source.file) continue;
    if (later.role === 'infrastructure') continue;
    yield warning('overridden-bean', later.at, {
      message: `"${name}" overrides the bean of that name from another file`,
      subject: name,
      related: [{ message: 'this definition is dropped', at: earlier.at }],
      hint: 'rename one of them if both are needed',
    });
  }
}
