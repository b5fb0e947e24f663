// The value of one property, as a value of a definition.
import { PropertyReader, unionMembers, type Place, type Type, type ValueSpec } from '../../../extension.js';
import type { Leaf } from './branch.js';
import { amountOf } from './units.js';

export interface BoundValue {
  readonly spec: ValueSpec;
  readonly at: Place | undefined;
}

export function placeOfLeaf({ key, source }: Leaf): Place {
  return PropertyReader.placeOf(source, key);
}

export function valueOfLeaf({ key, source }: Leaf, type: Type, reader: PropertyReader): ValueSpec {
  const property = reader.read(source, key);
  if (property.text === undefined) return property.toValue();
  const valueFor = (text: string, target: Type): ValueSpec =>
    property.toValue(takesAmounts(target) ? String(amountOf(text) ?? text) : text);
  if (type.kind !== 'array' && type.kind !== 'set') return valueFor(property.text, type);
  const items = property.text.trim() === '' ? [] : property.text.split(',');
  return items.map((item) => valueFor(item.trim(), type.element));
}

/** Where text would do as well, `30s` may be meant as it is. */
function takesAmounts(type: Type): boolean {
  const kinds = unionMembers(type).map(({ kind }) => kind);
  return !kinds.includes('string') && (kinds.includes('number') || kinds.includes('bigint'));
}
