import type { AmbientStore } from './ambient-store.js';
import type { BeanStore } from './bean-store.js';

/** The store that a caller has chosen for one scope, in place of that scope's current one. */
export interface ExplicitStore {
  readonly scope: string;
  readonly store: BeanStore;
  /** What it stands in for, and the visit to that in which the look-up began. */
  readonly ambient: AmbientStore | undefined;
  readonly visit?: object | undefined;
  /** The choice of a look-up that this one is made within. */
  readonly outer?: ExplicitStore | undefined;
}

/** The choices that hold in a look-up that begins now. */
export function enter(chosen: ExplicitStore | undefined, outer: ExplicitStore | undefined): ExplicitStore | undefined {
  if (!chosen) return outer;
  const { scope, store, ambient } = chosen;
  return { scope, store, ambient, visit: ambient?.visit(), outer: enter(chosen.outer, outer) };
}

/** The innermost choice for a scope, unless the code that runs has gone into another request or session since. */
export function choiceFor(scope: string, innermost: ExplicitStore | undefined): ExplicitStore | undefined {
  let choice = innermost;
  while (choice && choice.scope !== scope) choice = choice.outer;
  const visit = choice?.ambient?.visit();
  return visit === undefined || visit === choice?.visit ? choice : undefined;
}

export function choicesIn(innermost: ExplicitStore | undefined): ExplicitStore[] {
  return innermost ? [innermost, ...choicesIn(innermost.outer)] : [];
}
