import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import type { ParseOptions, ParseResult, WrittenComment } from '../reader.js';
import { toDocuments } from '../tree.js';
import { commentsIn, findHashes, swallowedValues } from './comments.js';
import { Composer, type ComposerOptions, type Root } from './composer.js';
import { eventsOf, loadYamlLibrary } from './events.js';

interface YamlData {
  readonly roots: readonly Root[];
  readonly diagnostics: Diagnostic[];
  readonly comments: readonly WrittenComment[] | undefined;
}

export function parseYaml(source: Source, options: ParseOptions): ParseResult {
  const { roots, diagnostics, comments } = readYamlData(source, { ...options, resolve: resolvePlain });
  const documents = roots.flatMap(({ value, at }) => toDocuments(value, at, diagnostics));
  if (roots.length === 0 && diagnostics.length === 0) {
    const hint = 'if that is meant, write "beans: {}"';
    diagnostics.push(warning('empty-file', source.place(0), { message: 'this file defines nothing', hint }));
  }
  return { documents, diagnostics, comments };
}

/** The data of each document in a YAML file, whatever it is meant for. */
export function readYamlData(
  source: Source,
  options: ParseOptions & ComposerOptions,
  yaml = loadYamlLibrary(),
): YamlData {
  try {
    const events = eventsOf(yaml, source, options.limits);
    const composer = new Composer(yaml, source, events, options);
    const roots = composer.roots();
    const hashes = findHashes(yaml, source.text, events);
    const diagnostics = [...composer.diagnostics, ...swallowedValues(source, hashes)];
    return { roots, diagnostics, comments: options.comments ? commentsIn(source, hashes) : undefined };
  } catch (thrown) {
    return { roots: [], diagnostics: [...diagnosticsOf(thrown)], comments: undefined };
  }
}

export function isYamlNull(text: string): boolean {
  return /^(~|null|Null|NULL|)$/.test(text);
}

/** A number only if it prints as the same text, so that `007` and `1.10` reach their target as they were written. */
function resolvePlain(text: string): unknown {
  if (text.length <= 'false'.length) {
    if (isYamlNull(text)) return null;
    if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return text.toLowerCase() === 'true';
  }
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}
