// The one verdict on a configuration. Every tool shows it, and none judges by itself.
import { distinct, maskDiagnostic, note, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { analyze, type Analysis } from '../../analysis.js';
import { inputsOf } from '../../inputs.js';
import { withExemptions } from '../exemptions.js';
import type { ValidateOptions } from '../options.js';
import { inactiveProfiles, outOfReach } from './skipped-checks.js';
import type { ContextVerdict } from '../report.js';
import { underAllProfiles } from './all-profiles.js';
import { applyRules } from '../rules.js';
import { suppressions } from './suppressions.js';
import { evaluateValues } from './evaluate-values.js';

/** On the files as one context: under the profiles of `options` or, with `allProfiles`, under each that the files name. */
export function verdictOn(files: readonly string[], options: ValidateOptions): Promise<ContextVerdict> {
  const judge = async (each: ValidateOptions): Promise<ContextVerdict> =>
    verdictOnAnalysis(await analyze(files, each), each);
  if (!options.allProfiles) return judge(options);
  return underAllProfiles((further) => judge({ ...options, profiles: [...(options.profiles ?? []), ...further] }));
}

/** The same under one set of profiles, for a tool that goes on to read the analysis. */
export async function verdictOnAnalysis(analysis: Analysis, options: ValidateOptions): Promise<ContextVerdict> {
  return verdictOnDiagnostics(analysis, [...analysis.diagnostics, ...(await evaluateValues(analysis))], options);
}

/** For a caller that has itself judged some of what the analysis found, and gives the rest. */
export async function verdictOnDiagnostics(
  analysis: Analysis,
  diagnostics: readonly Diagnostic[],
  options: ValidateOptions,
): Promise<ContextVerdict> {
  const { registry, environment } = analysis;
  const hasChosenProfiles = options.allProfiles === true || environment.getActiveProfiles().length > 0;
  const compiled = options.tsc ? await (await import('../tsc/check-wiring.js')).checkWiring(analysis) : undefined;
  const profiles = registry.profileUses.map(({ expression, isActive }) => ({ expression, isActive }));
  const mask = environment.secrets.mask();
  const all = distinct([
    ...(analysis.classesWereUsed || options.classes === false ? [] : [javaClasses()]),
    ...withExemptions(
      { ...analysis, diagnostics },
      {
        knownBeans: options.knownBeans ?? [],
        hasChosenProfiles,
        hasClasspath: options.classpath !== undefined,
      },
    ),
    ...(await applyRules(analysis, options.rules)),
    ...(compiled?.findings ?? []),
  ]).map((each) => maskDiagnostic(each, mask));
  const isOff = suppressions(options.ignore ?? [], analysis);
  return {
    findings: all.filter((finding) => !isOff(finding)),
    ignored: all.filter(isOff),
    files: analysis.files,
    inputs: inputsOf(analysis),
    beans: registry.getBeanDefinitionCount(),
    skipped: [
      ...outOfReach(analysis),
      ...(options.allProfiles ? [] : inactiveProfiles(profiles, 'they are not active; --all-profiles checks each')),
      ...(compiled?.skipped ?? []),
    ],
    profiles,
  };
}

function javaClasses(): Diagnostic {
  return note('java-classes', undefined, {
    message: "the classes are Java's, so all is checked that needs no class",
    hint: 'if they have been ported, say where they are with --classes PACKAGE=PATH; else --no-classes ends this note',
  });
}
