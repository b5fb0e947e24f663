import { failure } from '../diagnostics/beans-error.js';
import { abridged } from '../diagnostics/render.js';
import type { Place } from '../diagnostics/source.js';

export interface Alias {
  readonly alias: string;
  /** What it stands for, which may be another alias. */
  readonly name: string;
  readonly at: Place | undefined;
}

/** Further names for beans. Chains of aliases never form a loop. */
export class Aliases {
  readonly #byAlias = new Map<string, Alias>();
  readonly #byName = new Map<string, Set<string>>();
  #canonical: Map<string, string> | undefined;

  get(alias: string): Alias | undefined {
    return this.#byAlias.get(alias);
  }

  all(): Alias[] {
    return [...this.#byAlias.values()];
  }

  add({ alias, name, at }: Alias, mayOverride: boolean): void {
    if (alias === name) return this.remove(alias);
    const earlier = this.#byAlias.get(alias);
    if (earlier?.name === name) return;
    if (earlier && !mayOverride) {
      throw failure('duplicate-name', at, {
        message: `"${alias}" cannot be an alias of "${name}": it already stands for "${earlier.name}"`,
        subject: alias,
        related: [{ message: 'the earlier alias', at: earlier.at }],
      });
    }
    if (this.#byName.has(alias)) this.#refuseLoop({ alias, name, at });
    this.remove(alias);
    this.#byAlias.set(alias, { alias, name, at });
    this.#byName.set(name, (this.#byName.get(name) ?? new Set<string>()).add(alias));
  }

  remove(alias: string): void {
    this.#canonical = undefined;
    const name = this.#byAlias.get(alias)?.name;
    if (name === undefined) return;
    this.#byAlias.delete(alias);
    const siblings = this.#byName.get(name)!;
    siblings.delete(alias);
    if (siblings.size === 0) this.#byName.delete(name);
  }

  /** Those that lead to the name, directly or through others. */
  of(name: string): string[] {
    const found = [...(this.#byName.get(name) ?? [])];
    for (const alias of found) for (const further of this.#byName.get(alias) ?? []) found.push(further);
    return found;
  }

  canonical(name: string): string {
    if (this.#byAlias.size === 0 || !this.#byAlias.has(name)) return name;
    const known = (this.#canonical ??= new Map<string, string>());
    const passed: string[] = [];
    let current = name;
    while (!known.has(current) && this.#byAlias.has(current)) {
      passed.push(current);
      current = this.#byAlias.get(current)!.name;
    }
    const end = known.get(current) ?? current;
    for (const alias of passed) known.set(alias, end);
    return end;
  }

  #refuseLoop(added: Alias): void {
    const hops = [added];
    for (let hop = this.get(added.name); hop; hop = this.get(hop.name)) {
      hops.push(hop);
      if (hop.name !== added.alias) continue;
      throw failure('alias-cycle', added.at, {
        message: `aliases form a loop: ${abridged([...hops.map(({ alias }) => alias), added.alias]).join(' → ')}`,
        subject: added.alias,
        related: hops.slice(1).map(({ alias, name, at }) => ({ message: `"${alias}" stands for "${name}"`, at })),
      });
    }
  }
}
