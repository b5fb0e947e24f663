import { unicodeEscape } from '../unicode-escape.js';

// eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/u;
const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function isXmlText(text: string): boolean {
  return !FORBIDDEN.test(text);
}

export function isName(name: string): boolean {
  return /^([\p{L}_][\p{L}\p{N}\p{M}_.·-]*:)?[\p{L}_][\p{L}\p{N}\p{M}_.·-]*$/u.test(name);
}

/** A reader turns a raw tab or line break in an attribute into a space. */
export function escapeAttribute(text: string): string {
  return text.replace(/[&<"\t\n\r]/g, reference);
}

export function escapeText(text: string): string {
  return text.replace(/[&<\r]|(?<=\]\])>|^\]?>/g, reference);
}

/** Text of several lines with markup in it, such as SQL or a script, is easier to read as CDATA. */
export function cdataOrText(text: string): string {
  return /[&<]/.test(text) && text.includes('\n') && !/\]\]>|\r/.test(text) ? `<![CDATA[${text}]]>` : escapeText(text);
}

/** The content of `<bw:text>`, where `\uXXXX` stands for a character that XML cannot hold. */
export function withUnicodeEscapes(text: string): string {
  return text.replace(/\\(?=u)/gi, unicodeEscape).replace(new RegExp(FORBIDDEN, 'gu'), unicodeEscape);
}

export function commentText(text: string, indent: string): string {
  const lines = text
    .replace(new RegExp(FORBIDDEN, 'gu'), ' ')
    .replace(/-(?=-)/g, '- ')
    .split('\n');
  if (lines.length === 1) return `<!-- ${lines[0]} -->`;
  return ['<!--', ...lines.map((line) => line && `${indent}  ${line}`), `${indent}-->`].join('\n');
}

function reference(match: string): string {
  const character = match.at(-1)!;
  return match.slice(0, -1) + (NAMED[character] ?? `&#${character.charCodeAt(0)};`);
}
