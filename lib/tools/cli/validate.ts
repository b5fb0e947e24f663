import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { turnOffOptimizer } from '../../core/classes/process/engine.js';
import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { failure, messageOf } from '../../core/diagnostics/beans-error.js';
import { printable } from '../../core/diagnostics/render.js';
import { hasBuild } from '../project/java/find-root.js';
import { ProjectSettings } from '../project/settings.js';
import type { ReportFormat } from '../validate/formats.js';
import type { checkInTurn } from '../validate/jobs/jobs.js';
import type { ValidateOptions } from '../validate/options.js';
import type { Rule } from '../validate/rule.js';
import { isLevel, LEVELS } from '../validate/severities.js';
import {
  analysisOptionsOf,
  javaEncodingOption,
  knownBeanOption,
  withAnalysisFlags,
  type AnalysisFlags,
} from './analysis-flags.js';
import { addItem, addList } from './common-flags.js';
import { paintFor, withOutputAside } from './output.js';
import { orUsualFile, USUAL_DEFAULT } from './usual-file.js';

interface ValidateFlags extends AnalysisFlags {
  readonly format: ReportFormat;
  readonly strict?: boolean;
  readonly quiet?: boolean;
  readonly maxWarnings?: number;
  readonly severity?: ValidateOptions['severities'];
  readonly reportUnusedSuppressions?: boolean;
  readonly each?: boolean;
  readonly allProfiles?: boolean;
  readonly knownBean?: readonly string[];
  readonly ignore?: readonly string[];
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly force?: boolean;
  readonly rules?: readonly string[];
  readonly java?: readonly string[];
  readonly javaEncoding?: string;
  readonly describeClasses?: boolean;
  readonly tsc?: boolean;
  readonly verbose?: boolean;
  readonly watch?: boolean;
}

const FORMAT_NAMES: readonly ReportFormat[] = ['text', 'json', 'sarif', 'github', 'junit'];

export function defineValidate(program: Command): void {
  withAnalysisFlags(program.command('validate'))
    .description('find all that would make a start fail, without building a bean')
    .argument(
      '[files...]',
      `bean files, which form one context, or folders or patterns that hold them ${USUAL_DEFAULT}`,
    )
    .addOption(new Option('--format <name>', 'how to print the findings').choices(FORMAT_NAMES).default('text'))
    .option('--strict', 'fail on warnings too')
    .option('--max-warnings <count>', 'fail on more warnings than this', toCount)
    .option('--severity <code=level>', `give the findings of a code one of ${LEVELS.join(', ')}`, addSeverity)
    .option('--quiet', 'print only the findings that fail the check')
    .option('--report-unused-suppressions', 'warn of comments and ignored codes that hide no finding')
    .option('--each', 'check each file by itself')
    .option('--all-profiles', 'check with no profile, and with each that the files name')
    .addOption(knownBeanOption())
    .option('--ignore <code>', 'do not report findings of this code', addList)
    .option('--baseline <file>', "accept the findings in this file; outside CI, a missing one is written with today's")
    .option('--update-baseline', 'write the baseline anew')
    .option('--force', 'let --update-baseline replace a file that is no baseline')
    .option('--rules <module>', 'a module whose default export is a rule of your own, or a list of them', addItem)
    .option('--java <dir>', 'check the classes, setters and methods against these Java sources', addItem)
    .addOption(javaEncodingOption())
    .option('--describe-classes', 'read the classes from their source, and run none of your code')
    .option('--tsc', "have the project's TypeScript compiler check the wiring too")
    .option('--verbose', 'print the modules, applications and contexts that were found')
    .option('--watch', 'check again whenever a file changes')
    .action(validate);
}

