import { describeType } from '../../core/classes/types/describe-type.js';
import type { InnerBeanValue, Value } from '../../core/definitions/definition.js';
import { looksSecret, MASK } from '../../core/diagnostics/secrets.js';
import type { Place } from '../../core/diagnostics/source.js';
import type { BeanPlan, ValuePlan } from '../../core/linker/plan.js';
import { referencesIn } from '../../core/linker/walk.js';
import { counted } from './appearance.js';
import { autowiringNotes, conversionNotes, decisionsIn, type Decisions } from './describe-decisions.js';
import type { DefinitionEntry } from './model.js';
import { masked, showText } from './shown-text.js';

export type Shown = Omit<DefinitionEntry, 'label'>;

/** The bean whose values are described. */
export interface DescribedBean {
  beanName(name: string): string;
  source(at: Place | undefined): Pick<DefinitionEntry, 'file' | 'line' | 'inheritedFrom'>;
  describeInner(value: InnerBeanValue, plan: BeanPlan | undefined, isSecret: boolean): Shown;
}

/** The argument or property that a value is, or is a part of. */
interface ValueSlot extends Decisions {
  readonly planned: ValuePlan;
  readonly isSecret: boolean;
}

export function describeValue(written: Value, planned: ValuePlan, isSecret: boolean, holder: DescribedBean): Shown {
  return describePart(written, { ...decisionsIn(planned), planned, isSecret }, holder);
}

export function withNotes<Noted extends Shown>(shown: Noted, notes: readonly string[]): Noted {
  return notes.length > 0 ? { ...shown, notes: [...(shown.notes ?? []), ...notes] } : shown;
}

function describePart(value: Value, slot: ValueSlot, holder: DescribedBean): Shown {
  return withNotes({ ...holder.source(value.at), ...contentOf(value, slot, holder) }, conversionNotes(value, slot));
}

/** What autowiring gave a target, and why. `at` singles out one target among several in the value. */
export function describeAutowired(planned: ValuePlan, holder: DescribedBean, at?: Place): Shown {
  if (planned.kind === 'lazy') {
    const shown = describeAutowired(planned.value, holder, at);
    return withNotes(shown, ['through a proxy, which gets the bean when it is first used']);
  }
  if (planned.kind === 'provider') return { value: `a provider of ${describeType(planned.of)}`, notes: ['autowired'] };
  const chosen = referencesIn(planned).filter((each) => each.reason !== undefined && (!at || isSamePlace(each.at, at)));
  const notes = autowiringNotes(chosen[0]);
  if (planned.kind === 'autowire') notes.push('a bean whose type shows only once it is built may change this');
  const settled = planned.kind === 'autowire' ? planned.provisional : planned;
  const items = chosen.map(({ name }) => ({ value: name, bean: holder.beanName(name) }));
  if (items.length === 1) return { ...items[0]!, notes };
  if (items.length > 1) {
    return { value: counted(items.length, 'bean'), notes, children: items.map((item) => ({ label: '-', ...item })) };
  }
  const isBuiltIn = settled.kind === 'constant' && settled.value !== undefined;
  return { value: isBuiltIn ? "the container's own" : 'no bean', notes };
}

function contentOf(value: Value, slot: ValueSlot, holder: DescribedBean): Shown {
  switch (value.kind) {
    case 'text': {
      const shown = showText(value.text, value.origin, slot.isSecret);
      return shown.value === MASK ? shown : { ...shown, value: JSON.stringify(shown.value) };
    }
    case 'constant':
      return { value: slot.isSecret && value.value !== null ? MASK : constantText(value.value) };
    case 'typed': {
      const shown = contentOf(value.value, slot, holder);
      return value.value.kind === 'text' ? { ...shown, value: `${shown.value} as ${value.type}` } : shown;
    }
    case 'ref':
    case 'idref': {
      const { value: name, notes } = showText(value.name, value.origin, false);
      const asName = value.kind === 'idref' ? ['its name, not the bean'] : [];
      const ofParent = value.kind === 'ref' && value.toParent ? ['from the parent context'] : [];
      const bound = value.kind === 'ref' && value.method ? [`its method ${masked(value.method.name)}(), bound`] : [];
      return { value: name, bean: holder.beanName(value.name), notes: [...notes, ...asName, ...ofParent, ...bound] };
    }
    case 'export': {
      const shown = showText(value.name, value.origin, false);
      return { ...shown, value: `${value.isFunction ? 'function' : 'export'} ${shown.value}` };
    }
    case 'bean':
      return holder.describeInner(value, slot.innerBeans.get(value), slot.isSecret);
    case 'list':
    case 'set':
      return {
        value: `${value.kind} of ${value.items.length}`,
        children: value.items.map((item) => ({ label: '-', ...describePart(item, slot, holder) })),
      };
    case 'map':
    case 'props':
    case 'object':
      return {
        value: `${value.kind} of ${value.entries.length}`,
        children: value.entries.map(([key, item]) => describeEntry(key, item, slot, holder)),
      };
    case 'autowired':
      return describeAutowired(slot.planned, holder, value.at);
    case 'element':
      return { value: `<${value.element.$element}>` };
  }
}

function describeEntry(key: Value, item: Value, slot: ValueSlot, holder: DescribedBean): DefinitionEntry {
  const plainKey = key.kind === 'typed' ? key.value : key;
  if (plainKey.kind !== 'text' && plainKey.kind !== 'constant') {
    const halves = [
      { label: 'key', ...describePart(key, slot, holder) },
      { label: 'value', ...describePart(item, slot, holder) },
    ];
    return { label: '-', value: 'entry', children: halves };
  }
  const text = plainKey.kind === 'text' ? plainKey.text : constantText(plainKey.value);
  const label = showText(text, plainKey.kind === 'text' ? plainKey.origin : undefined, false);
  const shown = describePart(item, { ...slot, isSecret: slot.isSecret || looksSecret(text) }, holder);
  return { label: label.value, ...shown, notes: [...label.notes, ...(shown.notes ?? [])] };
}

/** What code has put in a definition is only named, since it may hold anything. */
function constantText(value: unknown): string {
  if (typeof value === 'function') return `function ${value.name}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function isSamePlace(a: Place | undefined, b: Place): boolean {
  return a?.start === b.start && a.source.file === b.source.file;
}
