import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { adviceReportOf } from '../../analysis/advice-report.js';

/** Advice is matched to beans only as they are built, so linking misses its faults and idle pointcuts. */
export async function faultyAdvice(analysis: Analysis): Promise<Iterable<Diagnostic>> {
  return (await adviceReportOf(analysis))?.diagnostics ?? [];
}
