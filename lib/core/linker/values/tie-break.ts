// Which of several beans of one type is taken, in the order of Spring since 6.2.
import type { Definition } from '../../definitions/definition.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Dependency } from '../plan.js';

/** The key in a definition's `meta` of its priority. Of several candidates, the lowest number wins. */
export const PRIORITY = 'jakarta.annotation.Priority';

export type TieOutcome =
  | { readonly winner: string; readonly reason: string }
  /** `which` tells what the rivals share, if they are only some of the candidates. */
  | { readonly winner?: undefined; readonly rivals: readonly string[]; readonly which: string };

/** `kind` is the type as a reason shows it. */
export function breakTie(
  names: readonly string[],
  catalog: Catalog,
  asked: Pick<Dependency, 'name' | 'qualifier'> = {},
  kind = '',
): TieOutcome {
  const all = `${names.length} of type ${kind}`;
  const having = (test: (definition: Definition | undefined) => unknown): string[] =>
    names.filter((name) => test(catalog.definitionOf(name)));
  const named = (wanted: string | undefined): string[] =>
    wanted === undefined ? [] : names.filter((name) => name === catalog.beanName(wanted));

  const primaries = having((each) => each?.primary);
  const localPrimaries = primaries.filter((name) => catalog.hasLocal(name));
  const lowest = Math.min(...names.map((name) => priorityOf(catalog.definitionOf(name))));
  // Several that pass a test with a `which` are an error. Several that pass any other go on to the next.
  const tests: [passed: string[], reason: string, which?: string][] = [
    [localPrimaries.length > 0 ? localPrimaries : primaries, `it is the primary one of ${all}`, ' primary ones'],
    [having((each) => !each?.fallback), `of ${all}, it alone is no fallback`],
    [named(asked.name), `of ${all}, it has the target's name`],
    [named(asked.qualifier), `of ${all}, it has the qualifier as its name`],
    [
      having((each) => lowest < Infinity && priorityOf(each) === lowest),
      `it has the highest priority of ${all}`,
      ' of the same priority',
    ],
    [having((each) => each?.defaultCandidate !== false), `of ${all}, it alone is a default candidate`],
  ];
  for (const [passed, reason, which] of tests) {
    if (passed.length === 1) return { winner: passed[0]!, reason };
    if (passed.length > 1 && which) return { rivals: passed, which };
  }
  return { rivals: names, which: '' };
}

function priorityOf(definition: Definition | undefined): number {
  const priority = Number.parseFloat(definition?.meta[PRIORITY] ?? '');
  return Number.isNaN(priority) ? Infinity : priority;
}
