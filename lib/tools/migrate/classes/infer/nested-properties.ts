// Properties such as `pool.size` and `hosts[0].port`. Each step but the last must give an object, so a field that the
// definition does not set starts with one.
import type { PathStep } from '../../../../core/classes/property-path.js';
import type { Definition, Value } from '../../../../core/definitions/definition.js';
import type { Draft, DraftField, TsType } from '../draft.js';
import type { TypeFinder } from './type-finder.js';
import { fieldOf } from '../members.js';
import { pascalCase, quoted } from '../names.js';
import { draftsOf, membersOf, NOTHING, STRING, typeOfDraft, unionOf } from '../ts-type.js';
import { typeOfValue } from './value-types.js';

/** A longer list is not made up. */
const MOST_ITEMS = 256;

export function setNested(
  draft: Draft,
  [head, ...rest]: readonly PathStep[],
  value: Value,
  inference: TypeFinder,
  definition?: Definition,
): void {
  if (rest.length === 0) return inference.setProperty(draft, { name: head!.name, value, at: undefined });
  const field = fieldOf(draft, head!.name);
  const isSet = definition?.properties.some(({ name }) => name === field.name) ?? false;
  const madeUp = (name: string, what: string): Draft =>
    inference.drafts.madeUp(draft.packageName, pascalCase(name), `${what} ${field.name} of ${draft.simpleName}`);
  const types = [field.given, field.declared ?? NOTHING];
  const [next, ...beyond] = rest as [PathStep, ...PathStep[]];

  if (next.kind !== 'key') {
    const owners = classesIn(types);
    if (owners.length === 0 && !isSet) {
      owners.push(madeUp(field.name, 'the'));
      field.given = unionOf([field.given, typeOfDraft(owners[0]!)]);
    }
    if (!isSet) field.initial ??= owners[0];
    for (const owner of owners) setNested(owner, rest, value, inference);
  } else if (beyond.length > 0 && beyond.every(({ kind }) => kind === 'key') && !field.declared) {
    addGrid(
      field,
      rest.map(({ name }) => name),
      typeOfValue(value, inference),
      isSet,
    );
  } else if (beyond.length === 0 || beyond[0]!.kind === 'key') {
    addItem(field, next.name, beyond.length === 0 ? typeOfValue(value, inference) : NOTHING, isSet);
  } else {
    const owners = classesIn(types.flatMap(membersOf).flatMap((type) => ('of' in type ? type.of : [])));
    if (owners.length === 0 && !isSet) owners.push(madeUp(`${field.name} item`, 'an item in the'));
    const [first] = owners;
    addItem(field, next.name, first ? typeOfDraft(first) : NOTHING, isSet);
    if (first && !isSet && !(Number(next.name) >= MOST_ITEMS)) (field.items ??= new Map()).set(next.name, first);
    for (const owner of owners) setNested(owner, beyond, value, inference);
  }
}

function addItem(field: DraftField, key: string, of: TsType, isSet: boolean): void {
  const isList = field.declared ? field.declared.kind === 'array' : /^\d+$/.test(key) && field.given.kind !== 'map';
  field.given = unionOf([field.given, isList ? { kind: 'array', of } : { kind: 'map', key: STRING, of }]);
  if (!isSet) field.initial ??= isList ? '[]' : field.declared?.kind === 'record' ? '{}' : 'new Map()';
}

/** For several keys in a row, as in `grid[0][1]`. */
function addGrid(field: DraftField, keys: readonly string[], leaf: TsType, isSet: boolean): void {
  const within = (of: TsType, key: string): TsType =>
    isIndex(key) ? { kind: 'array', of } : { kind: 'map', key: STRING, of };
  field.given = unionOf([field.given, keys.reduceRight(within, leaf)]);
  if (!isSet) field.initial = emptyGrid((field.paths = [...(field.paths ?? []), keys]));
}

/** The source code of a collection in which each path leads to an empty one for its last key. */
function emptyGrid(paths: readonly (readonly string[])[]): string {
  const inner = paths.filter((keys) => keys.length > 1);
  const at = (key: string): string => {
    const own = inner.filter(([first]) => first === key);
    return emptyGrid((own.length > 0 ? own : inner).map((keys) => keys.slice(1)));
  };
  const keys = [...new Set(inner.map(([first]) => first!))];
  if (!isIndex(paths[0]![0]!)) return `new Map([${keys.map((key) => `[${quoted(key)}, ${at(key)}]`).join(', ')}])`;
  const length = Math.min(Math.max(-1, ...keys.map(Number)) + 1, MOST_ITEMS);
  return `[${Array.from({ length }, (_, index) => at(String(index))).join(', ')}]`;
}

function isIndex(key: string): boolean {
  return /^\d+$/.test(key);
}

function classesIn(types: readonly TsType[]): Draft[] {
  return types.flatMap(draftsOf).filter(({ kind }) => kind === 'class');
}
