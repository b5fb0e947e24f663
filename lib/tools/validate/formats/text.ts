import { renderDiagnostic, type Paint } from '../../../core/diagnostics/render.js';
import type { Report } from '../report.js';
import { summaryLines } from './summary.js';

export function toText({ diagnostics, summary }: Report, { paint }: { readonly paint: Paint }): string {
  const [totals, ...rest] = summaryLines(summary);
  const findings = diagnostics.map((each) => renderDiagnostic(each, paint));
  return [...findings, [paint('bold', totals!), ...rest].join('\n')].join('\n\n');
}
