import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { printable } from '../../../core/diagnostics/render.js';
import type { Report } from '../report.js';
import { committedPath, detailsOf } from './details.js';
import { summaryLines } from './summary.js';

/** Workflow commands, which GitHub Actions shows at the lines of a pull request. */
export function toGitHub({ diagnostics, summary }: Report): string {
  // The runner still obeys its older form of command, `##[…]`, anywhere in a line.
  const lines = summaryLines(summary).map((line) => line.replaceAll('##[', '## ['));
  return [...diagnostics.map(annotation), ...lines].join('\n');
}

function annotation(diagnostic: Diagnostic): string {
  const { severity, code, file, line, column } = diagnostic;
  const properties = Object.entries({ file: file && committedPath(file), line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}`);
  const message = detailsOf(diagnostic).join('\n').replace(/[%\n]/g, encodeURIComponent);
  return `::${severity === 'note' ? 'notice' : severity} ${properties.join(',')}::${message}`;
}
