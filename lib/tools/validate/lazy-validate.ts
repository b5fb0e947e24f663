import type { ValidateOptions } from './options.js';
import type { Finding } from './report.js';

export type { Analysis } from '../analysis.js';
export type { Rule, RuleFinding } from './rule.js';
export type { Finding, ValidateOptions };

/** All that would make a start fail, and the traps that would not. It builds no bean. Bad input is a finding. */
export async function validate(locations: string | readonly string[], options?: ValidateOptions): Promise<Finding[]> {
  const { validateFiles } = await import('./validate.js');
  return [...(await validateFiles([locations].flat(), options)).diagnostics];
}
