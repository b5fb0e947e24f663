import type { BeansDocument } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { isList } from '../../../core/formats/records.js';
import { asOneDocument } from '../documents/flatten.js';
import { shorten } from '../documents/shorten.js';
import { givenKeys, isWritableScalar, onlyInCode } from '../documents/unwritable.js';

const WIDTH = 100;

/** Strict JSON, which has no comments. */
export function writeJson(documents: readonly BeansDocument[]): string {
  return `${print(shorten(asOneDocument(documents)), '', 0, undefined)}\n`;
}

/** `lead` is how much of the line is taken already. What fits on the rest of it stays there. */
function print(value: unknown, indent: string, lead: number, at: Place | undefined): string {
  if (isWritableScalar(value)) return JSON.stringify(value);
  if (!isList(value) && !isPlainObject(value)) throw onlyInCode(value, at);
  const inner = `${indent}  `;
  const members = isList(value)
    ? value.map((item, index) => print(item, inner, inner.length, placeOf(value, index)))
    : givenKeys(value).map((key) => {
        const label = `${JSON.stringify(key)}: `;
        return label + print(value[key], inner, inner.length + label.length, placeOf(value, key));
      });
  const [open, close, padding] = isList(value) ? ['[', ']', ''] : ['{', '}', ' '];
  if (members.length === 0) return open + close;
  const fits = indent !== '' && members.reduce((width, member) => width + member.length + 2, lead + 3) <= WIDTH;
  if (fits && !members.some((member) => member.includes('\n'))) {
    return `${open}${padding}${members.join(', ')}${padding}${close}`;
  }
  return `${open}\n${members.map((member) => inner + member).join(',\n')}\n${indent}${close}`;
}
