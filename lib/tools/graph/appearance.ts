// The words and looks that all pictures share. The page's script uses them too, so nothing here may need Node.
import type { AdviceUse, GraphBean, Link, LinkKind, Where } from './model.js';

export type Look = 'plain' | 'abstract' | 'provided' | 'missing' | 'warning' | 'error';
export type Stroke = 'solid' | 'autowired' | 'loose' | 'parent' | 'advice';

/** All the links from one bean to another, drawn as one. */
export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly stroke: Stroke;
  readonly isFaulty: boolean;
}

const LONGEST_LABEL = 44;
const LONGEST_LIST = 24;
const NAMED_BY_A_NOUN: readonly LinkKind[] = ['argument', 'property', 'injection'];
const PACKAGE = /^([a-z]\w*\.)+(?=[A-Z])/;

export function lookOf({ kind, problems }: GraphBean): Look {
  if (kind === 'missing') return kind;
  if (problems.some(({ severity }) => severity === 'error')) return 'error';
  if (problems.some(({ severity }) => severity === 'warning')) return 'warning';
  return kind === 'bean' ? 'plain' : kind;
}

/** A name that is a class's, as an anonymous bean's is, goes without its package. */
export function titleOf({ name }: GraphBean): string {
  return shortened(name.replace(PACKAGE, ''));
}

/** Without its package or its path. */
export function shortClassOf({ madeBy = '' }: GraphBean): string {
  return shortened(madeBy.replace(PACKAGE, '').replace(/^[./][^#]*#/, ''));
}

export function subtitleOf(bean: GraphBean): string {
  if (bean.kind === 'missing' || bean.kind === 'provided') return bean.kind;
  const madeBy = shortClassOf(bean);
  const isRepeated = titleOf(bean).replace(/#\d+$/, '') === madeBy;
  return [isRepeated ? '' : madeBy, ...bean.traits].filter((part) => part !== '').join(' · ');
}

/** As a sentence would say it: `property pool`. */
export function purposeOf({ kind, name }: Link): string {
  if (name === undefined) return kind;
  return NAMED_BY_A_NOUN.includes(kind) ? `${kind} ${name}` : `${kind} ${name}()`;
}

export function adviceText({ kind, bean, method }: AdviceUse): string {
  const names = [bean, method && `${method}()`].filter((name) => name !== undefined);
  return `${kind} ${names.join('.')}`.trim();
}

export function advisedText({ methods, isConditional, label }: AdviceUse): string {
  const text = methods.map((method) => `${method}()`).join(', ') + (isConditional ? ', where the arguments match' : '');
  return label === undefined ? text : `${text} (${label})`;
}

export function whereText({ file, line }: Where): string {
  return [file, line].filter((part) => part !== undefined).join(':');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function arrowsOf(links: readonly Link[], label = namesOf): Arrow[] {
  return [...groupBy(links, ({ from, to }) => JSON.stringify([from, to])).values()].map((parallel) => {
    const first = parallel[0]!;
    const isFaulty = parallel.some((link) => link.isFaulty);
    return { from: first.from, to: first.to, label: label(parallel), stroke: strokeOf(first), isFaulty };
  });
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function namesOf(links: Link[]): string {
  const names = [...new Set(links.map(labelOf))];
  const [first, ...others] = names;
  const listed = names.join(', ');
  return listed.length <= LONGEST_LIST || others.length === 0
    ? shortened(listed)
    : `${shortened(first!)} +${others.length}`;
}

function labelOf(link: Link): string {
  const { kind, name } = link;
  if (name === undefined || /^\d+$/.test(name)) return purposeOf(link);
  return NAMED_BY_A_NOUN.includes(kind) ? name : `${name}()`;
}

function strokeOf({ kind, reason }: Link): Stroke {
  if (kind === 'parent' || kind === 'advice') return kind;
  if (kind === 'depends-on' || kind === 'lookup' || kind === 'idref') return 'loose';
  return reason === undefined ? 'solid' : 'autowired';
}

/** Names tend to differ at their ends, so it is the middle that goes. */
function shortened(text: string): string {
  const characters = [...text];
  if (characters.length <= LONGEST_LABEL) return text;
  return [...characters.slice(0, LONGEST_LABEL / 2 - 1), '…', ...characters.slice(-LONGEST_LABEL / 2)].join('');
}
