import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { findProperty } from '../../../core/environment/placeholder-resolver.js';
import type { Analysis } from '../../analysis.js';
import { placeholderConfigurers } from '../queries/configurers.js';
import { resolvedTexts } from '../queries/texts.js';

/** The first configurer to lack a key takes the default, so a later one that has the key never sees the placeholder. */
export function* hiddenValue(analysis: Analysis): Iterable<Diagnostic> {
  const configurers = placeholderConfigurers(analysis);
  if (configurers.length < 2) return;
  for (const { written, placeholders, at } of resolvedTexts(analysis.registry)) {
    for (const { key } of placeholders.filter(({ source }) => source === undefined)) {
      for (const { prefix, sources, at: declaredAt } of configurers) {
        const found = written.includes(prefix) && findProperty(sources, key);
        if (!found) continue;
        yield warning('hidden-value', at, {
          message: `the default of "${key}" is taken, though ${displayPath(found.source.name)} has a value for it`,
          subject: key,
          related: [{ message: 'this configurer has the value, but an earlier one took the default', at: declaredAt }],
          hint: 'give all the files to one configurer, or give this one a lower order',
        });
        break;
      }
    }
  }
}
