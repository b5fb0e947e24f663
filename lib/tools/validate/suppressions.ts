import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { nearestName } from '../../diagnostics/near-names.js';
import type { Source } from '../../diagnostics/source.js';
import { sourceOf } from './texts.js';

/** The codes that are off on each line, and under `WHOLE_FILE` on all. */
type CodesByLine = ReadonlyMap<number, readonly string[]>;

const WHOLE_FILE = 0;
const EVERY_CODE = '*';
const COMMENT = /(<!--|#|\/\/|\/\*)\s{0,80}beanwire-ignore(-file)?(?![\w-])((?:[ \t,]+[a-z](?:[\w/]|-(?!-))*)*)/g;
const COMMENT_ENDS: Readonly<Record<string, RegExp>> = { '<!--': /-->/g, '/*': /\*\//g };
/** Comments and blank lines, and then a start tag or the first character of anything else. */
const NEXT_THING = /(?:\s|<!--[^]*?-->|(?:#|\/\/).*)*(<(?:[^<>"']|"[^"<]*"|'[^'<]*')*>|[^])/dy;

/** Tells the findings whose code is turned off, everywhere or by a `beanwire-ignore` comment. */
export function suppressions(
  ignored: readonly string[],
  sources: ReadonlyMap<string, Source>,
): (finding: Diagnostic) => boolean {
  const files = new Map<string, CodesByLine>();
  return ({ code, file, line = WHOLE_FILE }) => {
    if (ignored.includes(code)) return true;
    if (file === undefined) return false;
    if (!files.has(file)) files.set(file, codesByLine(sources.get(file) ?? sourceOf(file)));
    const codes = files.get(file)!;
    return [line, WHOLE_FILE].some((each) => codes.get(each)?.some((off) => off === code || off === EVERY_CODE));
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

function codesByLine(source: Source | undefined): CodesByLine {
  const lines = new Map<number, string[]>();
  if (!source?.text.includes('beanwire-ignore')) return lines;
  for (const comment of source.text.matchAll(COMMENT)) {
    const [, opener, isForFile, listed] = comment;
    const codes = listed!.match(/[^\s,]+/g) ?? [EVERY_CODE];
    const [first, last] = isForFile ? [WHOLE_FILE, WHOLE_FILE] : reachOf(source, comment.index, opener!);
    for (let line = first; line <= last; line++) lines.set(line, [...(lines.get(line) ?? []), ...codes]);
  }
  return lines;
}

/** A comment after something is about its own line. One by itself is about the next line, or the next start tag. */
function reachOf(source: Source, start: number, opener: string): [first: number, last: number] {
  const { line, column } = source.positionAt(start);
  if (
    source
      .lineText(line)
      .slice(0, column - 1)
      .trim() !== ''
  )
    return [line, line];
  const end = new RegExp(COMMENT_ENDS[opener] ?? /$/gm);
  end.lastIndex = start;
  const next = new RegExp(NEXT_THING);
  next.lastIndex = end.exec(source.text) ? end.lastIndex : source.text.length;
  const [from, to] = next.exec(source.text)?.indices?.[1] ?? [start, start + 1];
  return [source.positionAt(from).line, source.positionAt(to - 1).line];
}
