import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isPlainObject } from '../../core/definitions/plain-data.js';
import { messageOf } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { Place, Source } from '../../core/diagnostics/source.js';
import type { ValidateOptions } from '../validate/options.js';
import { sourceOf } from '../validate/queries/texts.js';

const KEYS = ['extensions', 'ignore', 'knownBeans'] as const;

type Settings = Partial<Record<(typeof KEYS)[number], readonly string[]>>;

/** Reads `beanwire` in the nearest package.json above a bean file that has that key. */
export class ProjectSettings {
  readonly faults: Diagnostic[] = [];
  readonly files: string[] = [];
  readonly #byFolder = new Map<string, Settings>();

  addTo(options: ValidateOptions, location: string): ValidateOptions {
    const { ignore = [], knownBeans = [] } = this.#at(existsSync(location) ? dirname(resolve(location)) : resolve());
    return {
      ...options,
      ignore: [...ignore, ...(options.ignore ?? [])],
      knownBeans: [...knownBeans, ...(options.knownBeans ?? [])],
    };
  }

  #at(folder: string): Settings {
    let settings = this.#byFolder.get(folder);
    if (settings) return settings;
    settings =
      this.#read(join(folder, 'package.json')) ?? (dirname(folder) === folder ? {} : this.#at(dirname(folder)));
    this.#byFolder.set(folder, settings);
    return settings;
  }

  #read(file: string): Settings | undefined {
    const source = existsSync(file) ? sourceOf(file) : undefined;
    if (!source) return undefined;
    this.files.push(file);
    if (!source.text.includes('"beanwire"')) return undefined;
    let given: unknown;
    try {
      given = (JSON.parse(source.text) as { beanwire?: unknown } | null)?.beanwire;
    } catch (thrown) {
      return this.#refuse(source, 'beanwire', `package.json is not JSON: ${messageOf(thrown)}`);
    }
    if (given === undefined) return undefined;
    if (!isPlainObject(given)) return this.#refuse(source, 'beanwire', '"beanwire" must be an object');
    for (const [key, value] of Object.entries(given)) {
      if (!(KEYS as readonly string[]).includes(key)) {
        const hint = didYouMean(key, KEYS) ?? `the settings are ${KEYS.join(', ')}`;
        return this.#refuse(source, key, `"beanwire" has no setting "${key}"`, hint);
      }
      // The list of extensions is checked where it is loaded.
      if (key === 'extensions') continue;
      if (!Array.isArray(value) || value.some((item) => typeof item !== 'string')) {
        return this.#refuse(source, key, `"${key}" must be a list of texts`);
      }
    }
    return given;
  }

  #refuse(source: Source, key: string, message: string, hint?: string): Settings {
    this.faults.push(error('invalid-option', placeOfKey(source, key), { message, subject: key, hint }));
    return {};
  }
}

function placeOfKey(source: Source, key: string): Place {
  const section = Math.max(0, source.text.search(/"beanwire"\s*:\s*[^"\s]/));
  const start = Math.max(0, source.text.indexOf(JSON.stringify(key), section));
  return source.place(start, start + key.length + 2);
}
