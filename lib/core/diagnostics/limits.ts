import { failure, type BeansError } from './beans-error.js';
import { didYouMean } from './near-names.js';
import type { Place, Source } from './source.js';

/** Bounds on what input may cost. Each is far above what real files need. */
export interface Limits {
  /** Bytes in one file. */
  readonly fileSize: number;
  /** Elements, values or property lines in one file. Memory grows with these far more than with bytes. */
  readonly elements: number;
  /** Levels of elements or collections in one file, and of brackets in an expression or pointcut. */
  readonly nesting: number;
  /** Files in one chain of imports. */
  readonly importDepth: number;
  /** Characters that the entities of one XML file expand to. */
  readonly entityExpansion: number;
  /** Nodes that the aliases of one YAML file expand to. */
  readonly aliasExpansion: number;
  /** Characters that the placeholders of one text expand to. Those of all definitions together may have 50 times as many. */
  readonly placeholderExpansion: number;
  /** Inner beans that one inner bean copies from parents, and pointcuts that one pointcut takes in by name. */
  readonly referenceExpansion: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 64 * 1024 * 1024,
  elements: 2_000_000,
  nesting: 200,
  importDepth: 100,
  entityExpansion: 10_000_000,
  aliasExpansion: 2_000_000,
  placeholderExpansion: 1_000_000,
  referenceExpansion: 2000,
};

/** The given limits over the defaults. One that is `undefined` keeps its default. */
export function limitsOf({ limits = {} }: { readonly limits?: Partial<Limits> | undefined }): Limits {
  const given = Object.entries(limits).filter(([, limit]) => limit !== undefined);
  for (const [name, limit] of given) checkLimit(name, limit);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
}

/** A misspelt limit would go unheeded, and NaN would lift one. */
function checkLimit(name: string, limit: unknown): void {
  const names = Object.keys(DEFAULT_LIMITS);
  if (!names.includes(name)) {
    const hint = didYouMean(name, names) ?? `there are ${names.join(', ')}`;
    throw failure('invalid-option', undefined, { message: `no limit is named "${name}"`, subject: name, hint });
  }
  if (typeof limit === 'number' && limit > 0) return;
  throw failure('invalid-option', undefined, {
    message: `the limit "${name}" must be a number above 0`,
    subject: name,
  });
}

/** Counts the marks that can begin an element before anything is built, so that a refusal costs next to nothing. */
export function checkElementCount(source: Source, marks: RegExp, limits: Limits): void {
  if (source.text.length <= limits.elements) return;
  const search = new RegExp(marks, 'g');
  for (let count = 1; search.test(source.text); count++) {
    if (count <= limits.elements) continue;
    throw limitExceeded('elements', limits, source.place(search.lastIndex - 1), 'this file has too many elements');
  }
}

export function limitExceeded(limit: keyof Limits, limits: Limits, at: Place | undefined, what: string): BeansError {
  return failure('limit-exceeded', at, {
    message: `${what}: the limit is ${limits[limit]}`,
    subject: limit,
    hint: `if this is meant, raise it with --limit ${limit}=N, or the option limits.${limit}`,
  });
}
