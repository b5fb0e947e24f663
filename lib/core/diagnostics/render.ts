import { sep } from 'node:path';
import type { Diagnostic, Location, Severity } from './diagnostic.js';

export type Style = 'bold' | 'dim' | 'red' | 'yellow' | 'cyan';
export type Paint = (style: Style, text: string) => string;

const COLOURS: Record<Severity, Style> = { error: 'red', warning: 'yellow', note: 'cyan' };
const LONGEST_LIST = 12;
const plain: Paint = (_, text) => text;

export function renderDiagnostics(diagnostics: readonly Diagnostic[], paint = plain): string {
  return diagnostics.map((each) => renderDiagnostic(each, paint)).join('\n\n');
}

export function renderDiagnostic(diagnostic: Diagnostic, paint = plain): string {
  const { severity, code, message, hint, path = [], related = [] } = diagnostic;
  const where = diagnostic.file === undefined ? '' : `${paint('bold', `${renderLocation(diagnostic)}:`)} `;
  const row = (label: string, text: string): string => `  ${paint('dim', label.padEnd(10))} ${printable(text)}`;
  const relatedTexts = related.map((each) =>
    each.file === undefined ? each.message : `${renderLocation(each)}: ${each.message}`,
  );
  return [
    `${where}${paint(COLOURS[severity], `${severity} ${code}:`)} ${printable(message)}`,
    ...codeFrame(diagnostic, paint),
    ...(path.length > 0 ? [row('needed by', abridged(path).join(' → '))] : []),
    ...abridged(relatedTexts).map((text, index) => row(index === 0 ? 'see' : '', text)),
    ...(hint === undefined ? [] : [row('hint', hint)]),
  ].join('\n');
}

export function renderLocation({ file, line, column }: Location): string {
  return [printable(displayPath(file ?? '')), line, column].filter((part) => part !== undefined).join(':');
}

/** Relative to the working directory where the file is inside it, so that the path is short and can still be clicked. */
export function displayPath(file: string): string {
  const here = process.cwd() + sep;
  return file.startsWith(here) && file !== here ? file.slice(here.length) : file;
}

/** A long list with its middle left out. */
export function abridged(items: readonly string[]): readonly string[] {
  if (items.length <= LONGEST_LIST) return items;
  const kept = LONGEST_LIST / 2 - 1;
  return [...items.slice(0, kept), `… ${items.length - 2 * kept} more …`, ...items.slice(-kept)];
}

/** Users' text must not steer the terminal, nor start a line that a CI system reads as a command. */
export function printable(text: string): string {
  return text
    .replace(/\r?\n/g, '\\n')
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => (character === '\t' ? ' ' : '\ufffd'));
}

function codeFrame({ excerpt, line, severity }: Diagnostic, paint: Paint): string[] {
  if (!excerpt || line === undefined) return [];
  const gutter = String(line).padStart(5);
  const marks = paint(COLOURS[severity], '^'.repeat(excerpt.length));
  return [
    `${paint('dim', `${gutter} |`)} ${printable(excerpt.text)}`,
    `${paint('dim', `${' '.repeat(gutter.length)} |`)} ${' '.repeat(excerpt.start)}${marks}`,
  ];
}
