/** Which bean was given which, as it happened. It orders stopping and destruction. */
export class DependencyGraph {
  readonly #dependents = new Map<string, Set<string>>();
  readonly #dependencies = new Map<string, Set<string>>();

  /** Pairs that are not sorted in yet. Many applications end before anything asks. */
  #noted: string[] = [];

  /** For a singleton, whose pairs come only once. */
  note(dependency: string, dependent: string): void {
    this.#noted.push(dependency, dependent);
  }

  add(dependency: string, dependent: string): void {
    this.#sortIn();
    addTo(this.#dependents, dependency, dependent);
    addTo(this.#dependencies, dependent, dependency);
  }

  dependentsOf(name: string): string[] {
    this.#sortIn();
    return [...(this.#dependents.get(name) ?? [])];
  }

  dependenciesOf(name: string): string[] {
    this.#sortIn();
    return [...(this.#dependencies.get(name) ?? [])];
  }

  /** They are given only once, so a walk ends even in a cycle. */
  takeDependents(name: string): string[] {
    const dependents = this.dependentsOf(name);
    this.#dependents.delete(name);
    return dependents;
  }

  removeDependencies(name: string): void {
    this.#sortIn();
    for (const dependency of this.#dependencies.get(name) ?? []) this.#dependents.get(dependency)?.delete(name);
    this.#dependencies.delete(name);
  }

  #sortIn(): void {
    const noted = this.#noted;
    if (noted.length === 0) return;
    this.#noted = [];
    for (let index = 0; index < noted.length; index += 2) this.add(noted[index]!, noted[index + 1]!);
  }
}

function addTo(sets: Map<string, Set<string>>, key: string, item: string): void {
  const set = sets.get(key);
  if (set) set.add(item);
  else sets.set(key, new Set<string>().add(item));
}
