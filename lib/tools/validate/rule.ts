import type { Diagnostic, Severity } from '../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../analysis.js';

/** What a rule may give in place of a whole diagnostic. It is placed at the bean, or at its property. */
export interface RuleFinding {
  readonly code: string;
  readonly message: string;
  /** A warning by default. */
  readonly severity?: Severity;
  readonly hint?: string;
  readonly bean?: string;
  readonly property?: string;
}

/** Looks at one context, whose beans are not built, and gives what it finds. */
export type Rule = (
  analysis: Analysis,
) => Iterable<RuleFinding | Diagnostic> | Promise<Iterable<RuleFinding | Diagnostic>>;
