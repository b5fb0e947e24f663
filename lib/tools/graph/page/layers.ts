// Lays out one connected part of a scene with dagre, from what needs on the left to what is needed on the right.
import type * as Dagre from '@dagrejs/dagre';
import { groupBy } from '../appearance.js';
import { greatest, type Drawing, type PlacedBox, type Point, type Size } from './geometry.js';
import type { Ruler } from './measure.js';
import type { Scene } from './scenes.js';

/** Set by the script before this one. */
declare const dagre: typeof Dagre;

const MOST_LABELLED_ARROWS = 45;
const SMALLEST_LABELLED_SCALE = 0.72;
const LOOP = 16;

/** Labels go on the arrows only where they are few, and do not make the drawing too wide for the window. */
export function layOutInLayers(scene: Scene, frame: Size, ruler: Ruler): Drawing {
  const labelled = scene.arrows.length <= MOST_LABELLED_ARROWS ? layered(scene, true, ruler) : undefined;
  return labelled && labelled.width * SMALLEST_LABELLED_SCALE <= frame.width ? labelled : layered(scene, false, ruler);
}

function layered({ boxes, arrows }: Scene, hasLabels: boolean, ruler: Ruler): Drawing {
  // Numbers for ids, since dagre keeps its nodes in plain objects.
  const ids = new Map(boxes.map(({ id }, index) => [id, `n${index}`]));
  const graph = new dagre.graphlib.Graph<Dagre.GraphLabel, Dagre.NodeLabel, Dagre.EdgeLabel>();
  const ranksep = hasLabels ? 60 + arrows.length : Math.min(200, 40 + arrows.length);
  graph.setGraph({ rankdir: 'LR', nodesep: 12, edgesep: hasLabels ? 8 : 4, ranksep });
  for (const box of boxes) graph.setNode(ids.get(box.id)!, { ...ruler.box(box) });
  // Dagre puts the target of the last edge on top, and a list should read downwards.
  for (const { from, to, label } of arrows.toReversed()) {
    if (from !== to)
      graph.setEdge(ids.get(from)!, ids.get(to)!, hasLabels ? { ...ruler.label(label), labelpos: 'c' } : {});
  }
  dagre.layout(graph);

  const placed = inColumns(boxes.map((box) => ({ box, ...(graph.node(ids.get(box.id)!) as Centred) })));
  const columns = new Map([...placed.values()].map(({ x, width }) => [x + width / 2, width]));
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: [...placed.values()],
    arrows: arrows.map((arrow) => {
      const [from, to] = [placed.get(arrow.from)!, placed.get(arrow.to)!];
      if (from === to) return { arrow, points: loopOf(from), labelAt: undefined };
      const { points = [], x = 0, y = 0, width = 0 } = graph.edge(ids.get(arrow.from)!, ids.get(arrow.to)!);
      const stretches = points.slice(1, -1).flatMap((point): Stretch[] => {
        if (hasLabels && point.x === x) return [{ x, y, width: Math.max(width, columns.get(x) ?? 0) }];
        return columns.has(point.x) ? [{ ...point, width: columns.get(point.x)! }] : [];
      });
      return { arrow, points: route(from, stretches, to), labelAt: hasLabels ? { x, y } : undefined };
    }),
  };
}

/** By its middle, as dagre gives it. */
type Centred = Omit<PlacedBox, 'box'>;
/** A level run of an arrow, past a column of boxes or under its label. */
type Stretch = Point & { readonly width: number };

/** The boxes of a column get one width, so that no arrow has to pass a wider neighbour. */
function inColumns(centred: readonly PlacedBox[]): Map<string, PlacedBox> {
  const placed = [...groupBy(centred, ({ x }) => x).values()].flatMap((column) => {
    const width = greatest(column.map((each) => each.width));
    return column.map(({ box, x, y, height }) => ({ box, x: x - width / 2, y: y - height / 2, width, height }));
  });
  return new Map(placed.map((each) => [each.box.id, each]));
}

/** An arrow that closes a cycle runs backwards, a little lower so as not to lie on the one that runs forwards. */
function route(from: PlacedBox, stretches: readonly Stretch[], to: PlacedBox): Point[] {
  const direction = from.x < to.x ? 1 : -1;
  const sideOf = ({ x, y, width, height }: PlacedBox, side: number): Point => ({
    x: side > 0 ? x + width : x,
    y: y + height / 2 + (direction > 0 ? 0 : height / 4),
  });
  const between = stretches.flatMap(({ x, y, width }) =>
    [-1, 1].map((end) => ({ x: x + (end * direction * width) / 2, y })),
  );
  return [sideOf(from, direction), ...between, sideOf(to, -direction)];
}

function loopOf({ x, y, width, height }: PlacedBox): Point[] {
  const right = x + width;
  return [
    { x: right, y: y + 4 },
    { x: right + LOOP, y: y + 4 },
    { x: right + LOOP, y: y + height / 3 },
    { x: right, y: y + height / 3 },
  ];
}
