const CAPACITY = 2000;

/** Locales and default messages come from requests, so what is kept for them needs a bound. The oldest goes first. */
export class RecentCache<T extends object> {
  readonly #entries = new Map<string, T>();

  get(key: string, make: () => T): T {
    let value = this.#entries.get(key);
    if (value) return value;
    this.#entries.set(key, (value = make()));
    if (this.#entries.size > CAPACITY) this.#entries.delete(this.#entries.keys().next().value!);
    return value;
  }

  clear(): void {
    this.#entries.clear();
  }
}
