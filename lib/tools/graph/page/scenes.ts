// Chooses what each view shows.
import { arrowsOf, counted, groupBy, type Arrow } from '../appearance.js';
import { focusOn } from '../focus.js';
import type { GraphBean, Link } from '../model.js';
import type { GraphIndex } from './graph-index.js';
import { beanBox, fileBox, stackBox, type Box } from './boxes.js';
import type { View } from './route.js';

export interface Scene {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

interface Cast {
  readonly beans: readonly GraphBean[];
  readonly links: readonly Link[];
}

/** The view around a bean reaches further for as long as it stays this small. */
const MOST_AROUND = 24;
const FURTHEST = 6;
/** With more beans and links than this in a view, beans of one class and file are stacked. */
const MOST_UNSTACKED = 90;
const SMALLEST_STACK = 3;

export function sceneOf(view: View, graphIndex: GraphIndex): Scene {
  if (view.kind === 'files') {
    const boxes = [...graphIndex.beansByFile.keys()].map((file) => fileBox(file, graphIndex));
    const arrows = arrowsBetween(boxes, graphIndex.graph.links, (links) => counted(links.length, 'link'));
    return { boxes, arrows: arrows.filter(({ from, to }) => from !== to) };
  }
  const { beans, links } = castOf(view, graphIndex);
  const isStacked = !view.isUnstacked && view.kind !== 'around' && beans.length + links.length > MOST_UNSTACKED;
  const standsAlone = ({ name, kind, madeBy }: GraphBean): boolean =>
    !isStacked || kind !== 'bean' || madeBy === undefined || graphIndex.graph.focus.includes(name);
  const alike = groupBy(beans, (bean) => (standsAlone(bean) ? bean : JSON.stringify([bean.file, bean.madeBy])));
  const boxes = [...alike.values()].flatMap((group) =>
    group.length >= SMALLEST_STACK
      ? stackBox(group, view, graphIndex)
      : group.map((bean) => beanBox(bean, view, graphIndex)),
  );
  return { boxes, arrows: arrowsBetween(boxes, links) };
}

function castOf(view: View, graphIndex: GraphIndex): Cast {
  if (!('of' in view)) return graphIndex.graph;
  if (view.kind === 'around') return surroundingsOf(view.of, graphIndex);
  const own = graphIndex.beansByFile.get(view.of)!;
  const links = own.flatMap(({ name }) => graphIndex.needs(name));
  return { beans: [...new Set([...own, ...links.map(({ to }) => graphIndex.bean(to)!)])], links };
}

function surroundingsOf(name: string, { graph }: GraphIndex): Cast {
  let near = focusOn(graph, [name], 1);
  for (let depth = 2; depth <= FURTHEST; depth++) {
    const wider = focusOn(graph, [name], depth);
    if (wider.beans.length > MOST_AROUND) break;
    near = wider;
  }
  // Around a bean with many neighbours, the links among those would hide its own.
  if (near.beans.length <= MOST_AROUND) return near;
  return { beans: near.beans, links: near.links.filter(({ from, to }) => from === name || to === name) };
}

function arrowsBetween(boxes: readonly Box[], links: readonly Link[], label?: (links: Link[]) => string): Arrow[] {
  const ids = new Map(boxes.flatMap(({ id, beans }) => beans.map(({ name }) => [name, id])));
  const between = links.flatMap((link) => {
    const [from, to] = [ids.get(link.from), ids.get(link.to)];
    return from === undefined || to === undefined ? [] : { ...link, from, to };
  });
  return arrowsOf(between, label);
}
