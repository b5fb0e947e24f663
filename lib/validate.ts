import type { ValidateOptions } from './tools/validate/options.js';
import type { Finding } from './tools/validate/report.js';

export type { Analysis } from './tools/analysis.js';
export type { Rule, RuleFinding } from './tools/validate/rule.js';
export type { Finding, ValidateOptions };

/** All that would make a start fail, and the traps that would not. It builds no bean. Bad input is a finding. */
export async function validate(locations: string | readonly string[], options?: ValidateOptions): Promise<Finding[]> {
  const { validateFiles } = await import('./tools/validate/validate.js');
  return [...(await validateFiles([locations].flat(), options)).diagnostics];
}
