// A box stands for one bean, for a stack of beans of one class, or for a file.
import { counted, lookOf, shortClassOf, subtitleOf, titleOf, type Look } from '../appearance.js';
import type { GraphBean, Problem } from '../model.js';
import type { GraphIndex } from './graph-index.js';
import { addressOf, type View } from './route.js';

export interface Box {
  readonly id: string;
  readonly kind: 'bean' | 'stack' | 'file';
  readonly beans: readonly GraphBean[];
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

export function beanBox(bean: GraphBean, view: View, graphIndex: GraphIndex): Box {
  const home = otherFileOf(bean, view, graphIndex);
  return {
    ...marksOf(bean.problems),
    id: bean.name,
    kind: 'bean',
    beans: [bean],
    title: titleOf(bean),
    subtitle: home === undefined ? subtitleOf(bean) : `in ${home}`,
    tooltip: [bean.name, bean.madeBy ?? ''].join('\n').trim(),
    look: lookOf(bean),
    isGuest: home !== undefined,
    address: addressOf({ view, selected: bean.name }),
  };
}

export function stackBox(beans: readonly GraphBean[], view: View, graphIndex: GraphIndex): Box {
  const first = beans[0]!;
  const home = otherFileOf(first, view, graphIndex);
  // No bean's name starts with "&".
  const id = `&${first.name}`;
  return {
    ...marksOf(beans.flatMap(({ problems }) => problems)),
    id,
    kind: 'stack',
    beans,
    title: shortClassOf(first),
    subtitle: counted(beans.length, 'bean') + (home === undefined ? '' : ` in ${home}`),
    tooltip: first.madeBy ?? '',
    isGuest: home !== undefined,
    address: addressOf({ view, selected: id }),
  };
}

export function fileBox(file: string, graphIndex: GraphIndex): Box {
  const beans = graphIndex.beansByFile.get(file)!;
  const outsideBeans = graphIndex.graph.problems.filter((problem) => problem.file === file);
  return {
    ...marksOf([...outsideBeans, ...beans.flatMap(({ problems }) => problems)]),
    id: `&${file}`,
    kind: 'file',
    beans,
    title: graphIndex.fileLabel(file),
    subtitle: counted(beans.length, 'bean'),
    tooltip: file,
    isGuest: false,
    address: addressOf({ view: { kind: 'file', of: file } }),
  };
}

function otherFileOf({ file }: GraphBean, view: View, graphIndex: GraphIndex): string | undefined {
  return view.kind === 'file' && file !== undefined && file !== view.of ? graphIndex.fileLabel(file) : undefined;
}

function marksOf(faults: readonly Problem[]): Pick<Box, 'look' | 'faults'> {
  const look = faults.some(({ severity }) => severity === 'error') ? 'error' : faults.length > 0 ? 'warning' : 'plain';
  // Beans that inherit one fault each have it.
  return { look, faults: new Set(faults.map((fault) => JSON.stringify(fault))).size };
}
