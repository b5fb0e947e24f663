// YAML wants each further line of a value in brackets or quotes to be indented under its key. Spring's reader does not,
// and people close a bracket below its key. So js-yaml is given each such value on one line, at the same offsets.

export interface JoinedText {
  readonly text: string;
  /** The first bracket or quote that is not closed. The text from there on is left as it is. */
  readonly unclosed?: number;
}

const LINE = /[^\r\n]*(?:\r\n?|\n)?/y;
/** What stands before a line's value: the indentation, dashes, a key, and anchors or tags. */
const LEAD = new RegExp(
  /^(?:--- )?( *)((?:[-?:][ \t]+)*)(?:[&!]\S*[ \t]+)*/.source +
    /((?:"[^"]*" *|'[^']*' *|[^\s"'[{#](?:(?! #).)*?):(?:[ \t]+|$))?(?:[&!]\S*(?:[ \t]+|$))*/.source,
);
const DOCUMENT_MARK = /^(?:---|\.\.\.)(?:\s|$)/m;
/** Quoted text, a comment, a word with the quotes inside it, or a bracket. A lone quote is one that is not closed. */
const TOKEN = new RegExp(
  /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*(?:''[^']*)*'|#[^\r\n]*|[&!][^\s,[\]{}]*|/.source +
    /[^\s"'[\]{},:](?:[^\s[\]{},:]|:(?![\s,[\]{}])|[ \t]+(?=[^\s#]))*|["'[\]{}]/.source,
  'g',
);

export function joinFlowLines(text: string): JoinedText {
  const lines = new RegExp(LINE);
  let joined = '';
  /** The column of the latest key or dash. */
  let parent = -1;
  /** Whether that key has unquoted text or a block of text, which the lines indented under it continue. */
  let isInText = false;
  while (lines.lastIndex < text.length) {
    const start = lines.lastIndex;
    const line = lines.exec(text)![0].trimEnd();
    if (line === '' || (isInText && line.search(/[^ ]/) > parent)) continue;
    const [lead, indent = '', dashes = '', key] = LEAD.exec(line)!;
    if (key) parent = indent.length + dashes.length;
    else if (dashes) parent = indent.length + dashes.trimEnd().length - 1;
    const value = line.slice(lead.length);
    isInText = /^(?!-$|---|%)[^"'[{#]/.test(value);
    if (!/^["'[{]/.test(value)) continue;

    const opening = start + lead.length;
    const flow = onOneLine(text, opening);
    if (flow === undefined) return { text: joined + text.slice(joined.length), unclosed: opening };
    joined += text.slice(joined.length, opening) + flow;
    lines.lastIndex = joined.length;
    lines.exec(text);
  }
  return { text: joined + text.slice(joined.length) };
}

/** The value that opens here, with spaces for its line breaks, tabs and comments. Nothing if it is not closed. */
function onOneLine(text: string, opening: number): string | undefined {
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = opening;
  let flow = '';
  let depth = 0;
  do {
    const { 0: token, index = 0 } = tokens.exec(text) ?? {};
    if (token === undefined || token === '"' || token === "'") return undefined;
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    flow += text.slice(opening + flow.length, index) + (token.startsWith('#') ? ' '.repeat(token.length) : token);
  } while (depth > 0);
  if (!/[\r\n]/.test(flow)) return flow;
  // A quote that was left open ends at the one that opens a later value, and then text follows it.
  const rest = new RegExp(LINE);
  rest.lastIndex = tokens.lastIndex;
  const isRunaway = /^["']/.test(flow) && /^\s*[^\s#]/.test(rest.exec(text)![0]);
  return isRunaway || DOCUMENT_MARK.test(flow) ? undefined : flow.replace(/[\t\r\n]/g, ' ');
}
