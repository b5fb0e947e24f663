// The comment that tells each class's reader where it came from.
import { locationOf } from '../../../core/diagnostics/diagnostic.js';
import type { Draft } from '../classes/draft.js';

const MOST_BEANS_NAMED = 4;

export function describeClass(draft: Draft, shown: (file: string) => string): string[] {
  const { name, java, madeUpAs, beans } = draft;
  const [firstUse] = beans.values();
  const { file, line } = locationOf(firstUse);
  const use = beans.size > 0 ? `Beans: ${namesOf(draft).join(', ')}${file ? ` (${shown(file)}:${line})` : ''}.` : '';
  const advice = java ? undefined : draft.advice;
  const kind = java?.modifiers.has('abstract') ? 'the abstract class ' : '';
  const base = java?.superclass && !draft.superclass ? `, which extends ${java.superclass.name}` : '';
  let task = `TODO: port ${kind}${name}${base}.`;
  if (madeUpAs && beans.size <= 1) task = `TODO: this class is made up, as ${madeUpAs}.`;
  else if (advice) task = `TODO: replace ${name}. ${advice[0]!.toUpperCase()}${advice.slice(1)}.`;
  else if (draft.kind !== 'class') task = `From ${name}.`;
  return [java?.doc ?? '', task, use].filter(Boolean);
}

export function namesOf({ beans, simpleName }: Draft): string[] {
  const names = [
    ...new Set(
      [...beans.keys()].map((name) =>
        name.replace(/[\w.$]*?(\w+)#\d+/, (_, stem: string) => (simpleName.endsWith(stem) ? '(no id)' : stem)),
      ),
    ),
  ];
  return names.length > MOST_BEANS_NAMED
    ? [...names.slice(0, MOST_BEANS_NAMED - 1), `and ${names.length - MOST_BEANS_NAMED + 1} more`]
    : names;
}
