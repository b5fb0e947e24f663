// What the page shows is all in its address, so the back button works and a view can be bookmarked.
import type { GraphIndex } from './graph-index.js';

export type View = ({ readonly kind: 'all' | 'files' } | { readonly kind: 'file' | 'around'; readonly of: string }) & {
  /** Every bean has its own box, however many are alike. */
  readonly isUnstacked?: boolean;
};

export interface Route {
  readonly view: View;
  /** The id of a box: a bean's name, or a stack's id. */
  readonly selected?: string | undefined;
}

/** More beans than this are easier to take in file by file. */
const MOST_AT_FIRST_SIGHT = 120;

export function addressOf({ view, selected }: Route): string {
  const parts = new URLSearchParams({ view: view.kind });
  if ('of' in view) parts.set('of', view.of);
  if (view.isUnstacked) parts.set('stacks', 'off');
  if (selected !== undefined) parts.set('bean', selected);
  return `#${parts.toString()}`;
}

export function routeAt(address: string, graphIndex: GraphIndex): Route {
  const parts = new URLSearchParams(address.slice(1));
  const { beans, focus } = graphIndex.graph;
  const [kind, of, isUnstacked] = [parts.get('view'), parts.get('of') ?? '', parts.has('stacks')];
  const selected = parts.get('bean') ?? undefined;
  if (kind === 'all' || kind === 'files') return { view: { kind, isUnstacked }, selected };
  const exists = (kind === 'file' && graphIndex.beansByFile.has(of)) || (kind === 'around' && graphIndex.bean(of));
  if (exists) return { view: { kind, of, isUnstacked }, selected };
  const isCrowded = beans.length > MOST_AT_FIRST_SIGHT && graphIndex.beansByFile.size > 1 && focus.length === 0;
  return { view: { kind: isCrowded ? 'files' : 'all' }, selected: selected ?? focus[0] };
}
