// `--java`: holds the named files against the Java sources in the named folders.
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { openSourceFolders } from '../../project/java/source-folders.js';
import type { Report } from '../report.js';
import { JavaBeanTypes } from './bean-types.js';
import { checkClasses } from './check-classes.js';

/** A rule for `validate`. It says nothing where the answer may lie in a library, that is not among `jars`. */
export async function javaRule(
  folders: readonly string[],
  encoding?: string,
  jars?: readonly string[],
): Promise<(analysis: Analysis) => Iterable<Diagnostic>> {
  const java = await openSourceFolders(folders, { encoding, jars });
  return function* ({ linker, classesOfElements }) {
    yield* checkClasses(new JavaBeanTypes(linker.catalog, java), { autowiresConstructors: true, classesOfElements });
    yield* java.files.diagnostics;
  };
}

/** Corrects what a report says was not checked, once this rule has run. */
export function withJavaChecked(report: Report, hasClasspath: boolean): Report {
  const reason = `only your Java sources ${hasClasspath ? 'and the class path ' : ''}were read`;
  const rest = { checks: `autowiring and the classes of ${hasClasspath ? 'other ' : ''}libraries`, reason };
  const skipped = report.summary.skipped.map((each) => (each.checks.startsWith('classes,') ? rest : each));
  return { ...report, summary: { ...report.summary, skipped } };
}
