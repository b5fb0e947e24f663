import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { RuleFinding } from '../../core/extension/inspection.js';
import type { Analysis } from '../analysis.js';

export type { RuleFinding };

/** Looks at one context, whose beans are not built, and gives what it finds. */
export type Rule = (
  analysis: Analysis,
) => Iterable<RuleFinding | Diagnostic> | Promise<Iterable<RuleFinding | Diagnostic>>;
