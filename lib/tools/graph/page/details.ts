// What the panel shows of the selected bean.
import { adviceText, advisedText, groupBy, purposeOf, whereText } from '../appearance.js';
import type { AdviceUse, DefinitionEntry, GraphBean, Link } from '../model.js';
import type { GraphIndex } from './graph-index.js';
import { breakable, html, type Child } from './dom.js';
import { section, type Fragments } from './fragments.js';
import { addressOf } from './route.js';

/** A collection with more items starts folded. */
const MOST_UNFOLDED = 8;

export function detailsOf(bean: GraphBean, graphIndex: GraphIndex, fragments: Fragments): Child {
  const { name, kind, file, aliases, traits, definition, advice, problems } = bean;
  const around = addressOf({ view: { kind: 'around', of: name }, selected: name });
  const hasOwnFile = file !== undefined && graphIndex.beansByFile.size > 1;
  const inFile = hasOwnFile && addressOf({ view: { kind: 'file', of: file }, selected: name });
  const tags = [
    ...(kind === 'missing' || kind === 'provided' ? [kind] : traits),
    ...aliases.map((each) => `alias ${each}`),
  ];
  return [
    html('h2', {}, breakable(name)),
    html('p', { class: 'source' }, breakable(whereText(bean))),
    html(
      'p',
      { class: 'tags' },
      tags.map((tag) => html('span', {}, tag)),
    ),
    html(
      'p',
      { class: 'actions' },
      html('a', { href: around }, 'Show what is around it'),
      inFile && html('a', { href: inFile }, 'Show its file'),
    ),
    section(
      'Problems',
      problems.map((problem) => fragments.problem(problem)),
    ),
    section(
      'Definition',
      definition.map((entry) => entryItem(entry, undefined, fragments)),
      false,
    ),
    section(
      'Advice',
      advice.map((use) => adviceItem(use, fragments)),
    ),
    section('Needs', linkItems(graphIndex.needs(name), 'to', fragments)),
    section('Needed by', linkItems(graphIndex.neededBy(name), 'from', fragments)),
  ];
}

function entryItem(entry: DefinitionEntry, outer: DefinitionEntry | undefined, fragments: Fragments): HTMLElement {
  const { label, value, bean, inheritedFrom, notes = [], children = [] } = entry;
  const content = html(
    'span',
    {},
    label !== '-' && html('span', { class: 'label' }, `${label} `),
    html('code', {}, bean === undefined ? breakable(value) : fragments.beanLink(bean, value)),
  );
  const isNews = inheritedFrom !== undefined && inheritedFrom !== outer?.inheritedFrom;
  const lines = [
    html('div', { class: 'row' }, content, fragments.where(entry)),
    isNews && html('div', { class: 'hint' }, 'from parent ', fragments.beanLink(inheritedFrom)),
    notes.map((note) => html('div', { class: 'hint' }, note)),
  ];
  if (children.length === 0) return html('li', {}, lines);
  const items = html(
    'ul',
    {},
    children.map((child) => entryItem(child, entry, fragments)),
  );
  const open = children.length <= MOST_UNFOLDED ? '' : undefined;
  return html('li', {}, html('details', { open }, html('summary', {}, lines), items));
}

function adviceItem(use: AdviceUse, fragments: Fragments): HTMLElement {
  const { bean, pointcut } = use;
  const name = bean === undefined ? adviceText(use) : fragments.beanLink(bean, adviceText(use));
  return html(
    'li',
    {},
    html('div', { class: 'row' }, html('span', {}, name), fragments.where(use)),
    html('code', {}, advisedText(use)),
    pointcut !== undefined && html('div', { class: 'hint' }, pointcut),
  );
}

function linkItems(links: readonly Link[], end: 'from' | 'to', fragments: Fragments): HTMLElement[] {
  return [...groupBy(links, (link) => link[end])].map(([name, parallel]) => {
    const purposes = new Set(parallel.map((link) => purposeOf(link) + (link.reason ? ', autowired' : '')));
    const purpose = html('span', { class: 'where' }, [...purposes].join('; '));
    return html('li', { class: 'row' }, fragments.beanLink(name), purpose);
  });
}
