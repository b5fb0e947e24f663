import { groupBy } from './appearance.js';
import type { BeanGraph, Link } from './model.js';

/** Keeps the named beans, what they need and what needs them, up to `depth` links away. */
export function focusOn(graph: BeanGraph, focus: readonly string[], depth = Infinity): BeanGraph {
  const needed = reach(graph.links, focus, depth, 'from', 'to');
  const needing = reach(graph.links, focus, depth, 'to', 'from');
  const isKept = (name: string): boolean => needed.has(name) || needing.has(name);
  return {
    ...graph,
    beans: graph.beans.filter(({ name }) => isKept(name)),
    links: graph.links.filter(({ from, to }) => isKept(from) && isKept(to)),
    focus,
  };
}

type End = 'from' | 'to';

function reach(links: readonly Link[], starts: readonly string[], depth: number, near: End, far: End): Set<string> {
  const linksAt = groupBy(links, (link) => link[near]);
  const distances = new Map(starts.map((name) => [name, 0]));
  for (const [name, distance] of distances) {
    if (distance >= depth) break;
    for (const link of linksAt.get(name) ?? []) if (!distances.has(link[far])) distances.set(link[far], distance + 1);
  }
  return new Set(distances.keys());
}
