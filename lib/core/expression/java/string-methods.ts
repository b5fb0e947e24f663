import { trimAsJava } from '../../formats/java-trim.js';
import { Fault } from '../fault.js';
import { compare } from './equality.js';
import type { Methods } from './types.js';
import { isNumeric } from './numbers.js';
import { JavaRegex } from './regex.js';
import { convertedText, describe, encodingOf, toInt } from './text.js';

const LONGEST_REPETITION = 1_000_000;

export const STRING_METHODS: Methods<string> = {
  length: (self) => self.length,
  isEmpty: (self) => self === '',
  isBlank: (self) => self.trim() === '',
  charAt: (self, index) => self[indexIn(self, index, self.length - 1)],
  codePointAt: (self, index) => self.codePointAt(indexIn(self, index, self.length - 1)),
  substring,
  subSequence: substring,
  indexOf: (self, part, from = 0) => self.indexOf(textOrCharacter(part), toInt(from)),
  lastIndexOf: (self, part, from = self.length) =>
    toInt(from) < 0 ? -1 : self.lastIndexOf(textOrCharacter(part), toInt(from)),
  contains: (self, part) => self.includes(text(part)),
  startsWith: (self, part, from = 0) => toInt(from) >= 0 && self.startsWith(text(part), toInt(from)),
  endsWith: (self, part) => self.endsWith(text(part)),
  contentEquals: (self, other) => self === text(other),
  equalsIgnoreCase: (self, other) => other !== null && self.toLowerCase() === text(other).toLowerCase(),
  compareTo: (self, other) => compare(self, text(other)),
  compareToIgnoreCase: (self, other) => compare(self.toLowerCase(), text(other).toLowerCase()),
  toUpperCase: (self, locale = null) => (locale ? self.toLocaleUpperCase(languageOf(locale)) : self.toUpperCase()),
  toLowerCase: (self, locale = null) => (locale ? self.toLocaleLowerCase(languageOf(locale)) : self.toLowerCase()),
  trim: trimAsJava,
  strip: (self) => self.trim(),
  stripLeading: (self) => self.trimStart(),
  stripTrailing: (self) => self.trimEnd(),
  concat: (self, other) => self + text(other),
  repeat: (self, count) => repeat(self, toInt(count)),
  intern: (self) => self,
  replace: (self, part, replacement) => self.replaceAll(text(part), () => text(replacement)),
  replaceAll: (self, pattern, replacement) => new JavaRegex(text(pattern)).replace(self, text(replacement)),
  replaceFirst: (self, pattern, replacement) => new JavaRegex(text(pattern)).replace(self, text(replacement), 1),
  matches: (self, pattern) => new JavaRegex(text(pattern)).matches(self),
  split: (self, pattern, limit = 0) => new JavaRegex(text(pattern)).split(self, toInt(limit)),
  toCharArray: (self) => self.split(''),
  getBytes: (self, charset = 'UTF-8') => Buffer.from(self, encodingOf(text(charset))),
  hashCode: (self) => self.split('').reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0),
};

export function repeat(self: string, count: number): string {
  if (count < 0 || self.length * count > LONGEST_REPETITION) {
    throw new Fault(`cannot repeat ${describe(self)} ${count} times`);
  }
  return self.repeat(count);
}

function substring(self: string, from: unknown, to: unknown = self.length): string {
  const end = indexIn(self, to, self.length);
  return self.slice(indexIn(self, from, end), end);
}

function indexIn(self: string, index: unknown, last: number): number {
  const position = toInt(index);
  if (position >= 0 && position <= last) return position;
  throw new Fault(`the index ${position} is out of range in a string of length ${self.length}`);
}

function text(argument: unknown): string {
  if (argument === null) throw new Fault('expected text, but the argument is null');
  return convertedText(argument);
}

function textOrCharacter(argument: unknown): string {
  return isNumeric(argument) ? String.fromCodePoint(toInt(argument)) : text(argument);
}

function languageOf(locale: unknown): string {
  return text(locale).split(/[-_]/)[0] || 'en';
}