async function validate(named: string[], flags: ValidateFlags, command: Command): Promise<void> {
  const files = named.length === 0 && isProjectFolder() ? ['.'] : orUsualFile(named, command);
  if (flags.updateBaseline && flags.baseline === undefined) command.error('error: --update-baseline needs --baseline');
  const watching = flags.watch ? await import('./validate-watch.js') : undefined;
  if (watching && !watching.isWatchedRun()) return watching.watch(files, flags.baseline);

  // Over many small files no function runs long, so optimising them costs a fifth of the time and gains nothing.
  if (flags.each) turnOffOptimizer();
  const [{ validateFiles }, { FORMATS }, { fails }] = await Promise.all([
    import('../validate/validate.js'),
    import('../validate/formats.js'),
    import('../validate/report.js'),
  ]);
  const report = await withOutputAside(async () =>
    validateFiles(files, await validateOptions(flags), await threadsFor(flags)),
  );
  const isStrict = flags.strict ?? false;
  const options = {
    paint: paintFor(process.stdout),
    isStrict,
    version: command.parent?.version() ?? '',
    locations: files,
  };
  const java = flags.java && (await import('../validate/java/java-rule.js'));
  const whole = java ? java.withJavaChecked(report, flags.classpath !== undefined) : report;
  const failing = report.diagnostics.filter((finding) => fails(finding, isStrict));
  const shown = flags.quiet ? { ...whole, diagnostics: failing } : whole;
  // Standard output may be JSON or SARIF, and stays so.
  if (flags.verbose) process.stderr.write(`${report.model?.map(printable).join('\n')}\n\n`);
  process.stdout.write(`${FORMATS[flags.format](shown, options)}\n`);
  process.exitCode = failing.length > 0 ? 1 : 0;
  await watching?.tellWatcher([...report.inputs, ...(flags.rules ?? []).map((each) => resolve(each))]);
  // A module of the user's may have left a timer or a connection open.
  exitWhenFlushed();
}

/** One that says by itself which files belong together. */
function isProjectFolder(): boolean {
  return new ProjectSettings().contextsIn(resolve()).length > 0 || (hasBuild(resolve()) && !existsSync('package.json'));
}

/** The user's classes and rules stay in one thread. */
async function threadsFor({ each, classes, rules, java, tsc }: ValidateFlags): Promise<typeof checkInTurn | undefined> {
  if (!each || classes !== false || rules || java || tsc) return undefined;
  return (await import('../validate/jobs/threads.js')).checkInThreads;
}

async function validateOptions(flags: ValidateFlags): Promise<ValidateOptions> {
  const {
    each,
    allProfiles,
    knownBean: knownBeans,
    ignore,
    baseline,
    updateBaseline,
    force,
    describeClasses,
    tsc,
  } = flags;
  return {
    ...analysisOptionsOf({ ...flags, classes: flags.classes ?? (flags.java && false) }),
    ...{ each, allProfiles, knownBeans, ignore, baseline, updateBaseline, force, describeClasses, tsc },
    javaEncoding: flags.javaEncoding,
    severities: flags.severity,
    maxWarnings: flags.maxWarnings,
    reportUnusedSuppressions: flags.reportUnusedSuppressions,
    rules: (await Promise.all([...(flags.rules ?? []).map(importRules), javaRules(flags)])).flat(),
  };
}

function toCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It takes a whole number.');
}

function addSeverity(text: string, earlier: ValidateOptions['severities']): ValidateOptions['severities'] {
  const [, code, level] = /^(.+)=(.*)$/.exec(text) ?? [];
  if (code && isLevel(level)) return { ...earlier, [code]: level };
  throw new InvalidArgumentError(`It takes a code, "=" and one of ${LEVELS.join(', ')}.`);
}

async function javaRules({ java, javaEncoding, classpath }: ValidateFlags): Promise<Rule[]> {
  return java ? [await (await import('../validate/java/java-rule.js')).javaRule(java, javaEncoding, classpath)] : [];
}

async function importRules(path: string): Promise<Rule[]> {
  try {
    const module = (await import(pathToFileURL(path).href)) as { default?: unknown };
    const rules = [module.default].flat();
    if (rules.every((rule) => typeof rule === 'function')) return rules as Rule[];
    throw new Error('its default export is neither a function nor a list of functions');
  } catch (cause) {
    throw failure('rule-failed', undefined, { message: `the rules in ${path} cannot be used: ${messageOf(cause)}` });
  }
}
