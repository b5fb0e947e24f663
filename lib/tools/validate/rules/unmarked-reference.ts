import { valuesOf } from '../../../core/definitions/walk.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { allDefinitions } from '../../analysis/definitions.js';

/** `{ ref: pool }` is a plain object, which many targets take in silence, so the slip shows only at the first call. */
export function* unmarkedReference({ registry }: Analysis): Iterable<Diagnostic> {
  for (const value of new Set(allDefinitions(registry).flatMap(valuesOf))) {
    if (value.kind !== 'object' || value.entries.length !== 1) continue;
    const [key, name] = value.entries[0]!;
    if (key.kind !== 'text' || key.text !== 'ref' || name.kind !== 'text') continue;
    if (!registry.containsBeanDefinition(registry.canonicalName(name.text))) continue;
    yield warning('unmarked-reference', value.at, {
      message: `this is a plain object with the key "ref", not the bean "${name.text}"`,
      subject: name.text,
      hint: `to inject the bean, write { $ref: ${name.text} }`,
    });
  }
}
