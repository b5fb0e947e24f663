import type { Mask } from '../../core/diagnostics/known-secrets.js';
import type { BeanGraph } from './model.js';

/** Fields that no property's value goes into. */
const OWN_WORDS = new Set(['kind', 'severity', 'code', 'file', 'files', 'problems']);

/** A secret may have gone anywhere that a placeholder may stand: into a class, a scope or the name in a reference. */
export function maskGraph(graph: BeanGraph, mask: Mask): BeanGraph {
  const defined = new Set(graph.beans.flatMap(({ name, kind }) => (kind === 'missing' ? [] : name)));
  const masked = (value: unknown): unknown => {
    if (typeof value === 'string') return defined.has(value) ? value : mask(value);
    if (Array.isArray(value)) return value.map(masked);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, OWN_WORDS.has(key) ? each : masked(each)]),
    );
  };
  return masked(graph) as BeanGraph;
}
