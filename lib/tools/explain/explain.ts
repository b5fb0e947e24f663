import { findBean, readGraph, type GraphOptions } from '../graph/build-graph.js';
import type { GraphBean, Link, Problem } from '../graph/model.js';

export interface Explanation extends GraphBean {
  readonly needs: readonly Link[];
  readonly neededBy: readonly Link[];
  /** Problems of no bean, such as a file that could not be read, which may leave the answer incomplete. */
  readonly otherProblems: readonly Problem[];
  readonly notes: readonly string[];
}

/** One bean of the graph, with the links at both its ends. */
export async function explain(
  name: string,
  locations: readonly string[],
  options?: GraphOptions,
): Promise<Explanation> {
  const graph = await readGraph(locations, options);
  const bean = findBean(graph, name);
  return {
    ...bean,
    needs: graph.links.filter(({ from }) => from === bean.name),
    neededBy: graph.links.filter(({ to }) => to === bean.name),
    otherProblems: graph.problems,
    notes: graph.notes,
  };
}
