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

/** How each format starts, in enough detail that a diagram or a page which a person wrote does not fit. */
const OPENINGS = [
  /^flowchart LR\n( {2}n0\("<b>|$)/,
  /^digraph beans \{\n {2}graph \[rankdir=/,
  /^\{\s*"files": \[(\s*"(\\.|[^"\\])*",?)*\s*\],\s*"beans": \[\s*(\{\s*"name": |\],\s*"links": )/,
  /^<!doctype html>\n[^]{0,2000}? · Beanwire<\/title>/,
];

/** Whether a text is a graph that `renderGraph` made, in any format. */
export function isRenderedGraph(text: string): boolean {
  return OPENINGS.some((opening) => opening.test(text));
}
