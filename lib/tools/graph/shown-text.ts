// The texts of a definition as they may be shown: masked, and with the sources of their placeholders.
import type { PlaceholderUse, TextOrigin } from '../../core/definitions/definition.js';
import { displayPath } from '../../core/diagnostics/render.js';
import { MASK, maskLine } from '../../core/diagnostics/secrets.js';

export interface ShownText {
  readonly value: string;
  readonly notes: readonly string[];
}

const LONGEST_TEXT = 2000;
/** A password in a URL shows itself only by the `@` after it, so masking looks past the cut. */
const MASKING_REACH = 500;
const BARE_PLACEHOLDER = /^\$\{[^{}:]*\}$/;
const SOURCES = new Map([
  ['systemProperties', '--set'],
  ['systemEnvironment', 'the environment'],
  ['localProperties', "the configurer's own properties"],
]);

/** `isSecret` is said of the target. A secret placeholder hides the whole text that it is a part of. */
export function showText(text: string, origin: TextOrigin | undefined, isSecret: boolean): ShownText {
  const uses = origin?.placeholders ?? [];
  const isHidden = isSecret || uses.some((use) => use.isSecret);
  const notes = [...new Set(uses.map(sourceOf))];
  if (origin && !isHidden && !BARE_PLACEHOLDER.test(origin.written)) {
    notes.unshift(`written as ${JSON.stringify(masked(origin.written))}`);
  }
  const givesNothingAway = !origin && BARE_PLACEHOLDER.test(text);
  return { value: isHidden && !givesNothingAway ? MASK : masked(text), notes };
}

/** A text may itself hold pairs, as properties written in one value do. */
export function masked(text: string): string {
  const lines = text.slice(0, LONGEST_TEXT + MASKING_REACH).replace(/[^\r\n]+/g, (line) => maskLine(line));
  const shown = lines.slice(0, LONGEST_TEXT);
  // `maskLine` keeps a secret's length.
  return (text.startsWith(shown) ? shown : shown.replace(/\*{3,}/g, MASK)) + (text.length > LONGEST_TEXT ? '…' : '');
}

function sourceOf({ key, source, matchedKey }: PlaceholderUse): string {
  if (source === undefined) return `\${${key}} is not set, so its default is taken`;
  const spelling = matchedKey === undefined ? '' : `, as ${matchedKey}`;
  return `\${${key}} is from ${SOURCES.get(source) ?? masked(displayPath(source))}${spelling}`;
}
