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

  /** They are given only once, so a walk ends even in a cycle. */
  takeDependents(name: string): string[] {
    const dependents = this.dependentsOf(name);
    this.#dependents.delete(name);
    return dependents;
  }

  removeDependencies(name: string): void {
    for (const dependency of this.#dependencies.get(name) ?? []) this.#dependents.get(dependency)?.delete(name);
    this.#dependencies.delete(name);
  }
}

function addTo(sets: Map<string, Set<string>>, key: string, item: string): void {
  const set = sets.get(key);
  if (set) set.add(item);
  else sets.set(key, new Set<string>().add(item));
}
