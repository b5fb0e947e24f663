import { piecesOf, type Dialect } from '../sql-text.js';

export interface ScriptStatement {
  readonly sql: string;
  /** Where it starts in the script. */
  readonly offset: number;
}

/** Spring's name for a separator that no script holds. */
const END_OF_SCRIPT = '^^^ END OF SCRIPT ^^^';

/** As in Spring, a script that lacks the separator has one statement on each line. Comments are left out. */
export function splitScript(script: string, dialect: Dialect, separator = ';', lineComment = '--'): ScriptStatement[] {
  const pieces = [...piecesOf(script, dialect, lineComment)];
  const isUsed = pieces.some(({ kind, text }) => kind === 'code' && text.includes(separator));
  const divider = isUsed || separator === END_OF_SCRIPT ? separator : '\n';
  const statements: ScriptStatement[] = [];
  let [sql, start, offset] = ['', -1, 0];
  const finish = (): void => {
    if (start >= 0) statements.push({ sql: sql.trim(), offset: start });
    [sql, start] = ['', -1];
  };
  for (const { kind, text } of pieces) {
    const kept = kind === 'comment' ? ' '.repeat(text.length - 1) + (text.endsWith('\n') ? '\n' : ' ') : text;
    (kind === 'quoted' ? [kept] : kept.split(divider)).forEach((part, index) => {
      if (index > 0) finish();
      if (index > 0) offset += divider.length;
      if (start < 0 && /\S/.test(part)) start = offset + part.search(/\S/);
      sql += part;
      offset += part.length;
    });
  }
  finish();
  return statements;
}
