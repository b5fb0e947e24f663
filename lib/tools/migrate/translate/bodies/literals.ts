import type { Syntax } from '../model/syntax.js';
import { INT, named } from '../model/types.js';
import { literal } from '../write/text.js';
import type { TypedCode, BodyScope } from './scope.js';

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', '\n': '' };

export function integerLiteral(node: Syntax, scope: BodyScope): TypedCode {
  const isLong = /l$/i.test(node.text);
  const written = node.text.replace(/l$/i, '').replace(/^0_*(?=\d)/, '0o');
  const whole = BigInt(written.replaceAll('_', ''));
  const isDecimal = node.type === 'decimal_integer_literal';
  const value = Number(isDecimal ? whole : BigInt.asIntN(isLong ? 64 : 32, whole));
  if (!Number.isSafeInteger(value)) scope.refuse(node, 'it has a long beyond 2^53');
  const code = BigInt(value) === whole && !written.includes('__') ? written : String(value);
  return { code, value, type: isLong ? named('long') : INT };
}

export function fractionLiteral(node: Syntax): TypedCode {
  const isFloat = /f$/i.test(node.text);
  const value = Number(node.text.replace(/[fd]$|_/gi, ''));
  const code = Object.is(value, Math.fround(value)) || !isFloat ? String(value) : `Math.fround(${value})`;
  return { code, value: isFloat ? Math.fround(value) : value, type: named(isFloat ? 'float' : 'double') };
}

export function textLiteral(node: Syntax, scope: BodyScope): TypedCode {
  const { text } = node;
  // Java reads these before anything else, so they can end a literal or start an escape.
  if (/\\u+00(5c|22)/i.test(text)) scope.refuse(node, 'it has a quote or a backslash as a Unicode escape');
  const value = unescaped(text.startsWith('"""') ? blockText(text) : text.slice(1, -1));
  return {
    code: literal(value),
    value,
    type: node.type === 'character_literal' ? named('char') : scope.type('String'),
  };
}

function blockText(text: string): string {
  const lines = text
    .slice(0, -3)
    .split(/\r\n?|\n/)
    .slice(1);
  const significant = lines.filter((line, index) => /[^ \t]/.test(line) || index === lines.length - 1);
  const margin = Math.min(...significant.map((line) => /^[ \t]*/.exec(line)![0].length));
  return lines.map((line) => line.slice(margin).replace(/[ \t]+$/, '')).join('\n');
}

function unescaped(text: string): string {
  return text.replace(
    /\\(?:u+(\w{4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g,
    (_, hex?: string, octal?: string, other = '') => {
      if (hex ?? octal) return String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8));
      return ESCAPES[other as string] ?? (other as string);
    },
  );
}

/** A regular expression of Java's as one of JavaScript's, if it keeps to what means the same in both. */
export function patternOf(source: string): string | undefined {
  const token =
    /\\[sdwtnr]|\\[^\w\s]|\[\^?(?:\\[sdwtnr]|\\[^\w\s]|[^[\]\\&])+\]|\(\?:|[*+?]\??(?![*+?])|\{\d+(?:,\d*)?\}(?!\+)|\((?!\?)|[^\\[\]{}($*+?]/gu;
  const tokens = source.match(token) ?? [];
  if (tokens.join('') !== source) return undefined;
  const translate = (text: string, isInClass: boolean): string =>
    text.replace(/\\.|[/\n\r]|[^ -~]/gu, (each) => {
      if (each === '\\s') return isInClass ? ' \\t-\\r' : '[ \\t-\\r]';
      if (/^\\[dwtnr^$\\.*+?()[\]{}|/]$/.test(each)) return each;
      return each === '/' ? '\\/' : `\\u{${each.replace(/^\\/, '').codePointAt(0)!.toString(16)}}`;
    });
  const body = tokens
    .map((each) => (each === '.' ? '[^\\n\\r\\x85\\u2028\\u2029]' : translate(each, each.startsWith('['))))
    .join('');
  try {
    // Java and JavaScript step differently over an empty match.
    return new RegExp(body, 'u').test('') ? undefined : `/${body.replace(/^ /, '[ ]')}/gu`;
  } catch {
    return undefined;
  }
}
