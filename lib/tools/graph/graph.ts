import { toDot } from './dot.js';
import { toHtml } from './html.js';
import { toJson } from './json.js';
import { toMermaid } from './mermaid.js';
import type { BeanGraph } from './model.js';

export { findBean, readGraph } from './build-graph.js';
export { focusOn } from './focus.js';
export { withoutInfrastructure } from './infrastructure.js';
export { isTooLargeForMermaid } from './mermaid.js';

export type GraphFormat = 'mermaid' | 'dot' | 'json' | 'html';

export function renderGraph(graph: BeanGraph, format: GraphFormat): string {
  return { mermaid: toMermaid, dot: toDot, json: toJson, html: toHtml }[format](graph);
}
