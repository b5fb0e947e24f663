import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';

/** A name is looked up among the aliases first, so nothing can reach a bean that has an alias's name. */
export function* hiddenBean({ registry }: Analysis): Iterable<Diagnostic> {
  for (const { alias, name, at } of registry.aliasEntries()) {
    const hidden = registry.definition(alias);
    if (!hidden) continue;
    yield warning('hidden-bean', at, {
      message: `the alias "${alias}" hides the bean of that name: whoever asks for it gets "${name}"`,
      subject: alias,
      related: [{ message: 'this bean is hidden', at: hidden.at }],
      hint: 'rename the alias or the bean',
    });
  }
}
