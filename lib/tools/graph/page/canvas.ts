import { byId, refill, svg } from './dom.js';
import type { Drawing, PlacedArrow, PlacedBox, Point } from './geometry.js';
import { BOX_PADDING } from './measure.js';

const HEAD = 8;

/** Draws a scene, and lights up parts of it. */
export class Canvas {
  readonly #root = byId('scene');
  #boxes = new Map<string, { readonly placed: PlacedBox; readonly element: SVGElement }>();
  #arrows: { readonly placed: PlacedArrow; readonly element: SVGElement }[] = [];

  draw({ boxes, arrows }: Drawing): void {
    this.#arrows = arrows.map((placed) => ({ placed, element: drawArrow(placed) }));
    this.#boxes = new Map(boxes.map((placed) => [placed.box.id, { placed, element: drawBox(placed) }]));
    const elements = [...this.#arrows, ...this.#boxes.values()].map(({ element }) => element);
    refill(this.#root, elements);
  }

  placeOf(id: string | undefined): PlacedBox | undefined {
    return id === undefined ? undefined : this.#boxes.get(id)?.placed;
  }

  select(id: string | undefined): void {
    for (const [each, { element }] of this.#boxes) element.classList.toggle('selected', each === id);
  }

  /** Lights up a box with its arrows and neighbours, and dims the rest. */
  spotlight(id: string | undefined): void {
    if (id === undefined || !this.#boxes.has(id)) return this.#light(undefined, new Set());
    const arrows = this.#arrows.map(({ placed }) => placed).filter(({ arrow }) => arrow.from === id || arrow.to === id);
    this.#light(new Set([id, ...arrows.flatMap(({ arrow }) => [arrow.from, arrow.to])]), new Set(arrows));
  }

  highlight(ids: ReadonlySet<string>): void {
    this.#light(ids, new Set());
  }

  #light(ids: ReadonlySet<string> | undefined, arrows: ReadonlySet<PlacedArrow>): void {
    this.#root.classList.toggle('dimmed', ids !== undefined);
    for (const [id, { element }] of this.#boxes) element.classList.toggle('lit', ids?.has(id) ?? false);
    for (const { placed, element } of this.#arrows) element.classList.toggle('lit', arrows.has(placed));
  }
}

function drawBox({ box, x, y, width, height }: PlacedBox): SVGElement {
  const { id, title, subtitle, tooltip, look, faults, isGuest, address } = box;
  const badge = svg(
    'g',
    { class: 'badge', transform: `translate(${width - 4} 4)` },
    svg('circle', { r: 9 }),
    svg('text', { y: 3.5 }, faults > 99 ? '!' : String(faults)),
  );
  return svg(
    'a',
    { class: `box ${look}${isGuest ? ' guest' : ''}`, href: address, 'data-id': id, transform: `translate(${x} ${y})` },
    svg('title', {}, tooltip),
    svg('rect', { width, height, rx: 7 }),
    svg('text', { class: 'title', x: BOX_PADDING, y: subtitle === '' ? 25.5 : 18 }, title),
    svg('text', { class: 'subtitle', x: BOX_PADDING, y: 33 }, subtitle),
    faults > 0 && badge,
  );
}

function drawArrow({ arrow, points, labelAt }: PlacedArrow): SVGElement {
  const tip = points.at(-1)!;
  const base = { x: tip.x + (points.at(-2)!.x < tip.x ? -HEAD : HEAD), y: tip.y };
  return svg(
    'g',
    { class: `arrow ${arrow.stroke}${arrow.isFaulty ? ' faulty' : ''}` },
    svg('title', {}, arrow.label),
    svg('path', { class: 'line', d: curveThrough([...points.slice(0, -1), base]) }),
    svg('path', { class: 'head', d: `M${tip.x} ${tip.y}L${base.x} ${base.y - HEAD / 2}v${HEAD}z` }),
    labelAt && svg('text', { x: labelAt.x, y: labelAt.y + 3.5 }, arrow.label),
  );
}

/** Level at each point, so that it leaves and enters a box squarely. */
function curveThrough(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const last = points[index - 1];
      return last ? `C${(last.x + x) / 2} ${last.y} ${(last.x + x) / 2} ${y} ${x} ${y}` : `M${x} ${y}`;
    })
    .join('');
}
