// Lays out each connected part by itself, and packs them to the window's shape.
// One layout of all would be a thin column.
import { groupBy } from '../appearance.js';
import type { Box } from './boxes.js';
import { greatest, moved, type Drawing, type Point, type Size } from './geometry.js';
import { layOutInLayers } from './layers.js';
import { BOX_HEIGHT, type Ruler } from './measure.js';
import type { Scene } from './scenes.js';

export interface Layout extends Drawing {
  /** Boxes of parts that were too large to lay out, and stand in a grid with no arrows. */
  readonly leftUnlinked: number;
}

/** Beyond this many boxes and arrows in one part, dagre takes many seconds and gives a picture that tells nothing. */
const LARGEST_PART = 1200;
const PART_GAP = 44;
const GRID_GAP = 12;

export function layOut(scene: Scene, frame: Size, ruler: Ruler): Layout {
  const parts = connectedParts(scene);
  const isDrawn = ({ boxes, arrows }: Scene): boolean =>
    arrows.length > 0 && boxes.length + arrows.length <= LARGEST_PART;
  const drawings = parts.filter(isDrawn).map((part) => layOutInLayers(part, frame, ruler));
  const others = parts.filter((part) => !isDrawn(part));
  const loose = others.flatMap(({ boxes }) => boxes);
  drawings.sort((a, b) => b.height - a.height);

  const cells = loose.map((box) => ruler.box(box));
  const area = [...drawings, ...cells].reduce((sum, { width, height }) => sum + width * (height + GRID_GAP), 0);
  const narrowest = greatest([...drawings, ...cells].map(({ width }) => width));
  const ideal = Math.sqrt((area * frame.width) / frame.height);
  const scaleOf = ({ width, height }: Size): number => Math.min(frame.width / width, frame.height / height);
  const best = [1, 1.15, 1.3, 1.5, 1.75, 2, 2.5]
    .map((stretch) => pack(drawings, loose, cells, Math.max(narrowest, ideal * stretch)))
    .reduce((a, b) => (scaleOf(b) > scaleOf(a) ? b : a));
  const leftUnlinked = others.reduce((sum, { boxes, arrows }) => sum + (arrows.length > 0 ? boxes.length : 0), 0);
  return { ...best, leftUnlinked };
}

function connectedParts({ boxes, arrows }: Scene): Scene[] {
  const ends = arrows.flatMap(({ from, to }) => [[from, to] as const, [to, from] as const]);
  const neighbours = groupBy(ends, ([near]) => near);
  const roots = new Map<string, string>();
  for (const { id: root } of boxes) {
    if (roots.has(root)) continue;
    const members = new Set([root]);
    for (const member of members) {
      roots.set(member, root);
      for (const [, far] of neighbours.get(member) ?? []) members.add(far);
    }
  }
  const arrowsByRoot = groupBy(arrows, ({ from }) => roots.get(from));
  const boxesByRoot = groupBy(boxes, ({ id }) => roots.get(id));
  return [...boxesByRoot].map(([root, own]) => ({ boxes: own, arrows: arrowsByRoot.get(root) ?? [] }));
}

/** Fills shelves, the tallest part first. Lower parts are stacked, so that the room beside a tall one is used. */
function pack(drawings: readonly Drawing[], loose: readonly Box[], cells: readonly Size[], width: number): Drawing {
  const pieces: [Drawing, Point][] = [];
  let kept = { top: 0, bottom: 0 };
  let stack = { left: 0, right: 0, bottom: 0 };
  for (const drawing of drawings) {
    const fitsBelow = stack.bottom + drawing.height + PART_GAP <= kept.bottom && stack.left + drawing.width <= width;
    if (!fitsBelow) {
      const fitsBeside = pieces.length > 0 && stack.right + drawing.width <= width;
      if (!fitsBeside) kept = { top: kept.bottom, bottom: kept.bottom + drawing.height + PART_GAP };
      const left = fitsBeside ? stack.right : 0;
      stack = { left, right: left, bottom: kept.top };
    }
    pieces.push([drawing, { x: stack.left, y: stack.bottom }]);
    stack.right = Math.max(stack.right, stack.left + drawing.width + PART_GAP);
    stack.bottom += drawing.height + PART_GAP;
  }
  if (loose.length > 0) pieces.push([grid(loose, cells, width), { x: 0, y: kept.bottom }]);
  return joined(pieces);
}

function grid(boxes: readonly Box[], cells: readonly Size[], width: number): Drawing {
  const cell = { width: greatest(cells.map((each) => each.width)), height: BOX_HEIGHT };
  const [across, down] = [cell.width + GRID_GAP, cell.height + GRID_GAP];
  const columns = Math.max(1, Math.min(boxes.length, Math.floor((width + GRID_GAP) / across)));
  return {
    width: columns * across - GRID_GAP,
    height: Math.ceil(boxes.length / columns) * down - GRID_GAP,
    boxes: boxes.map((box, index) => ({
      box,
      ...cell,
      x: (index % columns) * across,
      y: Math.floor(index / columns) * down,
    })),
    arrows: [],
  };
}

function joined(pieces: readonly (readonly [Drawing, Point])[]): Drawing {
  return {
    width: greatest(pieces.map(([{ width }, { x }]) => x + width)),
    height: greatest(pieces.map(([{ height }, { y }]) => y + height)),
    boxes: pieces.flatMap(([{ boxes }, by]) => boxes.map((box) => moved(box, by))),
    arrows: pieces.flatMap(([{ arrows }, by]) =>
      arrows.map(({ arrow, points, labelAt }) => ({
        arrow,
        points: points.map((point) => moved(point, by)),
        labelAt: labelAt && moved(labelAt, by),
      })),
    ),
  };
}
