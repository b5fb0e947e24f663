import type { Arrow } from '../appearance.js';
import type { GraphBean } from '../model.js';
import type { Box } from './boxes.js';
import { byId, refill, svg } from './dom.js';
import type { Drawing, PlacedArrow, PlacedBox, Point } from './geometry.js';
import { BOX_PADDING } from './measure.js';

const HEAD = 8;

interface Drawn<Shape> {
  readonly placed: Shape;
  readonly element: SVGElement;
}

/** Draws a scene, and lights up parts of it. */
export class Canvas {
  readonly #root = byId('scene');
  #boxes: readonly Drawn<PlacedBox>[] = [];
  #arrows: readonly Drawn<PlacedArrow>[] = [];
  #boxesById = new Map<string | undefined, PlacedBox>();

  draw({ boxes, arrows }: Drawing): void {
    this.#arrows = arrows.map((placed) => ({ placed, element: drawArrow(placed) }));
    this.#boxes = boxes.map((placed) => ({ placed, element: drawBox(placed) }));
    const ids = ({ box }: PlacedBox): string[] => [box.id, ...box.beans.map(({ name }) => name)];
    this.#boxesById = new Map(boxes.flatMap((placed) => ids(placed).map((id) => [id, placed])));
    refill(
      this.#root,
      [...this.#arrows, ...this.#boxes].map(({ element }) => element),
    );
  }

  /** The box with this id, or the one that holds the bean of this name. */
  boxOf(id: string | undefined): PlacedBox | undefined {
    return this.#boxesById.get(id);
  }

  select(id: string | undefined): void {
    for (const { placed, element } of this.#boxes) element.classList.toggle('selected', placed === this.boxOf(id));
  }

  /** Lights up a box with its arrows and neighbours, and dims the rest. */
  spotlight(name: string | undefined): void {
    const id = this.boxOf(name)?.box.id;
    const arrows = this.#arrows.map(({ placed }) => placed.arrow).filter(({ from, to }) => from === id || to === id);
    const ids = new Set([id, ...arrows.flatMap(({ from, to }) => [from, to])]);
    this.#light(id === undefined ? undefined : (box) => ids.has(box.id), new Set(arrows));
  }

  highlight(beans: ReadonlySet<GraphBean>): void {
    this.#light((box) => box.beans.some((bean) => beans.has(bean)), new Set());
  }

  #light(isLit: ((box: Box) => boolean) | undefined, arrows: ReadonlySet<Arrow>): void {
    this.#root.classList.toggle('dimmed', isLit !== undefined);
    for (const { placed, element } of this.#boxes) element.classList.toggle('lit', isLit?.(placed.box) ?? false);
    for (const { placed, element } of this.#arrows) element.classList.toggle('lit', arrows.has(placed.arrow));
  }
}

function drawBox({ box, x, y, width, height }: PlacedBox): SVGElement {
  const { id, kind, title, subtitle, tooltip, look, faults, isGuest, address } = box;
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
    kind === 'stack' && [6, 3].map((offset) => svg('rect', { x: offset, y: offset, width, height, rx: 7 })),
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
