// What stands around the canvas: the title, the tabs and the legend.
import { titleOf, type Look, type Stroke } from '../appearance.js';
import type { GraphIndex } from './graph-index.js';
import { byId, html, refill, svg } from './dom.js';
import type { Layout } from './layout.js';
import { addressOf, type Route, type View } from './route.js';

const LOOKS: readonly Look[] = ['abstract', 'provided', 'missing', 'warning', 'error'];
const STROKES: readonly (readonly [Stroke, string])[] = [
  ['solid', 'needs'],
  ['autowired', 'autowired'],
  ['parent', 'parent'],
  ['loose', 'depends-on, lookup, idref'],
  ['advice', 'advice'],
];

export function showHeader({ view, selected }: Route, { boxes }: Layout, graphIndex: GraphIndex): void {
  const { files } = graphIndex.graph;
  refill(byId('title'), files[0] === undefined ? 'Beans' : graphIndex.fileLabel(files[0]));
  if (files.length > 1) byId('title').append(html('small', {}, ` and ${files.length - 1} more`));
  const tab = (to: View, text: string): HTMLElement => {
    const href = addressOf({ view: to, selected: to.kind === 'files' ? undefined : selected });
    return html('a', { href, 'aria-current': to.kind === view.kind ? 'page' : undefined }, text);
  };
  const canToggle = view.isUnstacked || boxes.some(({ box }) => box.kind === 'stack');
  const toggled = addressOf({ view: { ...view, isUnstacked: !view.isUnstacked }, selected });
  refill(
    byId('views'),
    graphIndex.beansByFile.size > 1 && tab({ kind: 'files' }, 'Files'),
    tab({ kind: 'all' }, 'All beans'),
    view.kind === 'file' && tab(view, graphIndex.fileLabel(view.of)),
    view.kind === 'around' && tab(view, `Around ${titleOf(graphIndex.bean(view.of)!)}`),
    canToggle &&
      html('a', { href: toggled, class: 'toggle' }, view.isUnstacked ? 'Stack beans of one class' : 'Unstack'),
  );
}

/** The legend has only what the drawing has. */
export function showLegend({ boxes, arrows, leftUnlinked }: Layout): void {
  const looks = new Set(boxes.map(({ box }) => box.look));
  const strokes = new Set(arrows.map(({ arrow }) => arrow.stroke));
  const item = (style: string, shape: SVGElement, text: string): HTMLElement =>
    html('li', {}, svg('svg', { width: 22, height: 12 }, svg('g', { class: style }, shape)), text);
  refill(
    byId('legend'),
    STROKES.filter(([stroke]) => strokes.has(stroke)).map(([stroke, text]) =>
      item(`arrow ${stroke}`, svg('path', { class: 'line', d: 'M0 6h22' }), text),
    ),
    LOOKS.filter((look) => looks.has(look)).map((look) =>
      item(`box ${look}`, svg('rect', { x: 1, y: 1, width: 20, height: 10, rx: 3 }), look),
    ),
  );
  const notice = byId('notice');
  notice.hidden = leftUnlinked === 0;
  const advice = 'Pick a bean and show what is around it.';
  notice.textContent = `${leftUnlinked} boxes are too entangled to lay out, so they have no arrows. ${advice}`;
}
