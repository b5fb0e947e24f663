// The value of one property, as a value of a definition.
import { unionMembers, type Type } from '../../../core/classes/type.js';
import type { Value } from '../../../core/definitions/definition.js';
import { escapeLiteral } from '../../../core/definitions/literal-text.js';
import { diagnosticsAt } from '../../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { conceal } from '../../../core/diagnostics/excerpt.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { looksSecret, MASK, maskValue } from '../../../core/diagnostics/secrets.js';
import { Source, type Place } from '../../../core/diagnostics/source.js';
import type { PlaceholderResolver } from '../../../core/environment/placeholder-resolver.js';
import type { Leaf } from './branch.js';
import { amountOf } from './units.js';

/** A value that is in no file is shown as a line of its source, so that a fault in it names the key. */
export function placeOfLeaf({ key, source }: Leaf): Place {
  const written = source.placeOf?.(key);
  // In YAML the word that makes a key secret may stand lines above the value.
  if (written && looksSecret(key)) conceal(String(source.getProperty(key)), written);
  if (written) return written;
  const line = `${key}=${source.isSecret ? MASK : maskValue(String(source.getProperty(key)), key)}`;
  return new Source(`(${displayPath(source.name)})`, line).place(key.length + 1, line.length);
}

export class LeafReader {
  readonly #resolver: PlaceholderResolver;

  constructor(resolver: PlaceholderResolver) {
    this.#resolver = resolver;
  }

  valueOf(leaf: Leaf, type: Type, diagnostics: Diagnostic[]): Value | undefined {
    const { key, source } = leaf;
    const at = placeOfLeaf(leaf);
    const given = source.getProperty(key);
    if (typeof given !== 'string') return { kind: 'constant', value: given, at };
    let resolved;
    try {
      resolved = this.#resolver.resolveProperty(key, { value: given, source });
    } catch (thrown) {
      diagnostics.push(...diagnosticsAt(thrown, at));
      return undefined;
    }
    const origin = { written: `\${${key}}`, placeholders: resolved.placeholders };
    const valueFor = (text: string, target: Type): Value => {
      const amount = takesAmounts(target) ? amountOf(text) : undefined;
      if (amount !== undefined) return { kind: 'text', text: String(amount), at, origin };
      // A property is data, whoever sets it, so `#{…}` in it is never evaluated.
      return {
        kind: 'text',
        text,
        at,
        origin: text.includes('{') ? { ...origin, escaped: escapeLiteral(text) } : origin,
      };
    };
    if (type.kind !== 'array' && type.kind !== 'set') return valueFor(resolved.text, type);
    const items = resolved.text.trim() === '' ? [] : resolved.text.split(',');
    return { kind: 'list', items: items.map((item) => valueFor(item.trim(), type.element)), merge: false, at };
  }
}

/** Where text would do as well, `30s` may be meant as it is. */
function takesAmounts(type: Type): boolean {
  const kinds = unionMembers(type).map(({ kind }) => kind);
  return !kinds.includes('string') && (kinds.includes('number') || kinds.includes('bigint'));
}
