import type { Reflector } from '../../classes/reflection/reflector.js';
import type { Type } from '../../classes/types/type.js';

interface IndexedName {
  readonly name: string;
  readonly rank: number;
  readonly types: readonly Type[];
}

/** Finds the names whose types fit a target, in the order that they were first set, without trying each. */
export class TypeIndex {
  readonly #reflector: Reflector;
  readonly #entries = new Map<string, IndexedName>();
  /** One table for each kind of target, made when first asked for: that of declared types reads source. */
  readonly #tables = new Map<Type['kind'], { sample: Type; buckets: Map<unknown, Set<IndexedName>> }>();
  /** Those known only by a declaration, such as a factory method's return type. A class is no key of theirs. */
  readonly #declaredOnly = new Map<string, IndexedName>();

  constructor(reflector: Reflector) {
    this.#reflector = reflector;
  }

  /** `beside` gives a new name the rank of an old one. */
  set(name: string, types: readonly Type[], beside = name): void {
    const entry = { name, types, rank: this.#entries.get(beside)?.rank ?? this.#entries.size };
    this.#entries.set(name, entry);
    if (types.length > 0 && types.every(({ kind }) => kind === 'declared')) this.#declaredOnly.set(name, entry);
    else this.#declaredOnly.delete(name);
    for (const { sample, buckets } of this.#tables.values()) this.#file(entry, sample, buckets);
  }

  namesFitting(target: Type): string[] {
    const isCurrent = (entry: IndexedName): boolean => this.#entries.get(entry.name) === entry;
    const fitting = [...this.#candidates(target)].filter(
      (entry) => isCurrent(entry) && entry.types.some((type) => this.#reflector.fits(type, target) === 'yes'),
    );
    if (target.kind === 'class') {
      for (const entry of this.#declaredOnly.values()) {
        if (entry.types.some((type) => this.#reflector.isDeclaredAs(type, target.class))) fitting.push(entry);
      }
    }
    return [...new Set(fitting)].sort((a, b) => a.rank - b.rank).map(({ name }) => name);
  }

  #candidates(target: Type): Iterable<IndexedName> {
    if (target.kind !== 'class' && target.kind !== 'declared') return this.#entries.values();
    let table = this.#tables.get(target.kind);
    if (!table) {
      this.#tables.set(target.kind, (table = { sample: target, buckets: new Map() }));
      for (const entry of this.#entries.values()) this.#file(entry, target, table.buckets);
    }
    return table.buckets.get(this.#reflector.typeKey(target)) ?? [];
  }

  #file(entry: IndexedName, sample: Type, buckets: Map<unknown, Set<IndexedName>>): void {
    for (const key of entry.types.flatMap((type) => this.#reflector.typeKeys(type, sample))) {
      const bucket = buckets.get(key);
      if (bucket) bucket.add(entry);
      else buckets.set(key, new Set([entry]));
    }
  }
}
