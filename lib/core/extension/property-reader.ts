import type { ValueSpec } from '../definitions/document.js';
import { escapeLiteral } from '../definitions/literal-text.js';
import { PreparedValue } from '../definitions/normalize.js';
import { conceal } from '../diagnostics/excerpt.js';
import type { Limits } from '../diagnostics/limits.js';
import { displayPath } from '../diagnostics/render.js';
import { looksSecret, MASK, maskValue } from '../diagnostics/secrets.js';
import { Source, type Place } from '../diagnostics/source.js';
import type { Environment } from '../environment/environment.js';
import { PlaceholderResolver } from '../environment/placeholder-resolver.js';
import type { PropertySource } from '../environment/property-source.js';

/** A property, ready to become a value of a definition. */
export interface ReadProperty {
  /** With its placeholders resolved. Absent where the source holds something other than text. */
  readonly text: string | undefined;
  /** Its value, or one made from it. That keeps the place, the origin and the secrecy, and is never evaluated. */
  toValue(text?: string): ValueSpec;
}

/** Reads from a list of sources other than the environment's own, and tells the environment of the secrets that it meets. */
export class PropertyReader {
  readonly #resolver: PlaceholderResolver;

  constructor(sources: readonly PropertySource[], environment: Environment, limits: Limits) {
    this.#resolver = new PlaceholderResolver(sources, { limits, secrets: environment.secrets });
  }

  /** A value that is in no file is shown as a line of its source, so that a fault in it names the key. */
  static placeOf(source: PropertySource, key: string): Place {
    const written = source.placeOf?.(key);
    // In YAML the word that makes a key secret may stand lines above the value.
    if (written && looksSecret(key)) conceal(String(source.getProperty(key)), written);
    if (written) return written;
    const line = `${key}=${source.isSecret ? MASK : maskValue(String(source.getProperty(key)), key)}`;
    return new Source(`(${displayPath(source.name)})`, line).place(key.length + 1, line.length);
  }

  resolveRequiredPlaceholders(text: string): string {
    return this.#resolver.resolve(text)?.text ?? text;
  }

  read(source: PropertySource, key: string): ReadProperty {
    const at = PropertyReader.placeOf(source, key);
    const value = source.getProperty(key);
    if (typeof value !== 'string') {
      return { text: undefined, toValue: () => new PreparedValue({ kind: 'constant', value, at }) };
    }
    const { text: resolved, placeholders } = this.#resolver.resolveProperty(key, { value, source });
    return {
      text: resolved,
      toValue(text = resolved) {
        const origin = {
          written: `\${${key}}`,
          placeholders,
          ...(text.includes('{') && { escaped: escapeLiteral(text) }),
        };
        return new PreparedValue({ kind: 'text', text, at, origin });
      },
    };
  }
}
