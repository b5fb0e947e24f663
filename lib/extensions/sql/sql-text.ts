// Tells the code of a statement from its strings, quoted names and comments. Nothing more of SQL is understood.

export type Dialect = 'postgres' | 'mysql' | 'sqlite';

export interface Piece {
  readonly kind: 'code' | 'quoted' | 'comment';
  readonly text: string;
}

/** What opens a piece that is not code. MySQL runs what stands in a comment with `!`, so that counts as quoted. */
const OPENINGS: Readonly<Record<Dialect, RegExp>> = {
  postgres: /--|\/\*|["']|(?<![\p{L}\d_$])(?:[eE]'|\$(?:[\p{L}_][\p{L}\d_]*)?\$)/gu,
  mysql: /--(?=\s|$)|#|\/\*(?:M?!)?|["'`]/g,
  sqlite: /--|\/\*|["'`[]/g,
};

/** `lineComment` is a further start of a comment, which a script may choose. */
export function* piecesOf(sql: string, dialect: Dialect, lineComment = '--'): Iterable<Piece> {
  const { source, flags } = OPENINGS[dialect];
  const further = lineComment === '--' ? '' : `${lineComment.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}|`;
  const openings = new RegExp(further + source, flags);
  let from = 0;
  for (let found; (found = openings.exec(sql)); openings.lastIndex = from) {
    const opening = found[0] === lineComment ? '--' : found[0];
    if (found.index > from) yield { kind: 'code', text: sql.slice(from, found.index) };
    from = endOf(opening, sql, openings.lastIndex, dialect);
    yield { kind: ['--', '#', '/*'].includes(opening) ? 'comment' : 'quoted', text: sql.slice(found.index, from) };
  }
  if (from < sql.length) yield { kind: 'code', text: sql.slice(from) };
}

/** What is not closed runs to the end, and is for the database to refuse. A doubled quote reads as two pieces. */
function endOf(opening: string, sql: string, from: number, dialect: Dialect): number {
  const after = (closing: string): number => {
    const index = sql.indexOf(closing, from);
    return index < 0 ? sql.length : index + closing.length;
  };
  if (opening === '--' || opening === '#') return after('\n');
  if (opening.startsWith('/*')) return dialect === 'postgres' ? endOfNestedComment(sql, from) : after('*/');
  if (opening.startsWith('$')) return after(opening);
  if (opening === '[') return after(']');
  const quote = opening.at(-1)!;
  const hasEscapes = opening.length > 1 || (dialect === 'mysql' && quote !== '`');
  if (!hasEscapes) return after(quote);
  for (let index = from; index < sql.length; index++) {
    if (sql[index] === '\\' || (sql[index] === quote && sql[index + 1] === quote)) index++;
    else if (sql[index] === quote) return index + 1;
  }
  return sql.length;
}

function endOfNestedComment(sql: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  for (let depth = 1, found; (found = marks.exec(sql));) {
    depth += found[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return sql.length;
}

/** Replaces only in the code. */
export function replaceInCode(sql: string, dialect: Dialect, pattern: RegExp, by: (found: string) => string): string {
  let result = '';
  for (const { kind, text } of piecesOf(sql, dialect)) result += kind === 'code' ? text.replace(pattern, by) : text;
  return result;
}

/** The code alone, with a space for each comment and `''` for each quoted piece. */
export function codeOf(sql: string, dialect: Dialect): string {
  const stand = { comment: ' ', quoted: "''" };
  return Array.from(piecesOf(sql, dialect), ({ kind, text }) => (kind === 'code' ? text : stand[kind])).join('');
}

export type TransactionControl = 'begin' | 'commit' | 'rollback' | 'mixed';

const MAY_CONTROL = /\b(begin|start|commit|end|rollback|abort)\b/i;
const CONTROLS = [
  [
    'begin',
    /^(begin(\s+(work|transaction|deferred|immediate|exclusive|isolation|read)\b.*)?|start\s+transaction\b.*)$/is,
  ],
  ['commit', /^(commit\b.*|end(\s+(work|transaction))?)$/is],
  ['rollback', /^(rollback|abort)\b(?!(\s+(work|transaction))?\s+to\b)/i],
] as const;

/** Whether the text begins or ends a transaction. `mixed` means that it does so among other statements. */
export function transactionControlOf(sql: string, dialect: Dialect): TransactionControl | undefined {
  if (!MAY_CONTROL.test(sql)) return undefined;
  const statements = codeOf(sql, dialect)
    .split(';')
    .map((each) => each.trim())
    .filter(Boolean);
  const controlOf = (statement: string): TransactionControl | undefined =>
    CONTROLS.find(([, pattern]) => pattern.test(statement))?.[0];
  if (statements.length === 1) return controlOf(statements[0]!);
  // The body of a trigger or a procedure has statements of its own, and an END.
  const hasBody = statements.some((each) => /^create\b[^]*\bbegin\b/i.test(each));
  return !hasBody && statements.some(controlOf) ? 'mixed' : undefined;
}
