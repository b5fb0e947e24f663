import { isPlainObject } from '../../definitions/plain-data.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { describeType } from '../types/describe-type.js';
import type { Reflector } from '../reflection/reflector.js';
import { isOpen, isScalarType, type Type } from '../types/type.js';
import { isScalar } from '../values.js';
import { entriesOf, type Convert } from './collections.js';
import { mismatch } from './mismatch.js';
import { toChoice } from './scalars.js';

/** The order in which text tries the members of a union. `1` is a number before it is a boolean. */
const FOR_SCALARS = [
  'literal',
  'enum',
  'number',
  'bigint',
  'boolean',
  'string',
  'class',
  'constructor',
  'array',
  'set',
];

/** A value that is already of one member stays as it is. Otherwise the likeliest member that takes it wins. */
export function toUnion(value: unknown, members: readonly Type[], reflector: Reflector, convert: Convert): unknown {
  if (members.some(({ kind }) => kind === 'any')) return value;
  const known = members.filter((member) => !isOpen(member));
  const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map || isPlainObject(value);
  if (!isCollection && known.some((member) => reflector.isInstance(value, member))) return value;
  if (isScalar(value) && members.every(({ kind }) => kind === 'literal' || kind === 'enum'))
    return toChoice(value, members);

  let first: BeansError | undefined;
  for (const member of likeliest(value, known, reflector)) {
    try {
      if (value !== '' || member.kind !== 'enum') return convert(value, member);
    } catch (thrown) {
      if (!(thrown instanceof BeansError)) throw thrown;
      first ??= thrown;
    }
  }
  if (known.length < members.length) return value;
  if (first && isCollection) throw first;
  throw mismatch(value, `of the type ${describeType({ kind: 'union', members })}`);
}

function likeliest(value: unknown, members: readonly Type[], reflector: Reflector): Type[] {
  if (isScalar(value)) {
    const ordered = FOR_SCALARS.flatMap((kind) => members.filter((member) => member.kind === kind));
    return [...ordered, ...members.filter(({ kind }) => kind === 'declared')];
  }
  const own = reflector.typeOfValue(value).kind;
  const keys = entriesOf(value)?.map(([key]) => String(key));
  const score = (member: Type): number => {
    if (isScalarType(member)) return -2;
    if (!keys) return Number(member.kind === own) * 2 + Number(member.kind === 'array' || member.kind === 'set');
    if (member.kind === 'map' && own === 'map') return Infinity;
    if (member.kind !== 'declared' && member.kind !== 'record' && member.kind !== 'map') return -1;
    return keys.filter((key) => reflector.entryType(member, key).kind !== 'unknown').length;
  };
  const scores = new Map(members.map((member) => [member, score(member)]));
  const highest = Math.max(...scores.values());
  // A member that knows fewer keys would let a wrong value through, so only equals are tried.
  return members.filter((member) => scores.get(member) === highest);
}
