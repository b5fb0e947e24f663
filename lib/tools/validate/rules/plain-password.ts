import type { Definition, Value } from '../../../core/definitions/definition.js';
import type { ForeignElement } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import type { BeanDefinitionRegistry } from '../../../core/definitions/registry.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { conceal } from '../../../core/diagnostics/excerpt.js';
import { maskSecrets } from '../../../core/diagnostics/secrets.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { childElements } from '../../../core/formats/foreign.js';
import type { Analysis } from '../../analysis.js';
import { allDefinitions } from '../../analysis/definitions.js';

interface WrittenSetting {
  readonly key: string;
  readonly text: string;
  readonly at: Place | undefined;
}

/** Narrower than what is masked: to hide too much costs nothing, and to warn too much does. */
const SECRET_WORD = /(passw(or)?d|passphrase|secret|(secret|api|private|secretaccess)key|(auth|access|api)token)$/i;
/** Methods and pages that deal with a password, as keys of a mapping. */
const ACTION = /(^|\.)(change|reset|update|forgot|check|verify|validate|encode|encrypt|hide|use|require|send)[-_A-Z]/;
const NO_SECRET = /^\s*$|^(true|false)$|^ENC\(|^\{cipher\}|^@[\w.@-]+@$|^PROPAGATION_|^(classpath\*?|file):|[$#%]\{/;
const PLACEHOLDER_WITH_DEFAULT = /^\$\{[^:{}]+:([^{}]+)\}$/;

/** Whoever can read the repository can read the password, now and in its history. */
export function plainPassword({ registry }: Analysis): Iterable<Diagnostic> {
  return plainPasswordsIn(registry);
}

export function* plainPasswordsIn(registry: BeanDefinitionRegistry): Iterable<Diagnostic> {
  const settings = [
    ...allDefinitions(registry).flatMap(settingsOfDefinition),
    ...registry.unhandledElements.flatMap(settingsOfElement),
  ];
  for (const { key, text, at } of settings) {
    const literal = PLACEHOLDER_WITH_DEFAULT.exec(text)?.[1] ?? text;
    const isPassword = isSecretKey(key) && !NO_SECRET.test(literal);
    const isInUrl = literal.includes('//') && !/[$#]\{/.test(literal) && maskSecrets(literal) !== literal;
    if (!isPassword && !isInUrl) continue;
    if (isPassword) conceal(literal, at);
    yield warning('plain-password', at, {
      message: isPassword ? `the value of "${key}" is written in the file` : 'this URL has a password written in it',
      subject: key,
      hint: 'write a placeholder with no default, and supply its value at deployment',
    });
  }
}

function isSecretKey(key: string): boolean {
  if (key === 'pwd' || key === 'pass') return true;
  return SECRET_WORD.test(key.replace(/[-_.]/g, '')) && /^[\w.-]+$/.test(key) && !ACTION.test(key);
}

function settingsOfDefinition({ args, properties, calls }: Definition): WrittenSetting[] {
  const holders = [...args, ...properties, ...calls.flatMap((call) => call.args)];
  return holders.flatMap(({ name, value }) => settingsOfValue(name ?? '', value));
}

function settingsOfValue(key: string, value: Value): WrittenSetting[] {
  const { at } = value;
  if (value.kind === 'text') return [{ key, text: value.origin?.written ?? value.text, at }];
  if (value.kind === 'constant') return typeof value.value === 'number' ? [{ key, text: String(value.value), at }] : [];
  if (value.kind === 'typed') return settingsOfValue(key, value.value);
  if ('items' in value) return value.items.flatMap((item) => settingsOfValue('', item));
  if (!('entries' in value)) return [];
  return value.entries.flatMap(([name, item]) => settingsOfValue(name.kind === 'text' ? name.text : '', item));
}

function settingsOfElement(element: ForeignElement): WrittenSetting[] {
  const { attributes = {} } = element;
  const own = Object.entries(attributes).map(([key, value]) => {
    return { key, text: String(value ?? ''), at: placeOf(attributes, key) ?? placeOf(element) };
  });
  return [...own, ...childElements(element).flatMap(settingsOfElement)];
}
