// What reading files turns up besides definitions. The registry keeps it for the class registry and for `validate`.
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import type { Definition } from './definition.js';

export interface ClassMapping {
  readonly package: string;
  readonly path: string;
  readonly at: Place | undefined;
}

export interface Overriding {
  readonly name: string;
  readonly earlier: Definition;
  readonly later: Definition;
}

export interface ProfileUse {
  readonly expression: string;
  /** Whether the beans under it were read. */
  readonly isActive: boolean;
  readonly at: Place | undefined;
}

export interface ConditionOutcome {
  /** What the conditions stand on, in words. */
  readonly subject: string;
  /** The bean's name, where that is a bean with one. */
  readonly name: string | undefined;
  readonly holds: boolean;
  /** Each that held, or the one that did not. */
  readonly reasons: readonly string[];
  readonly at: Place | undefined;
}

export interface AutoConfiguration {
  /** The caller has ruled it out, whatever a class asks for. */
  readonly isOff?: boolean;
  readonly exclude: string[];
  readonly outcomes: { readonly name: string; readonly isApplied: boolean }[];
}

/** A file that is imported twice gives each of its definitions twice. */
export function isReadAgain({ at: first }: Definition, { at: second }: Definition): boolean {
  return first !== undefined && first.start === second?.start && first.source.file === second.source.file;
}

export function overridingForbidden({ name, earlier, later }: Overriding): BeansError {
  return failure('duplicate-name', later.at, {
    message: `a bean named "${name}" is already defined, and overriding is turned off`,
    subject: name,
    related: [{ message: 'the earlier definition', at: earlier.at }],
    hint: isReadAgain(earlier, later) ? 'this file is read twice: import it once' : 'rename one of them',
  });
}
