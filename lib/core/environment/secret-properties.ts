// Which properties hold secrets.
import type { Definition, Value } from '../definitions/definition.js';
import type { KnownSecrets } from '../diagnostics/known-secrets.js';
import { looksSecret, secretsWithin } from '../diagnostics/secrets.js';
import { parsePlaceholders, type Part, type PlaceholderSyntax } from './placeholder-syntax.js';
import type { PropertySource } from './property-source.js';

const PLACEHOLDER_KEY = /\$\{([^${}:]+)/g;
/** Most likely characters of a password that is written in the file. */
const INSIDE_A_WORD = /[a-z\d]\$\{[^${}]*\}[a-z\d]/i;

/** All that the sources can list. The shell's PWD is a folder. */
export function* secretValuesIn(sources: Iterable<PropertySource>): Iterable<string> {
  for (const source of sources) {
    for (const key of source.getPropertyNames?.() ?? []) {
      const isSecret = source.isSecret || (looksSecret(key) && key !== 'PWD');
      const value = isSecret || /ur[li]$/i.test(key) ? source.getProperty(key) : undefined;
      if (typeof value === 'string' && !value.startsWith('${')) yield* isSecret ? [value] : secretsWithin(value);
    }
  }
}

/**
 * What is secret in a secret value: nothing of `${vault.db}`, and only the word of `Bearer ${api.token}`, since those
 * placeholders are surely meant. Any other may be characters of a password, and then the whole is.
 */
export function ownParts(secret: string, syntax: PlaceholderSyntax): string[] {
  const parts = parsePlaceholders(secret, syntax);
  const texts = parts.filter((part) => typeof part === 'string');
  const isMeant = (part: Part): boolean =>
    typeof part === 'string' || looksSecret(/^[\w.-]+(?=:|$)/.exec(part.body)?.[0] ?? '');
  return texts.length === 0 || parts.every(isMeant) ? texts : [secret];
}

/** In `password="${db.login}"` the key is a secret one, which must be known before its value is read. */
export function findSecretKeys(definitions: Iterable<Definition>, secrets: KnownSecrets): void {
  const inDefinition = ({ args, properties }: Definition): void => {
    for (const { name, value } of args) inValue(value, name);
    for (const { name, value } of properties) inValue(value, name);
  };
  const inValue = (value: Value, name = ''): void => {
    if (value.kind === 'text') {
      if (!value.text.includes('${') || !looksSecret(name)) return;
      if (INSIDE_A_WORD.test(value.text)) secrets.add(value.text);
      for (const [, key] of value.text.matchAll(PLACEHOLDER_KEY)) secrets.addKey(key!);
    } else if (value.kind === 'bean') inDefinition(value.definition);
    else if (value.kind === 'typed') inValue(value.value, name);
    else if ('items' in value) for (const item of value.items) inValue(item, name);
    else if ('entries' in value) {
      for (const [key, item] of value.entries)
        inValue(item, key.kind === 'text' && !looksSecret(name) ? key.text : name);
    }
  };
  for (const definition of definitions) inDefinition(definition);
}
