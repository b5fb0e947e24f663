// The target's type is handed down to each item, so that a fault is reported at the item's own line.
import { describeType } from '../../classes/types/describe-type.js';
import { isOpen, ANY, STRING, unionMembers, type Type } from '../../classes/types/type.js';
import type { EntriesValue, SequenceValue, Value } from '../../definitions/definition.js';
import { warning } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import { fitLater } from './fit-value.js';
import { typeOfValue } from './value-types.js';
import type { Linking } from '../linking.js';
import { constant, type Target, type ValuePlan } from '../plan.js';

type LinkValue = (value: Value, target: Target, linking: Linking) => ValuePlan;

export function linkSequence(value: SequenceValue, target: Target, linking: Linking, link: LinkValue): ValuePlan {
  const ownKind = value.kind === 'list' ? 'array' : 'set';
  const type = soleMember(target.type, (member) => member.kind === 'array' || member.kind === 'set');
  const itemsAs = (typeAt: (index: number) => Type): ValuePlan[] => {
    const label = `an item of ${target.label}`;
    const items = value.kind === 'set' ? withoutRepeats(value.items, (item) => item) : value.items;
    return items.map((item, index) =>
      isNull(item) ? constant(null) : link(item, { ...target, type: typeAt(index), label }, linking),
    );
  };
  if (type?.kind === 'array' && linking.environment.conversion.expands(type.element)) {
    return { kind: 'convert', value: { kind: ownKind, items: itemsAs(() => ANY) }, target, by: 'converter' };
  }
  if (type?.kind === 'array' || type?.kind === 'set') {
    return { kind: type.kind, items: itemsAs((index) => type.items?.[index] ?? type.element) };
  }
  return asItIs({ kind: ownKind, items: itemsAs(() => itemTypeWithin(target.type)) }, value, target, linking);
}

export function linkEntries(value: EntriesValue, target: Target, linking: Linking, link: LinkValue): ValuePlan {
  const takers = unionMembers(target.type).filter(
    (member) => member.kind === 'map' || member.kind === 'record' || linking.environment.reflector.isOptionsBag(member),
  );
  const type = takers.length === 1 ? takers[0] : undefined;
  const entriesAs = (keyType: Type, valueType: (key: Value) => Type): [ValuePlan, ValuePlan][] =>
    withoutRepeats(value.entries, ([key]) => key).map(([key, item]) => [
      link(key, { ...target, type: keyType, label: `a key of ${target.label}` }, linking),
      type?.kind === 'map' && isNull(item)
        ? constant(null)
        : link(item, entryTarget(key, valueType(key), target), linking),
    ]);
  if (type?.kind === 'map') return { kind: 'map', entries: entriesAs(type.key, () => type.value) };
  if (type) return { kind: 'object', entries: entriesAs(STRING, (key) => optionType(type, key, linking)) };

  if (takers.length > 1) for (const [key] of value.entries) checkOption(takers, key, linking);
  const itemType = value.kind === 'props' ? ANY : itemTypeWithin(target.type);
  const entries = entriesAs(ANY, () => itemType);
  return asItIs({ kind: value.kind === 'map' ? 'map' : 'object', entries }, value, target, linking);
}

/** Java's collections hold boxed numbers and booleans, so a null may stand among them. */
function isNull(item: Value): boolean {
  return item.kind === 'constant' && item.value === null;
}

function asItIs(plan: ValuePlan, value: SequenceValue | EntriesValue, target: Target, linking: Linking): ValuePlan {
  return fitLater(plan, typeOfValue(value, linking), `the ${value.kind}`, target, linking);
}

/** The items of an unknown target are unknown too. Any other target converts its items when it gets them. */
function itemTypeWithin(type: Type): Type {
  return !isOpen(type) ? ANY : type;
}

function soleMember(type: Type, suits: (member: Type) => boolean): Type | undefined {
  const suitable = (type.kind === 'union' ? type.members : [type]).filter(suits);
  return suitable.length === 1 ? suitable[0] : undefined;
}

function entryTarget(key: Value, type: Type, outer: Target): Target {
  if (key.kind !== 'text') return { ...outer, type, label: `a value of ${outer.label}` };
  const isSecret = outer.isSecret || looksSecret(key.text);
  return { type, label: `"${key.text}" of ${outer.label}`, isSecret, at: key.at ?? outer.at };
}

function optionType(bag: Type, key: Value, linking: Linking): Type {
  return key.kind === 'text' && checkOption([bag], key, linking)
    ? linking.environment.reflector.entryType(bag, key.text)
    : ANY;
}

/** False if none of the types has the key. That is only a warning, since declarations often lag behind their package. */
function checkOption(bags: readonly Type[], key: Value, { environment: { reflector }, diagnostics }: Linking): boolean {
  if (key.kind !== 'text') return true;
  const mayHaveIt = (bag: Type): boolean =>
    bag.kind !== 'declared' ||
    reflector.property(bag, key.text) !== undefined ||
    !reflector.knowsAllProperties(bag) ||
    reflector.hasMethod(bag, key.text) === 'yes';
  if (bags.some(mayHaveIt)) return true;
  const names = bags.flatMap((bag) => reflector.propertyNames(bag));
  const message = `${[...new Set(bags.map(describeType))].join(' | ')} has no option "${key.text}"`;
  diagnostics.push(
    warning('unknown-option', key.at, { message, subject: key.text, hint: didYouMean(key.text, names) }),
  );
  return false;
}

/** Equal texts and references fold into one before anything is built: the first keeps its place, the last wins. */
function withoutRepeats<Item>(items: readonly Item[], keyOf: (item: Item) => Value): Item[] {
  const identity = (key: Value): unknown => {
    if (key.kind === 'text') return `text ${key.text}`;
    return key.kind === 'ref' ? `ref ${key.toParent} ${key.name}` : key;
  };
  return [...new Map(items.map((item) => [identity(keyOf(item)), item])).values()];
}
