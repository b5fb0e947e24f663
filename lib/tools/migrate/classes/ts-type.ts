// The types that generated classes are written with, and how the evidence of several uses adds up.
import type { Draft, TsType, TypeEvidence } from './draft.js';

export const plain = (text: string): TsType => ({ kind: 'plain', text });
export const typeOfDraft = (draft: Draft): TsType => ({ kind: 'class', draft });

/** No evidence at all, as of an empty list's items. */
export const NOTHING: TsType = { kind: 'union', members: [] };
export const UNKNOWN: TsType = { kind: 'plain', text: 'unknown' };
export const VOID: TsType = { kind: 'plain', text: 'void' };
export const NULL: TsType = { kind: 'plain', text: 'null' };
export const STRING: TsType = { kind: 'plain', text: 'string' };
export const NUMBER: TsType = { kind: 'plain', text: 'number' };
export const BOOLEAN: TsType = { kind: 'plain', text: 'boolean' };

/** It passes for an instance of any class, but not for text or a collection. */
export const STAND_IN: TsType = { kind: 'plain', text: 'stand-in' };

/** More classes than this surely share an interface, which a long union would only hide. */
const MOST_CLASSES = 3;

export function membersOf(type: TsType): readonly TsType[] {
  return type.kind === 'union' ? type.members : [type];
}

export function draftsOf(type: TsType): Draft[] {
  return membersOf(type).flatMap((member) => (member.kind === 'class' ? [member.draft] : []));
}

export function is(type: TsType, ...texts: string[]): boolean {
  return type.kind === 'plain' && texts.includes(type.text);
}

export function isScalar(type: TsType): boolean {
  return is(type, 'string', 'number', 'boolean');
}

/** Keeps every class, for where each of them matters. */
export function unionOf(types: readonly TsType[]): TsType {
  const members: TsType[] = [];
  const drafts = new Set<Draft>();
  for (const type of types.flatMap(membersOf)) {
    if (is(type, 'unknown')) return UNKNOWN;
    if (type.kind === 'class') {
      drafts.add(type.draft);
      continue;
    }
    const index = members.findIndex((member) => blend(member, type));
    if (index < 0) members.push(type);
    else members[index] = blend(members[index]!, type)!;
  }
  const all = [...[...drafts].map(typeOfDraft), ...members];
  return all.length === 1 ? all[0]! : { kind: 'union', members: all };
}

/** The one type that two of a kind become. All values in XML are text, so any two scalars are strings. */
function blend(a: TsType, b: TsType): TsType | undefined {
  if (a.kind === 'plain' && b.kind === 'plain') {
    if (a.text === b.text) return a;
    return isScalar(a) && isScalar(b) ? STRING : undefined;
  }
  if (!('of' in a) || !('of' in b) || isSequence(a) !== isSequence(b)) return undefined;
  const of = unionOf([a.of, b.of]);
  if (isSequence(a)) return { kind: a.kind === 'set' && b.kind === 'set' ? 'set' : 'array', of };
  if (a.kind !== 'map' && b.kind !== 'map') return { kind: 'record', of };
  return { kind: 'map', key: unionOf([a, b].map((each) => (each.kind === 'map' ? each.key : STRING))), of };
}

function isSequence({ kind }: TsType): boolean {
  return kind === 'array' || kind === 'set';
}

/** Java's type, widened by whatever the configuration gives that the container would refuse for it. */
export function typeOfSlot({ declared, given }: TypeEvidence): TsType {
  return declared ? widened(declared, given) : given;
}

export function accepts(declared: TsType, given: TsType): boolean {
  return is(declared, 'unknown') || widened(declared, given) === declared;
}

function widened(declared: TsType, given: TsType): TsType {
  if (is(declared, 'unknown')) return membersOf(given).length > 0 ? given : declared;
  if (declared.kind !== 'class' && membersOf(given).includes(STAND_IN)) return UNKNOWN;
  if ('of' in declared) return widenedCollection(declared, given);
  const strays = membersOf(given).filter((member) => !fits(member, declared));
  return strays.length === 0 ? declared : unionOf([declared, ...strays]);
}

/** One value may stand for a list of one. */
function widenedCollection(declared: TsType & { readonly of: TsType }, given: TsType): TsType {
  const members = membersOf(given).filter((member) => !is(member, 'null', 'unknown'));
  const of = widened(declared.of, unionOf(members.map((member) => ('of' in member ? member.of : member))));
  if (declared.kind !== 'map') return of === declared.of ? declared : { kind: declared.kind as 'array', of };
  const key = widened(declared.key, unionOf(members.flatMap((member) => (member.kind === 'map' ? [member.key] : []))));
  return of === declared.of && key === declared.key ? declared : { kind: 'map', key, of };
}

function fits(given: TsType, declared: TsType): boolean {
  // Spring reads a date only through an editor of the application's, so in any format.
  if (is(declared, 'Date') && isScalar(given)) return false;
  if (declared.kind !== 'class') return given.kind === 'plain' && !is(given, 'null');
  if (given === STAND_IN) return declared.draft.kind !== 'enum';
  if (given.kind === 'class') return given.draft.lineage.includes(declared.draft);
  if (is(given, 'unknown')) return declared.draft.kind !== 'class';
  return isScalar(given) && declared.draft.java?.kind === 'enum';
}

/** `nameOf` gives the identifier that a class has in the file being written. */
export function writeType(type: TsType, nameOf: (draft: Draft) => string): string {
  const write = (inner: TsType): string => writeType(inner, nameOf);
  switch (type.kind) {
    case 'plain':
      return is(type, 'null', 'stand-in') ? 'unknown' : type.text;
    case 'class':
      return nameOf(type.draft);
    case 'array':
      return /^[^<]* /.test(write(type.of)) || write(type.of).includes('> |')
        ? `(${write(type.of)})[]`
        : `${write(type.of)}[]`;
    case 'set':
      return `Set<${write(type.of)}>`;
    case 'record':
      return `Record<string, ${write(type.of)}>`;
    case 'map':
      return `Map<${write(type.key)}, ${write(type.of)}>`;
    case 'union': {
      const isLong = draftsOf(type).length > MOST_CLASSES;
      const shown = type.members.filter(
        (member) => !is(member, 'null', 'stand-in') && !(isLong && member.kind === 'class'),
      );
      if (type.members.includes(STAND_IN) && shown.some(({ kind }) => kind !== 'class')) return 'unknown';
      const texts = [...(isLong ? ['object'] : []), ...shown.map(write)];
      if (texts.length === 0) return 'unknown';
      return [...texts, ...(type.members.some((member) => is(member, 'null')) ? ['null'] : [])].join(' | ');
    }
  }
}

/** The same for two types that are written alike. */
export function keyOf(type: TsType): string {
  return writeType(type, ({ name }) => name);
}
