import type { Place, PropertyEntry, PropertySource } from '../../../extension.js';

/** What all spellings of a key share: `max-size`, `maxSize` and `max_size` are one. Text in brackets is kept. */
export function canonical(key: string): string {
  return key.replace(/\[[^[\]]*\]|[^[]+/g, (part) =>
    part[0] === '[' ? part : part.replace(/[-_]/g, '').toLowerCase(),
  );
}

/** Finds a key by any of its spellings, and knows where each value is written. */
export class RelaxedPropertySource implements PropertySource {
  readonly name: string;
  readonly #exact = new Map<string, PropertyEntry>();
  readonly #relaxed = new Map<string, PropertyEntry>();

  constructor(name: string, entries: Iterable<PropertyEntry>) {
    this.name = name;
    for (const entry of entries) {
      this.#exact.set(entry.key, entry);
      this.#relaxed.set(canonical(entry.key), entry);
    }
  }

  getProperty(key: string): string | undefined {
    return this.#find(key)?.value;
  }

  getPropertyNames(): string[] {
    return [...this.#exact.keys()];
  }

  matchKey(key: string): string | undefined {
    return this.#find(key)?.key;
  }

  placeOf(key: string): Place | undefined {
    return this.#find(key)?.at;
  }

  #find(key: string): PropertyEntry | undefined {
    return this.#exact.get(key) ?? this.#relaxed.get(canonical(key));
  }
}
