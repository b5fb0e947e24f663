import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import { locationOf, type Details } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { badReference } from './entities.js';
import type { StartTag } from './frame.js';

/** Where sax stood when it gave up. */
export interface SaxFault {
  readonly text: string;
  /** Just past the character at fault. */
  readonly position: number;
  /** The start of the latest markup. */
  readonly markupStart: number;
  /** The end of the latest markup that was read whole. */
  readonly readUpTo: number;
  readonly open: StartTag | undefined;
  readonly place: (start: number, end?: number) => Place;
}

const UNCLOSED_QUOTE = 'if it is part of a value, look for a missing quote before it';

const WORDING: readonly (readonly [RegExp, Details])[] = [
  [/^Non-whitespace before/, { message: 'there is text before the first element' }],
  [/outside of root/, { message: 'there is text outside the root element' }],
  [/^Unencoded </, { message: 'a bare "<" is not allowed in XML', hint: 'write it as &lt;' }],
  [/^Malformed comment/, { message: 'a comment cannot hold "--"', hint: 'comments do not nest; write "- -"' }],
  [/^Attribute without value/, { message: 'an attribute has no value', hint: UNCLOSED_QUOTE }],
  [/^Unquoted attribute/, { message: "an attribute's value must be in straight quotes" }],
  [/^No whitespace between/, { message: 'attributes need a space between them', hint: UNCLOSED_QUOTE }],
  [/^Forward-slash/, { message: '"/" in a tag must be followed by ">"' }],
  [/doctype/, { message: 'a DOCTYPE must come before the root element, and only once' }],
];

export function invalidXml(at: Place | undefined, message: string, hint?: string): BeansError {
  return failure('invalid-xml', at, { message, hint });
}

/** Says in plain words what sax found, at the place of its cause. */
export function explainSaxError(saxMessage: string, fault: SaxFault): BeansError {
  const { text, position, markupStart, readUpTo, open, place } = fault;
  const unfinished = markupStart >= readUpTo ? text.slice(markupStart, position) : '';
  const runaway = /^<[^!?]/.test(unfinished) && runawayValue(unfinished);
  if (runaway) {
    const at = place(markupStart + runaway);
    return invalidXml(at, 'the quote that opens this value is not closed', 'or write a "<" in it as &lt;');
  }
  if (/entity/.test(saxMessage)) {
    const start = text.lastIndexOf('&', position - 2);
    return badReference(text.slice(start, position), place(start, text[position - 1] === ';' ? position : start + 1));
  }
  if (/^Unclosed root|^Unexpected end/.test(saxMessage)) {
    if (unfinished === '' && open) return invalidXml(open.at, `<${open.name}> is never closed`, `add </${open.name}>`);
    const what = unfinished.startsWith('<!--') ? 'comment' : unfinished.startsWith('<![') ? 'CDATA section' : 'tag';
    return invalidXml(place(markupStart), `the file ends inside this ${what}`);
  }
  if (/^Unexpected close|^Unmatched closing/.test(saxMessage)) {
    const at = place(markupStart, position);
    if (!open) return invalidXml(at, `${unfinished} closes nothing`);
    return failure('invalid-xml', at, {
      message: `${unfinished} does not match <${open.name}> of line ${locationOf(open.at).line}`,
      hint: `close <${open.name}> first, with </${open.name}> or by ending its tag with "/>"`,
      related: [{ message: `<${open.name}> opens here`, at: open.at }],
    });
  }
  const details = WORDING.find(([pattern]) => pattern.test(saxMessage))?.[1];
  const character = text[position - 1];
  const hint = character === '<' ? 'the tag before it lacks its ">"' : undefined;
  const unexpected = { message: `${describeCharacter(character ?? '')} is not allowed here in a tag`, hint };
  return failure('invalid-xml', place(position - 1), details ?? unexpected);
}

export function describeCharacter(character: string): string {
  if (/^[!-~]$/.test(character)) return `"${character}"`;
  return `the character U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A value whose closing quote is missing swallows the tags after it, and sax stumbles only there. */
function runawayValue(tag: string): number | undefined {
  for (const value of tag.matchAll(/"[^"]*"?|'[^']*'?/g)) if (value[0].includes('<')) return value.index;
  return undefined;
}
