// js-yaml calls most mistakes "bad indentation", often a line too late. The text around the fault tells more.
import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import type { Details } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';

export interface YamlFault {
  /** In js-yaml's words. */
  readonly reason: string;
  readonly position: number;
  /** Where a bracket or quote opens that is known not to be closed. */
  readonly unclosed: number | undefined;
}

/** Text from a web page or an Asian keyboard has these where YAML needs plain spaces: before a key, and after its colon. */
export const OTHER_SPACE = /^[ -]*[\u00a0\u3000]|:[\u00a0\u3000]/;
export const NOT_A_SPACE: Details = {
  message: 'this line has a no-break space (U+00A0) or a wide one (U+3000), which YAML does not take for a space',
  hint: 'replace it with a plain space',
};

const QUOTE = 'put the whole value in single quotes';
const NO_COLON: Details = { message: 'this line is not of the form "key: value"', hint: 'a comment starts with "#"' };

/** Lines that are no YAML. Each is at first taken for text, so the fault may show only on the next line. */
const FAULTY_LINES: readonly (readonly [RegExp, Details])[] = [
  [/^\s*```/, { message: 'this is a code fence of Markdown', hint: 'remove the line' }],
  [/^(<{7}|={7}|>{7})(\s|$)/, { message: 'this line marks a conflict of a merge', hint: 'resolve the conflict' }],
  [/^\s*(\/\/|<!--|;|\/\*\s)/, { message: 'a comment in YAML starts with "#"' }],
  [/^\s*\{[{%]/, { message: 'this line belongs to a template that was not filled in' }],
  [/^-{4,}\s*$/, { message: 'documents are separated by exactly three dashes' }],
  [/^[ -]*[\w.-]+\uff1a/, { message: 'this key ends with a wide colon (U+FF1A)', hint: 'write ": "' }],
  [/^\s*[\w.-]+\s*=/, { message: 'YAML has "key: value", not "key=value"' }],
  [/^\s*[\w.-]+:[^\s/](?!.*: )/, { message: 'the colon after a key needs a space after it' }],
  [/^\s*-[^\s-](?!.*: )/, { message: 'the dash before an item needs a space after it' }],
  [/^\s*\*\S*:(\s|$)/, { message: 'an unquoted key cannot start with "*"', hint: 'put the key in single quotes' }],
];

export function explainYamlError(source: Source, { reason, position, unclosed }: YamlFault): BeansError {
  const fault = (offset: number, details: Details): BeansError =>
    failure('invalid-yaml', source.place(offset), details);
  if (unclosed !== undefined && unclosed <= position && /deficient|unexpected end/.test(reason)) {
    return fault(unclosed, { message: `this ${source.text[unclosed]} is never closed` });
  }
  const { line, column } = source.positionAt(position);
  const text = source.lineText(line);
  const [before, after] = [text.slice(0, column - 1), text.slice(column - 1)];
  const above = lineAbove(source, line);
  const startOf = (each: number): number =>
    source.offsetAt({ line: each, column: source.lineText(each).search(/[^ ]|$/) + 1 });

  const spaced = [line, above].find((each) => OTHER_SPACE.test(source.lineText(each)));
  if (spaced !== undefined) return fault(startOf(spaced), NOT_A_SPACE);
  if (/mapping|separator/.test(reason)) {
    // Only a colon shows that the line above was no key.
    for (const each of /multiline/.test(reason) || (after.startsWith(':') && !before.includes(': '))
      ? [above, line]
      : [line]) {
      const details = FAULTY_LINES.find(([pattern]) => pattern.test(source.lineText(each)))?.[1];
      if (details) return fault(startOf(each), details);
    }
  }
  if (reason.includes('multiline')) return fault(startOf(above), NO_COLON);
  return fault(position, explain(reason, before, after));
}

/** The nearest line above that is not blank or a comment. */
function lineAbove(source: Source, line: number): number {
  let above = Math.max(1, line - 1);
  while (above > 1 && /^[ \t]*(#|$)/.test(source.lineText(above))) above--;
  return above;
}

function explain(reason: string, before: string, after: string): Details {
  if (reason.includes('tab characters')) return { message: 'YAML cannot be indented with tabs', hint: 'use spaces' };
  if (reason.includes('non-printable')) {
    return { message: 'YAML cannot hold a control character', hint: 'remove it, or write \\uXXXX in double quotes' };
  }
  if (/escape|hexadecimal/.test(reason)) {
    return { message: 'a backslash in double quotes starts an escape', hint: 'use single quotes, or double it' };
  }
  if (after.startsWith('#{') || (before.endsWith('$') && after.startsWith('{'))) {
    const written = after.startsWith('#') ? '#{…}' : '${…}';
    return { message: `inside [ ] or { }, a value with ${written} needs quotes`, hint: QUOTE };
  }
  if (after.startsWith('#')) return { message: 'a comment needs a space before its "#"' };
  if (/^@[\w.-]+@/.test(after)) {
    return { message: 'an unquoted value cannot start with "@"', hint: `have Maven fill this in, or ${QUOTE}` };
  }
  const first = firstCharacter(reason, before, after);
  if (first) return { message: `an unquoted value cannot start with "${first}"`, hint: QUOTE };
  if (reason.includes("expected ':'")) return NO_COLON;
  if (reason.includes("found ','")) return { message: 'a value is missing before this comma' };
  if (reason.includes('missed comma')) return { message: 'a comma or a closing bracket is missing before this' };
  if (reason.includes('end of the stream within'))
    return { message: 'the file ends before a quote or bracket is closed' };
  if (!/indentation|separator is expected/.test(reason)) return { message: reason };
  if (after.startsWith(':') && before.includes(': ')) {
    return { message: 'an unquoted value cannot hold ": "', hint: `${QUOTE}, or start a new line for a nested key` };
  }
  if (/["'\]}]\s*$/.test(before)) {
    if (after.trimEnd() === ',') return { message: 'outside [ ] and { }, no comma follows a value' };
    if (/[\]}]\s*$/.test(before)) return { message: 'there is more text after the closing bracket', hint: QUOTE };
    return { message: 'there is more text after the closing quote', hint: `${QUOTE}, and write each ' in it twice` };
  }
  if (/:\s+$/.test(before) && after.startsWith('- ')) {
    return { message: 'a list starts on the line below its key', hint: `if this is text, ${QUOTE}` };
  }
  return {
    message: 'this line does not fit the indentation of those above it',
    hint: 'line up the keys of one map, and look for a missing colon, quote or bracket above',
  };
}

/** The sign at the start of a value, where that is the fault. */
function firstCharacter(reason: string, before: string, after: string): string | undefined {
  if (reason.includes('alias node')) return '*';
  if (reason.includes('anchor node')) return '&';
  if (/^(named |undeclared )?tag /.test(reason)) return '!';
  if (reason.includes('line break is expected')) return /(?:^|\s)([|>])/.exec(before)?.[1];
  const isAtStart = /(?:[:-]\s|[[,])\s*$/.test(before);
  return (isAtStart ? /^(?:[@`%]|[-?](?=\s*$|[,\]]))/ : /^[@`%]/).exec(after)?.[0];
}
