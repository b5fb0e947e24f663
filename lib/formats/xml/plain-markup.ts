// sax takes a step for each character, and that is most of the cost of reading. Nearly every file is plain enough to be
// split by a few patterns instead. Whatever they do not match, and so every fault, is left to sax.

export interface Piece {
  readonly kind: 'start' | 'end' | 'comment' | 'cdata';
  readonly start: number;
  readonly end: number;
  /** Of a start tag. */
  readonly name: string;
}

const PROLOG = /^(?:<\?xml[ \t\r\n][^?<>]*\?>)?/;
const DOCTYPE = /<!DOCTYPE (?:[\w \t\r\n]|"[^"<>[]*"){1,1000}>/y;
const START_TAG =
  /<([A-Za-z_][\w.:-]*)(?:[ \t\r\n]+[A-Za-z_][\w.:-]*[ \t\r\n]*=[ \t\r\n]*(?:"[^"<]*"|'[^'<]*')){0,100}[ \t\r\n]*\/?>/y;
const OTHER_REFERENCE = /&(?!(?:amp|lt|gt|quot|apos);)/;
const NOT_SPACE = /[^ \t\r\n]/;

/** The markup of a file that is well-formed and plain, in order. An empty element gives both a start and an end. */
export function plainMarkupOf(text: string): Piece[] | undefined {
  if (OTHER_REFERENCE.test(text)) return undefined;
  const pieces: Piece[] = [];
  const open: string[] = [];
  let mayHaveDoctype = true;
  let end = PROLOG.exec(text)![0].length;
  for (let start = text.indexOf('<', end); start >= 0; start = text.indexOf('<', end)) {
    if (open.length === 0 && NOT_SPACE.test(text.slice(end, start))) return undefined;
    const doctype: ReturnType<typeof matchAt> = mayHaveDoctype ? matchAt(DOCTYPE, text, start) : undefined;
    const piece: Piece | undefined = doctype ? undefined : pieceAt(text, start, open);
    if (!piece && !doctype) return undefined;
    mayHaveDoctype &&= piece?.kind === 'comment';
    end = piece?.end ?? start + doctype![0].length;
    if (!piece) continue;
    pieces.push(piece);
    if (piece.kind === 'end') open.pop();
    if (piece.kind !== 'start') continue;
    if (text[end - 2] === '/') pieces.push({ kind: 'end', start, end, name: '' });
    else open.push(piece.name);
  }
  return open.length === 0 && !NOT_SPACE.test(text.slice(end)) ? pieces : undefined;
}

function pieceAt(text: string, start: number, open: readonly string[]): Piece | undefined {
  const second = text[start + 1];
  if (second === '/') {
    const name = open[open.length - 1];
    if (name === undefined || !text.startsWith(name, start + 2) || text[start + 2 + name.length] !== '>')
      return undefined;
    return { kind: 'end', start, end: start + name.length + '</>'.length, name: '' };
  }
  if (second !== '!') {
    const tag = matchAt(START_TAG, text, start);
    return tag && { kind: 'start', start, end: start + tag[0].length, name: tag[1]! };
  }
  if (text.startsWith('<!--', start)) {
    const dashes = text.indexOf('--', start + '<!--'.length);
    const isSound = dashes > start + '<!--'.length && text[dashes + 2] === '>';
    return isSound ? { kind: 'comment', start, end: dashes + '-->'.length, name: '' } : undefined;
  }
  const close = open.length > 0 && text.startsWith('<![CDATA[', start) ? text.indexOf(']]>', start) : -1;
  return close < 0 ? undefined : { kind: 'cdata', start, end: close + ']]>'.length, name: '' };
}

function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text) ?? undefined;
}
