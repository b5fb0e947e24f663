// The setting `contexts`: which files belong together, where nothing else in a project says so.
import { isPlainObject } from '../../core/definitions/plain-data.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { Place } from '../../core/diagnostics/source.js';

export interface StatedContext {
  readonly name: string;
  /** Paths or patterns that start from `folder`, or `classpath:` locations. */
  readonly files: readonly string[];
  /** The name of an earlier context. */
  readonly parent: string | undefined;
  readonly profiles: readonly string[];
  /** That of the settings. */
  readonly folder: string;
  readonly at: Place;
}

export interface SettingFault {
  /** The word to point at. */
  readonly key: string;
  readonly message: string;
  readonly hint?: string | undefined;
}

const KEYS = ['files', 'parent', 'profiles'];

/** Each name to its files, or to an object with `files`, `parent` and `profiles`. */
export function readStatedContexts(
  given: unknown,
  folder: string,
  placeOf: (key: string) => Place,
): StatedContext[] | SettingFault {
  if (!isPlainObject(given))
    return { key: 'contexts', message: '"contexts" must be an object, with the files of each context under its name' };
  const contexts: StatedContext[] = [];
  for (const [name, value] of Object.entries(given)) {
    const {
      files,
      parent,
      profiles = [],
      ...rest
    } = isPlainObject(value) ? value : ({ files: value } as Record<string, unknown>);
    const [stray] = Object.keys(rest);
    if (stray !== undefined) {
      return {
        key: stray,
        message: `a context has no setting "${stray}"`,
        hint: didYouMean(stray, KEYS) ?? `it has ${KEYS.join(', ')}`,
      };
    }
    if (!isTexts(files) || files.length === 0)
      return { key: name, message: `the context "${name}" needs a list of files` };
    if (!isTexts(profiles)) return { key: name, message: `the profiles of "${name}" must be a list of texts` };
    const earlier = contexts.map((each) => each.name);
    if (parent !== undefined && (typeof parent !== 'string' || !earlier.includes(parent))) {
      const hint = typeof parent === 'string' ? didYouMean(parent, earlier) : undefined;
      return { key: name, message: `the parent of "${name}" must be the name of a context before it`, hint };
    }
    contexts.push({ name, files, parent, profiles, folder, at: placeOf(name) });
  }
  return contexts;
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}
