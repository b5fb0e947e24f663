import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { Place } from '../diagnostics/source.js';
import type { BeanSpec } from './document.js';
import { isPlainObject } from './plain-data.js';
import { isSetting, type SettingKey } from './settings.js';

/** `at` serves where the definition has no places. */
export type DefinitionCheck = (spec: unknown, at?: Place) => Diagnostic[];

const PARTS: Readonly<Record<Exclude<keyof BeanSpec, SettingKey | 'scopedProxy'>, true>> = {
  id: true,
  aliases: true,
  dependsOn: true,
  args: true,
  properties: true,
  calls: true,
  meta: true,
  qualifiers: true,
  lookupMethods: true,
  replacedMethods: true,
  extensions: true,
};

/** What can be checked without the schema, which a compiled application does not have. */
export function checkKeys(spec: unknown, at?: Place): Diagnostic[] {
  if (!isPlainObject(spec)) return [error('invalid-definition', at, { message: 'a definition is a plain object' })];
  return Object.keys(spec)
    .filter((key) => spec[key] !== undefined && !isSetting(key) && !Object.hasOwn(PARTS, key))
    .map((key) =>
      error('unknown-key', at, {
        message: `a definition has no key "${key}"`,
        subject: key,
        hint: didYouMean(key, ['class', ...Object.keys(PARTS)]),
      }),
    );
}
