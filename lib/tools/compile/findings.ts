import { isError, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../analysis.js';
import type { ContextVerdict } from '../validate/report.js';
import type { ReadBeanFiles } from '../project/reachable-files.js';

/** A property or a resource that is missing here may be there when the module starts. */
const LEFT_TO_START = ['unresolved-placeholder', 'missing-resource'];

/** The errors and warnings of the verdict that no deployment can mend. Imports are fixed, so their errors all stand. */
export function findingsWhenCompiling(analysis: Analysis, verdict: ContextVerdict, files: ReadBeanFiles): Diagnostic[] {
  const isOfImport = ({ code, file, line }: Diagnostic): boolean =>
    file === undefined
      ? code === 'missing-resource'
      : files.faults.some((each) => each.file === file && each.line === line);
  const others = verdict.findings
    .filter((each) => each.severity !== 'note' && !LEFT_TO_START.includes(each.code) && !isOfImport(each))
    .map((each) => (each.hint?.includes('--known-bean') ? { ...each, hint: 'define it, or name its file too' } : each));
  return [...analysis.diagnostics.filter((each) => isError(each) && isOfImport(each)), ...others];
}
