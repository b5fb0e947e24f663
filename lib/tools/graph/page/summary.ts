// What the panel shows while no single bean is selected.
import { counted, groupBy } from '../appearance.js';
import type { GraphBean, Problem } from '../model.js';
import type { GraphIndex } from './graph-index.js';
import type { Box } from './boxes.js';
import { breakable, html, type Child } from './dom.js';
import { section, type Fragments } from './fragments.js';
import { addressOf } from './route.js';

interface ListedProblem {
  readonly problem: Problem;
  readonly bean?: GraphBean;
}

/** More problems than this are folded by their codes. */
const MOST_UNFOLDED = 6;
const MOST_OF_A_CODE = 200;

/** `file` narrows it to one file. */
export function summaryOf(file: string | undefined, graphIndex: GraphIndex, fragments: Fragments): Child {
  const { graph, beansByFile } = graphIndex;
  const beans = file === undefined ? graph.beans : beansByFile.get(file)!;
  const defined = beans.filter(({ kind }) => kind === 'bean' || kind === 'abstract');
  const outsideBeans = graph.problems.filter((each) => file === undefined || each.file === file);
  const files = [...(file === undefined && beansByFile.size > 1 ? beansByFile : [])].map(([of, own]) => {
    const link = html('a', { href: addressOf({ view: { kind: 'file', of } }), title: of }, graphIndex.fileLabel(of));
    return html('li', { class: 'row' }, link, html('span', { class: 'where' }, counted(own.length, 'bean')));
  });
  return [
    html('h2', {}, counted(defined.length, 'bean')),
    html('p', { class: 'source' }, breakable(file ?? `in ${counted(beansByFile.size, 'file')}`)),
    html('p', { class: 'remark' }, 'An arrow points to what a bean needs. Click a box to look into it.'),
    graph.notes.map((note) => html('p', { class: 'remark' }, `Note: ${note}.`)),
    problemsOf(beans, outsideBeans, fragments),
    section('Files', files),
  ];
}

export function stackOf({ title, tooltip, beans }: Box, fragments: Fragments): Child {
  const members = beans.map((bean) =>
    html('li', { class: 'row' }, fragments.beanLink(bean.name), fragments.where(bean)),
  );
  return [
    html('h2', {}, title),
    html('p', { class: 'source' }, breakable(tooltip)),
    section('Beans', members),
    problemsOf(beans, [], fragments),
  ];
}

function problemsOf(beans: readonly GraphBean[], others: readonly Problem[], fragments: Fragments): Child {
  const all: ListedProblem[] = [
    ...others.map((problem) => ({ problem })),
    ...beans.flatMap((bean) => bean.problems.map((problem) => ({ problem, bean }))),
  ];
  const findings = [...groupBy(all, ({ problem }) => JSON.stringify(problem)).values()].map((same) => same[0]!);
  findings.sort((a, b) => Number(b.problem.severity === 'error') - Number(a.problem.severity === 'error'));
  const item = ({ problem, bean }: ListedProblem): HTMLElement => fragments.problem(problem, bean);
  if (findings.length <= MOST_UNFOLDED) return section('Problems', findings.map(item));

  const folds = [...groupBy(findings, ({ problem }) => `${problem.severity} ${problem.code}`)].map(([title, same]) => {
    const name = html('b', { class: same[0]!.problem.severity }, title);
    const heading = html('summary', { class: 'row' }, name, html('span', { class: 'where' }, String(same.length)));
    const rest =
      same.length > MOST_OF_A_CODE && html('li', { class: 'remark' }, '… beanwire validate lists the others.');
    return html('li', {}, html('details', {}, heading, html('ul', {}, same.slice(0, MOST_OF_A_CODE).map(item), rest)));
  });
  return section('Problems', folds, findings.length);
}
