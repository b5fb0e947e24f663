import type { Definition } from './definition.js';
import type { BeanSpec } from './document.js';
import { toDefinition } from './normalize.js';
import type { Writable } from './plain-data.js';
import { copySetting, isSetting } from './settings.js';

const REPLACED_WHOLE = ['dependsOn', 'args', 'calls', 'meta', 'qualifiers', 'extensions'] as const;

/** Properties merge by name, any other key replaces, and a key or property that is `undefined` removes. */
export function updated(current: Definition, changes: BeanSpec): Definition {
  const given = toDefinition(changes, current.at);
  const places = { ...current.places };
  const result: Writable<Definition> = { ...current, places };
  for (const key in changes) {
    if (!isSetting(key)) continue;
    copySetting(result, given, key);
    places[key] = given.places[key];
  }
  for (const key of REPLACED_WHOLE) if (key in changes) Object.assign(result, { [key]: given[key] });

  const keyOf = { lookup: 'lookupMethods', replace: 'replacedMethods' };
  result.overrides = [...current.overrides.filter(({ kind }) => !(keyOf[kind] in changes)), ...given.overrides];

  if (changes.properties) {
    const byName = new Map(current.properties.map((each) => [each.name, each]));
    for (const each of given.properties) byName.set(each.name, { ...each, isUpdated: true });
    for (const [name, value] of Object.entries(changes.properties)) if (value === undefined) byName.delete(name);
    result.properties = [...byName.values()];
  } else if ('properties' in changes) {
    result.properties = [];
  }
  return result;
}
