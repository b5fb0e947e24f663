import { distinct, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { predictedAdvice } from '../../analysis/advice-report.js';

/** Advice is matched to beans only as they are built, so linking misses its faults and idle pointcuts. */
export async function faultyAdvice(analysis: Analysis): Promise<Iterable<Diagnostic>> {
  const prediction = await predictedAdvice(analysis);
  if (!prediction) return [];
  const { unmatchedPointcuts } = await import('./unmatched-pointcuts.js');
  const { linker } = analysis;
  return distinct([
    ...prediction.faults,
    ...(linker.ignoresUnknownClasses ? [] : unmatchedPointcuts(prediction, linker)),
  ]);
}
