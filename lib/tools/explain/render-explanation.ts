import { printable, renderDiagnostic, type Paint } from '../../core/diagnostics/render.js';
import { adviceText, advisedText, counted, purposeOf, whereText } from '../graph/appearance.js';
import type { AdviceUse, DefinitionEntry, Link, Where } from '../graph/model.js';
import type { Explanation } from './explain.js';

/** A line of a table, and the remarks below it. */
interface ExplanationRow {
  readonly label: string;
  readonly value: string;
  readonly source: string;
  readonly notes: readonly string[];
}

/** A longer cell pushes on its own line alone. */
const WIDEST_CELL = 44;
const WITHOUT_DEFINITION = {
  missing: 'No bean has this name, but others refer to it.',
  provided: 'It has no definition: it is built in or declared known, or an element with no handler declares it.',
};

export function renderExplanation(explanation: Explanation, paint: Paint): string {
  const { kind, definition, advice, needs, neededBy, problems } = explanation;
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : ['', paint('bold', title), ...lines];
  const linkTable = (links: readonly Link[], end: 'from' | 'to'): string[] => {
    const rows = links.map((link) => linkRow(link, end));
    return rows.length === 0 ? ['  no bean'] : table(rows, paint);
  };
  const isDefined = kind === 'bean' || kind === 'abstract';
  const faults = problems.flatMap((problem) => renderDiagnostic(problem, paint).split('\n'));
  const lines = [
    heading(explanation, paint),
    ...(isDefined ? [] : [WITHOUT_DEFINITION[kind]]),
    ...section('Definition', table(entryRows(definition, '', {}), paint)),
    ...section('Advice', table(advice.map(adviceRow), paint)),
    ...section('Needs', isDefined ? linkTable(needs, 'to') : []),
    ...section('Needed by', linkTable(neededBy, 'from')),
    ...section('Problems', faults.map(indented)),
    ...section('Notes', notesOf(explanation).map(printable).map(indented)),
  ];
  return `${lines.join('\n')}\n`;
}

function indented(line: string): string {
  return `  ${line}`;
}

function heading(explanation: Explanation, paint: Paint): string {
  const { name, aliases } = explanation;
  const others = aliases.length > 0 ? printable(` (also ${aliases.join(', ')})`) : '';
  return `${paint('bold', printable(name))}${others}  ${paint('dim', printable(whereText(explanation)))}`.trimEnd();
}

function notesOf({ notes, otherProblems }: Explanation): string[] {
  const errors = otherProblems.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return [...notes];
  return [
    ...notes,
    `${counted(errors.length, 'error')} outside any bean may leave this incomplete: run beanwire validate`,
  ];
}

function entryRows(
  entries: readonly DefinitionEntry[],
  indent: string,
  outer: Where & Pick<DefinitionEntry, 'inheritedFrom'>,
): ExplanationRow[] {
  return entries.flatMap((entry) => {
    const { label, value, bean, inheritedFrom, notes = [], children = [] } = entry;
    const isNews = inheritedFrom !== undefined && inheritedFrom !== outer.inheritedFrom;
    const source = whereText(entry) + (isNews ? `, from parent ${inheritedFrom}` : '');
    const shown = bean === undefined ? value : `→ ${value}${bean === value ? '' : ` (${bean})`}`;
    return [{ label: indent + label, value: shown, source, notes }, ...entryRows(children, `${indent}  `, entry)];
  });
}

function linkRow(link: Link, end: 'from' | 'to'): ExplanationRow {
  const remarks = [purposeOf(link), link.reason !== undefined && 'autowired', link.isFaulty && 'at fault'];
  return { label: link[end], value: remarks.filter(Boolean).join(', '), source: whereText(link), notes: [] };
}

function adviceRow(use: AdviceUse): ExplanationRow {
  const notes = use.pointcut === undefined ? [] : [use.pointcut];
  return { label: adviceText(use), value: advisedText(use), source: whereText(use), notes };
}

function table(rows: readonly ExplanationRow[], paint: Paint): string[] {
  const widthOf = (cell: 'label' | 'value'): number =>
    rows.reduce((widest, row) => (row[cell].length > WIDEST_CELL ? widest : Math.max(widest, row[cell].length)), 0);
  const labelWidth = widthOf('label');
  const valueWidth = widthOf('value');
  // Under the value, and set in a little.
  const noteIndent = ' '.repeat(labelWidth + 6);
  return rows.flatMap(({ label, value, source, notes }) => {
    const cells = `  ${printable(label).padEnd(labelWidth)}  ${printable(value).padEnd(valueWidth)}`;
    return [
      source === '' ? cells.trimEnd() : `${cells}  ${paint('dim', printable(source))}`,
      ...notes.map((note) => `${noteIndent}${paint('cyan', printable(note))}`),
    ];
  });
}
