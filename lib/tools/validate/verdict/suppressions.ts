import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { nearestName } from '../../../core/diagnostics/near-names.js';
import type { Place, Source } from '../../../core/diagnostics/source.js';
import type { Analysis } from '../../analysis.js';
import { sourceOf } from '../../project/source-of.js';
import { sourcesIn } from '../queries/texts.js';

/** The codes that are off on each line, and under `WHOLE_FILE` on all. */
type CodesByLine = ReadonlyMap<number, ReadonlySet<string>>;
/** The offsets of its first and last character. */
type OffsetRange = readonly [number, number];

interface IgnoreComment {
  readonly at: Place;
  readonly codes: readonly string[];
  /** The lines that it covers. */
  readonly first: number;
  readonly last: number;
}

const WHOLE_FILE = 0;
const EVERY_CODE = '*';
const COMMENT = /(<!--|#|\/\/|\/\*)\s{0,80}beanwire-ignore(-file)?(?![\w-])((?:[ \t,]+[a-z](?:[\w/]|-(?!-))*)*)/g;
const COMMENT_ENDS: Readonly<Record<string, RegExp>> = { '<!--': /-->/g, '/*': /\*\//g };
/** Comments and blank lines, and then a start tag or the first character of anything else. */
const NEXT_THING = /(?:\s|<!--[^]*?-->|(?:#|\/\/).*)*(<(?:[^<>"']|"[^"<]*"|'[^'<]*')*>|[^])/dy;

/** Tells the findings whose code is turned off, everywhere or by a `beanwire-ignore` comment. */
export function suppressions(
  ignored: readonly string[],
  { registry, resources }: Analysis,
): (finding: Diagnostic) => boolean {
  const sources = sourcesIn(registry);
  const files = new Map<string, CodesByLine>();
  return ({ code, file, line = WHOLE_FILE }) => {
    if (ignored.includes(code)) return true;
    if (file === undefined) return false;
    if (!files.has(file)) files.set(file, codesByLine(sources.get(file) ?? sourceOf(file, resources)));
    const codes = files.get(file)!;
    return [line, WHOLE_FILE].some((each) => codes.get(each)?.has(code) || codes.get(each)?.has(EVERY_CODE));
  };
}

/** Users' rules have codes too, so there is no list to hold a code against: only the findings can show a slip. */
export function misspeltCodes(ignored: ReadonlySet<string>, found: ReadonlySet<string>): Diagnostic[] {
  const standing = [...found].filter((code) => !ignored.has(code));
  return [...ignored].flatMap((code) => {
    const near = found.has(code) ? undefined : nearestName(code, standing);
    if (near === undefined) return [];
    const message = `"${code}" is turned off, but no finding has that code`;
    return warning('invalid-option', undefined, { message, subject: code, hint: `did you mean "${near}"?` });
  });
}

/** A suppression that has outlived its finding would hide the next one. */
export function unusedSuppressions(
  files: readonly string[],
  turnedOff: ReadonlySet<string>,
  hidden: readonly Diagnostic[],
): Diagnostic[] {
  const unused = (at: Place | undefined, subject: string, message: string): Diagnostic =>
    warning('unused-suppression', at, { message, subject, hint: 'remove it' });
  const inComments = files.flatMap((file) => {
    const own = hidden.filter((finding) => finding.file === file);
    return commentsIn(sourceOf(file)).flatMap(({ at, codes, first, last }) => {
      const covered = own.filter(({ line = WHOLE_FILE }) => first === WHOLE_FILE || (line >= first && line <= last));
      const idle = codes.filter((code) => !covered.some((finding) => code === EVERY_CODE || code === finding.code));
      return idle.map((code) =>
        unused(at, code, `this comment hides no finding${code === EVERY_CODE ? '' : ` of "${code}"`}`),
      );
    });
  });
  const idle = [...turnedOff].filter((code) => !hidden.some((finding) => finding.code === code));
  return [
    ...idle.map((code) => unused(undefined, code, `"${code}" is turned off, but hides no finding`)),
    ...inComments,
  ];
}

function codesByLine(source: Source | undefined): CodesByLine {
  const lines = new Map<number, Set<string>>();
  for (const { codes, first, last } of commentsIn(source)) {
    for (let line = first; line <= last; line++) {
      if (!lines.has(line)) lines.set(line, new Set());
      for (const code of codes) lines.get(line)!.add(code);
    }
  }
  return lines;
}

function commentsIn(source: Source | undefined): IgnoreComment[] {
  const comments: IgnoreComment[] = [];
  if (!source?.text.includes('beanwire-ignore')) return comments;
  let next: OffsetRange = [0, 0];
  for (const { 0: whole, 1: opener, 2: isForFile, 3: listed, index } of source.text.matchAll(COMMENT)) {
    // A comment after something is about its own line. Those by themselves are all about what follows them.
    const isAlone = startsLine(source.text, index);
    if (isAlone && index >= next[0]) next = thingAfter(source.text, index, opener!);
    const span = isAlone ? next : [index, index];
    const [first, last] = span.map((offset) => (isForFile ? WHOLE_FILE : source.positionAt(offset).line));
    const codes = listed!.match(/[^\s,]+/g) ?? [EVERY_CODE];
    comments.push({ at: source.place(index, index + whole.length), codes, first: first!, last: last! });
  }
  return comments;
}

function startsLine(text: string, offset: number): boolean {
  while (text[offset - 1] === ' ' || text[offset - 1] === '\t') offset--;
  return offset === 0 || text[offset - 1] === '\n' || text[offset - 1] === '\r';
}

function thingAfter(text: string, comment: number, opener: string): OffsetRange {
  const end = new RegExp(COMMENT_ENDS[opener] ?? /$/gm);
  end.lastIndex = comment;
  const next = new RegExp(NEXT_THING);
  next.lastIndex = end.exec(text) ? end.lastIndex : text.length;
  const [from, to] = next.exec(text)?.indices?.[1] ?? [text.length, text.length + 1];
  return [from, to - 1];
}
