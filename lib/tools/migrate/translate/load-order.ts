// Java loads a class when it is first used, and JavaScript loads a module's imports first. In a circle of imports,
// a class may so be missing when another extends it or reads it in a static initializer.
import { outermostOf, type ClassModel } from './model/model.js';

type Edges = Map<ClassModel, Set<ClassModel>>;

export class LoadOrder {
  readonly #imports: Edges = new Map();
  readonly #importers: Edges = new Map();
  readonly #neededAtLoad: Edges = new Map();

  /** Records that one class uses another, and tells whether it may. */
  allows(user: ClassModel, used: ClassModel, isAtLoad: boolean): boolean {
    const [from, to] = [outermostOf(user), outermostOf(used)];
    if (from === to) return !isAtLoad || used === user || inFileOrder([user, used])[0] === used;
    if ((isAtLoad ? this.#neededAtLoad : this.#imports).get(from)?.has(to)) return true;
    const onward = reachable(to, this.#imports);
    if (onward.has(from)) {
      const circle = new Set([...reachable(from, this.#importers)].filter((each) => onward.has(each)));
      const needsAnother = (each: ClassModel): boolean =>
        [...(this.#neededAtLoad.get(each) ?? [])].some((other) => circle.has(other));
      if (isAtLoad || [...circle].some(needsAnother)) return false;
    }
    link(this.#imports, from, to);
    link(this.#importers, to, from);
    if (isAtLoad) link(this.#neededAtLoad, from, to);
    return true;
  }
}

/** The classes of one file: each below the one that it extends, and otherwise nested ones first. */
export function inFileOrder(classes: readonly ClassModel[]): ClassModel[] {
  const depth = (model: ClassModel): number => {
    const above = model.superclass?.model;
    return above && outermostOf(above) === outermostOf(model) ? 1 + depth(above) : 0;
  };
  return classes.toSorted((a, b) => depth(a) - depth(b) || a.node.end - b.node.end);
}

function link(edges: Edges, from: ClassModel, to: ClassModel): void {
  edges.set(from, (edges.get(from) ?? new Set<ClassModel>()).add(to));
}

function reachable(start: ClassModel, edges: Edges): Set<ClassModel> {
  const found = new Set([start]);
  for (const each of found) for (const next of edges.get(each) ?? []) found.add(next);
  return found;
}
