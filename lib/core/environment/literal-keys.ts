import { matchesName } from '../definitions/name-pattern.js';
import type { PropertySource } from './property-source.js';

/** Lists the keys whose values are taken as they are. What all sources list counts. */
export const LITERAL_KEYS = 'beanwire.literal-keys';

/** Whether no placeholder or expression is to be read in the key's value. */
export function isLiteralKey(key: string, sources: Iterable<PropertySource>): boolean {
  const name = squeezed(key);
  return [...sources].flatMap(patternsIn).some((pattern) => matchesName(squeezed(pattern), name));
}

function patternsIn(source: PropertySource): string[] {
  const get = (key: string): unknown => source.getProperty(key) ?? undefined;
  const items: unknown[] = [get(LITERAL_KEYS) ?? get('BEANWIRE_LITERAL_KEYS') ?? []].flat();
  for (let index = 0; get(`${LITERAL_KEYS}[${index}]`) !== undefined; index++) {
    items.push(get(`${LITERAL_KEYS}[${index}]`));
  }
  return items.flatMap((item) => String(item).split(','));
}

/** What a key has in common with the name of its variable. */
function squeezed(key: string): string {
  return key.trim().toLowerCase().replace(/[-_]/g, '.');
}
