import { distinct, maskDiagnostic, note, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { analyze, type Analysis, type SkippedCheck } from '../../analysis.js';
import { inputsOf } from '../../inputs.js';
import { withExemptions } from '../exemptions.js';
import type { ValidateOptions } from '../options.js';
import { inactiveProfiles, outOfReach } from './skipped-checks.js';
import type { Finding } from '../report.js';
import { applyRules } from '../rules.js';
import { suppressions } from './suppressions.js';
import { failedTrials } from './evaluate-values.js';

export interface Checked {
  readonly findings: readonly Finding[];
  readonly ignored: readonly Diagnostic[];
  readonly files: readonly string[];
  readonly inputs: readonly string[];
  readonly beans: number;
  readonly skipped: readonly SkippedCheck[];
  /** Each profile expression in the files, and whether its beans were read. */
  readonly profiles: readonly { readonly expression: string; readonly isActive: boolean }[];
}

/** Checks the files as one context, under one set of profiles. */
export async function checkContext(files: readonly string[], options: ValidateOptions): Promise<Checked> {
  return checkAnalysis(await analyze(files, options), options);
}

export async function checkAnalysis(analysis: Analysis, options: ValidateOptions): Promise<Checked> {
  const { registry, environment } = analysis;
  const hasChosenProfiles = options.allProfiles === true || environment.getActiveProfiles().length > 0;
  const compiled = options.tsc ? await (await import('../tsc/check-wiring.js')).checkWiring(analysis) : undefined;
  const profiles = registry.profileUses.map(({ expression, isActive }) => ({ expression, isActive }));
  const diagnostics = [...analysis.diagnostics, ...(await failedTrials(analysis))];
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
