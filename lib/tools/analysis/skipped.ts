// What an analysis could not look at.
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';

export interface SkippedCheck {
  readonly checks: string;
  /** The beans, elements or profiles that they are about. */
  readonly names?: readonly string[];
  readonly reason: string;
}

/** A twin has only part of its Java class, so without the user's classes it is no measure either. */
const CLASS_FAULTS: readonly string[] = [
  'ambiguous-bean',
  'argument-count',
  'class-load-failed',
  'no-twin',
  'not-a-class',
  'not-a-factory',
  'read-only-property',
  'type-mismatch',
  'unknown-argument',
  'unknown-class',
  'unknown-method',
  'unknown-option',
  'unknown-property',
  'unsatisfied-dependency',
  'untyped-value',
];

export function withoutClassFaults(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ code }) => !CLASS_FAULTS.includes(code));
}

export function skippedChecks(facts: {
  classesWereUsed: boolean;
  wasAsked: boolean;
  postProcessorsNotRun: readonly string[];
  initializersNotRun: readonly string[];
  extensionsNotLoaded: readonly string[];
  codeNotRun: readonly string[];
  /** Absent where the classes were loaded. */
  undescribed: readonly string[] | undefined;
}): SkippedCheck[] {
  const skipped: SkippedCheck[] = [];
  if (!facts.classesWereUsed) {
    skipped.push({
      checks: 'classes, properties, methods, arguments, types and autowiring',
      reason: facts.wasAsked ? 'no classes were to be loaded' : "the classes are Java's",
    });
  }
  const isNotRun = facts.undescribed && 'none of your code is run';
  const named: [checks: string, names: readonly string[], reason: string][] = [
    [
      'the changes by the post-processors',
      facts.postProcessorsNotRun,
      isNotRun ?? 'they are not pure, or need a bean that is not',
    ],
    ['the changes by the initializers', facts.initializersNotRun, isNotRun ?? 'they are not pure'],
    [
      'what comes from the extensions',
      facts.extensionsNotLoaded,
      'none of your code is run unless --extension names it',
    ],
    ['what is decided by', facts.codeNotRun, 'none of your code is run'],
    ['the members of the classes', facts.undescribed ?? [], 'only running their modules would show them'],
  ];
  return [
    ...skipped,
    ...named.flatMap(([checks, names, reason]) => (names.length > 0 ? { checks, names, reason } : [])),
  ];
}
