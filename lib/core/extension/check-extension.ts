// JavaScript has no compiler to catch `namespace` for `namespaces`, and such an extension would do nothing.
import { isPlainObject } from '../definitions/plain-data.js';
import { failure } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { Place } from '../diagnostics/source.js';
import type { Extension } from './extension.js';

const LISTS = ['rules', 'details', 'advice'];
const KEYS = ['name', 'namespaces', 'classes', ...LISTS];

/** `origin` is for messages, and `at` is where the extension is named. */
export function checkExtension(given: unknown, origin = 'an extension', at?: Place): Extension {
  const refuse = (problem: string, hint?: string): never => {
    throw failure('invalid-extension', at, { message: `${origin} ${problem}`, hint });
  };
  if (!isPlainObject(given) || typeof given.name !== 'string' || given.name === '') {
    return refuse('is no object with a name', "write export default defineExtension({ name: '…' })");
  }
  if (origin === 'an extension') origin = `the extension "${given.name}"`;
  for (const [key, value] of Object.entries(given)) {
    if (!KEYS.includes(key))
      refuse(`has the unknown key "${key}"`, didYouMean(key, KEYS) ?? `write ${KEYS.join(', ')}`);
    if (key === 'name' || value === undefined) continue;
    if (LISTS.includes(key)) {
      if (!Array.isArray(value) && typeof value !== 'function') refuse(`needs a list, or a function, for "${key}"`);
    } else if (!isPlainObject(value)) refuse(`needs an object for "${key}"`);
  }
  const extension = given as unknown as Extension;
  for (const [name, value] of Object.entries(extension.classes ?? {})) {
    if (typeof value !== 'function') refuse(`needs ${name.endsWith('*') ? 'a function' : 'a class'} for "${name}"`);
  }
  return extension;
}
