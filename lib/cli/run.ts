import type { Command } from 'commander';
import { createContext } from '../defaults.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';
import { printDiagnostics, printFailure } from './output.js';
import { reportSlowStart, reportTimings } from './start-progress.js';

interface RunFlags extends CommonFlags {
  readonly verbose?: boolean;
  readonly parallel?: boolean;
}

export function defineRun(program: Command): void {
  withCommonFlags(program.command('run'))
    .description('start an application, and close it on SIGINT, on SIGTERM or when it has nothing left to do')
    .argument('<files...>', 'bean files in XML, YAML or JSON')
    .option('--parallel', 'let beans that do not need each other wait at the same time')
    .option('--verbose', 'list on standard error what starts and closes, and how long each took')
    .action(run);
}

async function run(files: string[], flags: RunFlags): Promise<void> {
  const context = createContext({
    ...optionsOf(flags),
    parallel: flags.parallel,
    onWarning: (warning) => printDiagnostics([warning]),
  });
  if (flags.verbose) reportTimings(context);
  const stopReporting = reportSlowStart(context);
  try {
    await context.load(files);
    await context.registerShutdownHook(printFailure).refresh();
  } catch (thrown) {
    // A signal during the start is a wish to stop, not a failure.
    const wasStopped = context.container.state === 'closed' && thrown instanceof BeansError;
    if (!wasStopped || thrown.diagnostics.some(({ code }) => code !== 'context-closed')) throw thrown;
  } finally {
    stopReporting();
  }
}
