// sax takes a step for each character, and that is most of the cost of reading. Nearly every file is plain enough to be
// split by a few patterns instead. Whatever they do not match, and so every fault, is left to sax.

export type MarkupKind = 'start' | 'end' | 'comment' | 'cdata';

export interface MarkupSink {
  /** An empty element gives both a start and an end. `name` is that of a start tag. */
  take(kind: MarkupKind, start: number, end: number, name: string): void;
  /** May take the whole element that starts here, and then gives its end. */
  takeElement(start: number): number | undefined;
}

const PROLOG = /^(?:<\?xml[ \t\r\n][^?<>]*\?>)?/;
const DOCTYPE = /<!DOCTYPE (?:[\w \t\r\n]|"[^"<>[]*"){1,1000}>/y;
const START_TAG =
  /<([A-Za-z_][\w.:-]*)(?:[ \t\r\n]+[A-Za-z_][\w.:-]*[ \t\r\n]*=[ \t\r\n]*(?:"[^"<]*"|'[^'<]*')){0,100}[ \t\r\n]*\/?>/y;
const OTHER_REFERENCE = /&(?!(?:amp|lt|gt|quot|apos);)/;
const NOT_SPACE = /[^ \t\r\n]/;

/** Hands on the markup in order. False, perhaps midway, unless the file is well-formed and plain. */
export function splitPlainMarkup(text: string, sink: MarkupSink): boolean {
  if (OTHER_REFERENCE.test(text)) return false;
  const open: string[] = [];
  let mayHaveDoctype = true;
  let end: number | undefined = PROLOG.exec(text)![0].length;
  for (let start = text.indexOf('<', end); start >= 0; start = text.indexOf('<', end)) {
    if (open.length === 0 && NOT_SPACE.test(text.slice(end, start))) return false;
    if (text.startsWith('<!--', start)) {
      end = takeComment(text, start, sink);
    } else {
      const doctype = mayHaveDoctype ? matchAt(DOCTYPE, text, start) : null;
      end = doctype ? start + doctype[0].length : takeTag(text, start, open, sink);
      mayHaveDoctype = false;
    }
    if (end === undefined) return false;
  }
  return open.length === 0 && !NOT_SPACE.test(text.slice(end));
}

export function matchAt(pattern: RegExp, text: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(text);
}

function takeTag(text: string, start: number, open: string[], sink: MarkupSink): number | undefined {
  const second = text[start + 1];
  if (second === '/') return takeEndTag(text, start, open.pop(), sink);
  if (second === '!') return open.length > 0 ? takeCdata(text, start, sink) : undefined;
  return sink.takeElement(start) ?? takeStartTag(text, start, open, sink);
}

function takeStartTag(text: string, start: number, open: string[], sink: MarkupSink): number | undefined {
  const tag = matchAt(START_TAG, text, start);
  if (!tag) return undefined;
  const end = start + tag[0].length;
  sink.take('start', start, end, tag[1]!);
  if (text[end - 2] === '/') sink.take('end', start, end, '');
  else open.push(tag[1]!);
  return end;
}

function takeEndTag(text: string, start: number, name: string | undefined, sink: MarkupSink): number | undefined {
  if (name === undefined || !text.startsWith(name, start + '</'.length)) return undefined;
  const end = start + name.length + '</>'.length;
  if (text[end - 1] !== '>') return undefined;
  sink.take('end', start, end, '');
  return end;
}

function takeComment(text: string, start: number, sink: MarkupSink): number | undefined {
  const dashes = text.indexOf('--', start + '<!--'.length);
  if (dashes <= start + '<!--'.length || text[dashes + 2] !== '>') return undefined;
  sink.take('comment', start, dashes + '-->'.length, '');
  return dashes + '-->'.length;
}

function takeCdata(text: string, start: number, sink: MarkupSink): number | undefined {
  const close = text.startsWith('<![CDATA[', start) ? text.indexOf(']]>', start) : -1;
  if (close < 0) return undefined;
  sink.take('cdata', start, close + ']]>'.length, '');
  return close + ']]>'.length;
}
