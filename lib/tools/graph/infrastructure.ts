import { counted, groupBy } from './appearance.js';
import type { BeanGraph } from './model.js';

/** Leaves out what namespaces define for their own use, unless it is at fault, in focus, or needed. */
export function withoutInfrastructure(graph: BeanGraph): BeanGraph {
  const { beans, links, notes, focus } = graph;
  const needs = groupBy(links, ({ from }) => from);
  const matters = beans.filter(
    ({ name, isInfrastructure, problems }) => !isInfrastructure || problems.length > 0 || focus.includes(name),
  );
  const kept = new Set(matters.map(({ name }) => name));
  for (const name of kept) for (const { to } of needs.get(name) ?? []) kept.add(to);
  if (kept.size === beans.length) return graph;
  return {
    ...graph,
    beans: beans.filter(({ name }) => kept.has(name)),
    links: links.filter(({ from }) => kept.has(from)),
    notes: [...notes, `--infrastructure would add ${counted(beans.length - kept.size, 'bean')} that namespaces define`],
  };
}
