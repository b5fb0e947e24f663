const CAPACITY = 2000;

/** Locales and default messages come from requests, so what is kept for them needs a bound. The oldest goes first. */
export class RecentCache<T extends object> {
  readonly #entries = new Map<string, T>();

  get(key: string, make: () => T): T {
    const known = this.#entries.get(key);
    if (known) return known;
    const value = make();
    this.#entries.set(key, value);
    if (this.#entries.size > CAPACITY) this.#entries.delete(this.#entries.keys().next().value!);
    return value;
  }

  clear(): void {
    this.#entries.clear();
  }
}
