// Valid YAML that seldom means what its author did. Spring reads it in the same way, so each is only a warning.
import type { Details } from '../../diagnostics/diagnostic.js';

/** `written` is the scalar as it stands in the file, with its quotes. */
export function likelyMisreading(written: string): Details | undefined {
  if (/^"[A-Za-z]:\\[^\\]/.test(written)) {
    return { message: 'in double quotes, the backslashes of this path start escapes', hint: 'use single quotes' };
  }
  if (/^[“‘][^]*[”’]$/.test(written)) {
    return {
      message: 'curly quotes are part of the value',
      hint: 'use straight quotes, around them if they are meant',
    };
  }
  if (!written.includes('\n')) return undefined;
  const lines = written.split('\n').map((line) => line.trim());
  const hint = 'if one text is meant, start it with ">-"';
  if (lines.every((line) => /^-[^\s-]/.test(line))) {
    return { message: 'these lines are one text, not a list, since no space follows their dashes', hint };
  }
  if (lines.every((line) => /^[\w.-]+(?::[^\s/]|=).*(?<!,)$/.test(line))) {
    return { message: 'these lines are one text, not a map, since they are not of the form "key: value"', hint };
  }
  return undefined;
}
