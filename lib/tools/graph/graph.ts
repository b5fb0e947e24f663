import { toDot } from './dot.js';
import { toHtml } from './html.js';
import { toMermaid } from './mermaid.js';
import type { BeanGraph } from './model.js';

export { findBean, readGraph } from './build-graph.js';
export { focusOn } from './focus.js';
export { isTooLargeForMermaid } from './mermaid.js';

export type GraphFormat = 'mermaid' | 'dot' | 'json' | 'html';

export function renderGraph(graph: BeanGraph, format: GraphFormat): string {
  return { mermaid: toMermaid, dot: toDot, json: toJson, html: toHtml }[format](graph);
}

/** Also safe to print: what `JSON.stringify` leaves of the characters that steer a terminal is escaped too. */
export function toJson(data: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(data, undefined, 2).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escape)}\n`;
}
