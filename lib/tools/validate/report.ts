import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { SkippedCheck } from '../analysis.js';

export interface Finding extends Diagnostic {
  /** Where all profiles are checked: those that have this finding. `a+b` stands for both at once. */
  readonly profiles?: readonly string[];
}

/** What is wrong with one context. It is plain data, so it can pass between threads. */
export interface ContextVerdict {
  readonly findings: readonly Finding[];
  readonly ignored: readonly Diagnostic[];
  readonly files: readonly string[];
  readonly inputs: readonly string[];
  readonly beans: number;
  readonly skipped: readonly SkippedCheck[];
  /** Each profile expression in the files, and whether its beans were read. */
  readonly profiles: readonly { readonly expression: string; readonly isActive: boolean }[];
}

export interface Report {
  readonly diagnostics: readonly Finding[];
  readonly summary: Summary;
  /** Every bean file that was read. */
  readonly files: readonly string[];
  /** Every file that the findings depend on: property files and modules too. */
  readonly inputs: readonly string[];
  /** The contexts that were checked, and for a Java repository its modules, as lines of text. */
  readonly model?: readonly string[];
}

export interface Summary {
  readonly files: number;
  readonly beans: number;
  readonly errors: number;
  readonly warnings: number;
  readonly notes: number;
  /** Findings whose code is turned off. */
  readonly ignored: number;
  readonly baseline?: BaselineOutcome;
  /** The keys of placeholders that have no value here. */
  readonly keysToSupply: readonly string[];
  readonly skipped: readonly SkippedCheck[];
}

export interface BaselineOutcome {
  readonly file: string;
  readonly wasWritten: boolean;
  readonly accepted: number;
  /** Entries that match no finding any more. */
  readonly mended: number;
}

export function fails({ severity }: Diagnostic, isStrict: boolean): boolean {
  return severity === 'error' || (isStrict && severity === 'warning');
}
