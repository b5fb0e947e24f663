// The parts of one location of configuration, as in `optional:file:config/*/settings[.yaml]`.
import { failure, prefixOf, type BeansError, type Place } from '../../../extension.js';

export const KNOWN_FORMAT = /^\.(properties|ya?ml|json|xml|env)$/i;

const PREFIXES = ['file:', 'classpath:', 'configtree:', 'env:'];
const HINT = /\[(?:(\.\w+)|(\w+)=([^[\]]*))\]$/;
const WILDCARD = /^([^*]*[/\\]|)\*[/\\]([^*/\\]*)$/;

export interface ConfigLocation {
  /** As it is written, less `optional:`. */
  readonly text: string;
  readonly isOptional: boolean;
  readonly prefix: string | undefined;
  /** With a wildcard, the folder that it stands in. */
  readonly path: string;
  /** What follows the wildcard, if there is one: the name of a file, or nothing. */
  readonly inEachFolder: string | undefined;
  /** The extension that a hint gives. */
  readonly format: string | undefined;
  readonly encoding: string | undefined;
  readonly at: Place | undefined;
}

export function parseLocation(written: string, at: Place | undefined): ConfigLocation {
  const text = written.replace(/^optional:/, '');
  const invalid = (hint: string): BeansError =>
    failure('invalid-location', at, { message: `configuration cannot be read from "${text}"`, subject: text, hint });
  const prefix = prefixOf(text);
  if (prefix !== undefined && !PREFIXES.includes(prefix)) {
    throw invalid(`give a path, or a location that starts with one of ${PREFIXES.join(' ')}`);
  }
  let path = text.slice(prefix?.length);
  let format: string | undefined;
  let encoding: string | undefined;
  for (let hint = HINT.exec(path); hint; hint = HINT.exec(path)) {
    const [, extension, name = 'extension', value = extension!] = hint;
    if (name === 'encoding') encoding = value;
    else if (name === 'extension') format = value.replace(/^\.?/, '.');
    else throw invalid('a hint is [.yaml], [extension=.yaml] or [encoding=utf-8]');
    path = path.slice(0, hint.index);
  }
  if (format && !KNOWN_FORMAT.test(format)) throw invalid('the formats are .properties, .yaml, .json, .xml and .env');
  const parsed = { text, isOptional: text !== written, prefix, path, inEachFolder: undefined, format, encoding, at };
  if (!path.includes('*')) return parsed;
  const [, folder, inEachFolder] = WILDCARD.exec(path) ?? [];
  if (prefix === 'classpath:' || prefix === 'env:') throw invalid(`a wildcard cannot be used with ${prefix}`);
  if (folder === undefined || (prefix === 'configtree:' && inEachFolder !== '')) {
    throw invalid('one * may stand for the last folder, as in config/*/ or, for files, config/*/db.yaml');
  }
  return { ...parsed, path: folder, inEachFolder };
}
