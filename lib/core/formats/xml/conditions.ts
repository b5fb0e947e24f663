import type { ConditionsSpec, When } from '../../definitions/document.js';
import { locate, locateKey } from '../../definitions/places.js';
import { camelCase, isList } from '../records.js';
import { attributesOf, flagOf, isGiven } from './attributes.js';
import { empty, type Frame, type StartTag, type ReadLog } from './frame.js';

const ATTRIBUTES = [
  'module',
  'missing-module',
  'property',
  'having-value',
  'match-if-missing',
  'bean',
  'missing-bean',
  'bean-of-type',
  'missing-bean-of-type',
] as const;

/** `<bw:when>`, in a `<bean>` or in `<beans>`. Several make a list. */
export function readConditions(tag: StartTag, owner: { when?: When }, log: ReadLog): Frame {
  const conditions: Record<string, unknown> = locate({}, tag.at);
  for (const [index, attribute] of attributesOf(tag, ATTRIBUTES, log).entries()) {
    const name = ATTRIBUTES[index]!;
    if (!attribute || (name !== 'having-value' && !isGiven(attribute, name, tag, log))) continue;
    conditions[camelCase(name)] = name === 'match-if-missing' ? flagOf(attribute, log) : attribute.value;
    locateKey(conditions, camelCase(name), attribute.at);
  }
  const earlier = owner.when;
  if (!earlier) locateKey(owner, 'when', tag.at);
  const added: ConditionsSpec = conditions;
  owner.when = earlier ? locate([...(isList(earlier) ? earlier : [earlier]), added], tag.at) : added;
  return empty(tag);
}
