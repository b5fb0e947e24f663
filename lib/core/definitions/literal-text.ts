// A value that is to be taken as it is may stand in a text whose other parts have placeholders and expressions.
// While that text is read, the value's punctuation is swapped for Unicode's noncharacters, which are kept for such use.
import type { TextValue } from './definition.js';

const MARKS = '!"#$%&\'()*+,/:;<=>?@[\\]^_`{|}~';
const FIRST_NONCHARACTER = 0xfdd0;

export function escapeLiteral(value: string): string {
  return value.replace(/[!-,/:-@[-`{-~]/g, (mark) => String.fromCharCode(FIRST_NONCHARACTER + MARKS.indexOf(mark)));
}

export function unescapeLiterals(text: string): string {
  return text.replace(/[\ufdd0-\ufded]/g, (escape) => MARKS[escape.charCodeAt(0) - FIRST_NONCHARACTER]!);
}

/** The text in which placeholders and expressions are to be looked for. */
export function textToRead({ text, origin }: TextValue): string {
  return origin?.escaped ?? text;
}
