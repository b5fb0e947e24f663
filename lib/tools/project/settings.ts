import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isPlainObject } from '../../core/definitions/plain-data.js';
import { messageOf } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { Place, Source } from '../../core/diagnostics/source.js';
import { isFolder } from '../../core/resources/folders.js';
import type { ValidateOptions } from '../validate/options.js';
import { isLevel, LEVELS } from '../validate/severities.js';
import { sourceOf } from './source-of.js';
import { readStatedContexts, type StatedContext } from './stated-contexts.js';

const KEYS = [
  'contexts',
  'extensions',
  'ignore',
  'jars',
  'knownBeans',
  'maxWarnings',
  'reportUnusedSuppressions',
  'severities',
] as const;

interface SettingsOfProject extends Pick<
  ValidateOptions,
  'jars' | 'severities' | 'maxWarnings' | 'reportUnusedSuppressions'
> {
  readonly ignore?: readonly string[];
  readonly knownBeans?: readonly string[];
  readonly contexts?: readonly StatedContext[];
}

/** For a project that has no package.json. It holds what the key `beanwire` would. */
const OWN_FILE = 'beanwire.json';

/** Reads the nearest settings above a bean file: a beanwire.json, or `beanwire` in a package.json. */
export class ProjectSettings {
  readonly faults: Diagnostic[] = [];
  readonly files: string[] = [];
  readonly #byFolder = new Map<string, SettingsOfProject>();

  addTo(options: ValidateOptions, location: string): ValidateOptions {
    const { ignore = [], knownBeans = [], ...settings } = this.#at(folderOf(location));
    const severities = { ...settings.severities, ...options.severities };
    const off = Object.keys(severities).filter((code) => severities[code] === 'off');
    return {
      ...options,
      severities,
      jars: [...(options.jars ?? []), ...(settings.jars ?? [])],
      maxWarnings: options.maxWarnings ?? settings.maxWarnings,
      reportUnusedSuppressions: options.reportUnusedSuppressions ?? settings.reportUnusedSuppressions,
      ignore: [...ignore, ...(options.ignore ?? []), ...off],
      knownBeans: [...knownBeans, ...(options.knownBeans ?? [])],
    };
  }

  /** Those that the folder's own settings state. */
  contextsIn(folder: string): readonly StatedContext[] {
    return this.#at(folder).contexts?.filter((each) => each.folder === folder) ?? [];
  }

  #at(folder: string): SettingsOfProject {
    let settings = this.#byFolder.get(folder);
    if (settings) return settings;
    settings =
      this.#read(join(folder, OWN_FILE)) ??
      this.#read(join(folder, 'package.json')) ??
      (dirname(folder) === folder ? {} : this.#at(dirname(folder)));
    this.#byFolder.set(folder, settings);
    return settings;
  }

  #read(file: string): SettingsOfProject | undefined {
    const source = existsSync(file) ? sourceOf(file) : undefined;
    if (!source) return undefined;
    this.files.push(file);
    const isOwn = basename(file) === OWN_FILE;
    if (!isOwn && !source.text.includes('"beanwire"')) return undefined;
    let given: unknown;
    try {
      const whole: unknown = JSON.parse(source.text);
      given = isOwn ? whole : (whole as { beanwire?: unknown } | null)?.beanwire;
    } catch (thrown) {
      return this.#refuse(source, 'beanwire', `${basename(file)} is not JSON: ${messageOf(thrown)}`);
    }
    if (given === undefined) return undefined;
    if (!isPlainObject(given)) return this.#refuse(source, 'beanwire', '"beanwire" must be an object');
    for (const [key, value] of Object.entries(given)) {
      if (!(KEYS as readonly string[]).includes(key)) {
        const hint = didYouMean(key, KEYS) ?? `the settings are ${KEYS.join(', ')}`;
        return this.#refuse(source, key, `"beanwire" has no setting "${key}"`, hint);
      }
      if (key === 'extensions' && isOwn) {
        return this.#refuse(source, key, 'extensions are listed in package.json', 'or name them with --extension');
      }
      // These are checked where they are read.
      if (key === 'extensions' || key === 'contexts') continue;
      const wanted = unmetForm(key, value);
      if (wanted) return this.#refuse(source, key, `"${key}" must be ${wanted}`);
    }
    const contexts = readStatedContexts(given.contexts ?? {}, dirname(file), (key) => placeOfKey(source, key));
    return 'message' in contexts
      ? this.#refuse(source, contexts.key, contexts.message, contexts.hint)
      : { ...given, contexts, jars: (given.jars as string[] | undefined)?.map((each) => resolve(dirname(file), each)) };
  }

  #refuse(source: Source, key: string, message: string, hint?: string): SettingsOfProject {
    this.faults.push(error('invalid-option', placeOfKey(source, key), { message, subject: key, hint }));
    return {};
  }
}

/** What the setting must be, where it is not. */
function unmetForm(key: string, value: unknown): string | false {
  if (key === 'maxWarnings') return !(Number.isInteger(value) && (value as number) >= 0) && 'a whole number';
  if (key === 'reportUnusedSuppressions') return typeof value !== 'boolean' && 'true or false';
  if (key === 'severities')
    return (
      !(isPlainObject(value) && Object.values(value).every(isLevel)) &&
      `an object that gives codes one of ${LEVELS.join(', ')}`
    );
  return !(Array.isArray(value) && value.every((item) => typeof item === 'string')) && 'a list of texts';
}

function folderOf(location: string): string {
  if (!existsSync(location)) return resolve();
  return isFolder(location) ? resolve(location) : dirname(resolve(location));
}

function placeOfKey(source: Source, key: string): Place {
  const section = Math.max(0, source.text.search(/"beanwire"\s*:\s*[^"\s]/));
  const start = Math.max(0, source.text.indexOf(JSON.stringify(key), section));
  return source.place(start, start + key.length + 2);
}
