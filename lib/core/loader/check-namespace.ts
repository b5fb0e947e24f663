import { isPlainObject } from '../definitions/plain-data.js';
import { failure } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';

const ELEMENT_KEYS = 'summary attributes children content topLevel registers class parse decorate'.split(' ');
const ATTRIBUTE_KEYS = 'kind summary required choices default list referencePrefix property'.split(' ');
const KINDS = 'text boolean number id reference class'.split(' ');

/** A misspelt `required` would otherwise pass every file. A description may hold itself, so `seen` ends the walk. */
export function checkDescriptions(elements: unknown, seen = new Set<unknown>()): void {
  for (const [name, element] of entriesOf(elements, 'the elements')) {
    if (seen.has(element)) continue;
    seen.add(element);
    for (const [key] of entriesOf(element, `<${name}>`)) requireAmong(ELEMENT_KEYS, key, `<${name}>`);
    const { attributes = {}, children = {}, content = 'any' } = element as Record<string, unknown>;
    requireAmong(['text', 'beans', 'any'], content, `<${name}>`);
    for (const [attribute, given] of entriesOf(attributes, `the attributes of <${name}>`)) {
      const what = `the attribute "${attribute}" of <${name}>`;
      for (const [key, value] of entriesOf(typeof given === 'string' ? { kind: given } : given, what)) {
        requireAmong(ATTRIBUTE_KEYS, key, what);
        if (key === 'kind' && value !== undefined) requireAmong(KINDS, value, what);
      }
    }
    checkDescriptions(children, seen);
  }
}

function entriesOf(given: unknown, what: string): [string, unknown][] {
  if (isPlainObject(given)) return Object.entries(given);
  throw failure('invalid-extension', undefined, { message: `the description of ${what} must be an object` });
}

function requireAmong(known: readonly string[], given: unknown, what: string): void {
  const word = String(given);
  if (known.includes(word)) return;
  throw failure('invalid-extension', undefined, {
    message: `the description of ${what} cannot have "${word}"`,
    hint: didYouMean(word, known) ?? `write one of ${known.join(', ')}`,
  });
}
