// What the page shows is all in its address, so the back button works and a view can be bookmarked.
import type { Atlas } from './atlas.js';

export type View =
  | { readonly kind: 'all' | 'files' }
  | { readonly kind: 'file'; readonly of: string }
  | { readonly kind: 'around'; readonly of: string };

export interface Route {
  readonly view: View;
  readonly selected?: string | undefined;
}

/** More beans than this are easier to take in file by file. */
const MOST_AT_FIRST_SIGHT = 120;

export function addressOf({ view, selected }: Route): string {
  const parts = new URLSearchParams({ view: view.kind });
  if ('of' in view) parts.set('of', view.of);
  if (selected !== undefined) parts.set('bean', selected);
  return `#${parts.toString()}`;
}

export function routeAt(address: string, atlas: Atlas): Route {
  const parts = new URLSearchParams(address.slice(1));
  const [kind, of] = [parts.get('view'), parts.get('of') ?? ''];
  const selected = atlas.bean(parts.get('bean') ?? undefined)?.name;
  if (kind === 'all' || kind === 'files') return { view: { kind }, selected };
  if (kind === 'file' && atlas.beansByFile.has(of)) return { view: { kind, of }, selected };
  if (kind === 'around' && atlas.bean(of)) return { view: { kind, of }, selected };
  const { beans, focus } = atlas.graph;
  const isCrowded = beans.length > MOST_AT_FIRST_SIGHT && atlas.beansByFile.size > 1 && focus.length === 0;
  return { view: { kind: isCrowded ? 'files' : 'all' }, selected: focus[0] };
}
