// Chooses what each view shows.
import { arrowsOf, counted, groupBy, lookOf, subtitleOf, titleOf, type Arrow, type Look } from '../appearance.js';
import { focusOn } from '../focus.js';
import type { GraphBean, Link } from '../model.js';
import type { Atlas } from './atlas.js';
import { addressOf, type View } from './route.js';

export interface Box {
  readonly id: string;
  readonly title: string;
  readonly subtitle: string;
  readonly tooltip: string;
  readonly look: Look;
  /** How many errors and warnings it has. */
  readonly faults: number;
  /** It belongs to another file than the one in view. */
  readonly isGuest: boolean;
  readonly address: string;
}

export interface Scene {
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** The view around a bean reaches further for as long as it stays this small. */
const MOST_AROUND = 30;
const FURTHEST = 6;

export function sceneOf(view: View, atlas: Atlas): Scene {
  switch (view.kind) {
    case 'all':
      return beanScene(atlas.graph.beans, atlas.graph.links, view, atlas);
    case 'files':
      return filesScene(atlas);
    case 'file': {
      const own = atlas.beansByFile.get(view.of)!;
      const links = own.flatMap(({ name }) => atlas.needs(name));
      return beanScene([...new Set([...own, ...links.map(({ to }) => atlas.bean(to)!)])], links, view, atlas);
    }
    case 'around': {
      let near = focusOn(atlas.graph, [view.of], 1);
      for (let depth = 2; depth <= FURTHEST; depth++) {
        const wider = focusOn(atlas.graph, [view.of], depth);
        if (wider.beans.length > MOST_AROUND) break;
        near = wider;
      }
      // Around a bean with many neighbours, the links among those would hide its own.
      const isCrowded = near.beans.length > MOST_AROUND;
      const links = near.links.filter(({ from, to }) => !isCrowded || from === view.of || to === view.of);
      return beanScene(near.beans, links, view, atlas);
    }
  }
}

function beanScene(beans: readonly GraphBean[], links: readonly Link[], view: View, atlas: Atlas): Scene {
  const boxes = beans.map((bean) => {
    const guestOf = view.kind === 'file' && bean.file !== view.of ? bean.file : undefined;
    return {
      id: bean.name,
      title: titleOf(bean),
      subtitle: guestOf === undefined ? subtitleOf(bean) : `in ${atlas.fileLabel(guestOf)}`,
      tooltip: [bean.name, bean.madeBy ?? ''].join('\n').trim(),
      look: lookOf(bean),
      faults: countFaults(bean),
      isGuest: guestOf !== undefined,
      address: addressOf({ view, selected: bean.name }),
    };
  });
  return { boxes, arrows: arrowsOf(links) };
}

function filesScene(atlas: Atlas): Scene {
  const boxes = [...atlas.beansByFile].map(([file, beans]) => {
    const looks = new Set(beans.map(lookOf));
    return {
      id: file,
      title: atlas.fileLabel(file),
      subtitle: counted(beans.length, 'bean'),
      tooltip: file,
      look: (['error', 'warning'] as const).find((look) => looks.has(look)) ?? ('plain' as const),
      faults: beans.reduce((sum, bean) => sum + countFaults(bean), 0),
      isGuest: false,
      address: addressOf({ view: { kind: 'file', of: file } }),
    };
  });
  const crossings = atlas.graph.links.flatMap((link) => {
    const [from, to] = [atlas.bean(link.from)!.file, atlas.bean(link.to)!.file];
    return from === undefined || to === undefined || from === to ? [] : { ...link, from, to };
  });
  const arrows = [...groupBy(crossings, ({ from, to }) => JSON.stringify([from, to])).values()].map((links) => ({
    from: links[0]!.from,
    to: links[0]!.to,
    label: counted(links.length, 'link'),
    stroke: 'solid' as const,
    isFaulty: links.some(({ isFaulty }) => isFaulty),
  }));
  return { boxes, arrows };
}

function countFaults({ problems }: GraphBean): number {
  return problems.filter(({ severity }) => severity !== 'note').length;
}
