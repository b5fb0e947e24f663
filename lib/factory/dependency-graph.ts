/** Which bean was given which, as it happened. It orders stopping and destruction. */
export class DependencyGraph {
  readonly #dependents = new Map<string, Set<string>>();
  readonly #dependencies = new Map<string, Set<string>>();

  add(dependency: string, dependent: string): void {
    addTo(this.#dependents, dependency, dependent);
    addTo(this.#dependencies, dependent, dependency);
  }

  dependentsOf(name: string): string[] {
    return [...(this.#dependents.get(name) ?? [])];
  }

  dependenciesOf(name: string): string[] {
    return [...(this.#dependencies.get(name) ?? [])];
  }

  /** Removes the bean, and gives those that depended on it. Each is given once, so a walk ends even in a cycle. */
  remove(name: string): Iterable<string> {
    const dependents = this.#dependents.get(name) ?? [];
    this.#dependents.delete(name);
    for (const dependency of this.#dependencies.get(name) ?? []) this.#dependents.get(dependency)?.delete(name);
    this.#dependencies.delete(name);
    return dependents;
  }
}

function addTo(sets: Map<string, Set<string>>, key: string, item: string): void {
  const set = sets.get(key);
  if (set) set.add(item);
  else sets.set(key, new Set<string>().add(item));
}
