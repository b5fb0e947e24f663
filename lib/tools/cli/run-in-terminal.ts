// Runs an application as a program: for `beanwire run`, and for a compiled module that is started by itself.
import type { ApplicationOptions } from '../../assembly/application/run-application.js';
import type { ApplicationContext } from '../../core/context/application-context.js';
import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { exitCodeOf, launch, portInUse, type Application } from '../../extensions/boot/index.js';
import { printDiagnostics, printFailure } from './output.js';
import { reportSlowStart, reportTimings } from './start-progress.js';
import { BeansError } from '../../core/diagnostics/beans-error.js';

interface Watching {
  tellOfInputs(context: ApplicationContext): Promise<void>;
}

/** `create` is given the options that make the run speak to the terminal. */
export async function runInTerminal(
  create: (options: ApplicationOptions) => Application,
  flags: { readonly verbose?: boolean | undefined },
  watching?: Watching,
): Promise<void> {
  const report = flags.verbose ? await import('./run-report.js') : undefined;

  let stopReporting: (() => void) | undefined;
  const settle = async (context: ApplicationContext | undefined): Promise<void> => {
    if (!stopReporting || !context) return;
    stopReporting();
    stopReporting = undefined;
    report?.printReport(context);
    await watching?.tellOfInputs(context);
  };
  const contextPrepared = (context: ApplicationContext): void => {
    if (flags.verbose) reportTimings(context);
    stopReporting = reportSlowStart(context);
  };
  // A server that is told to listen after the start fails by itself.
  const printUncaught = (thrown: unknown): void => {
    const diagnostic = portInUse(thrown);
    if (diagnostic) application.log.failure(new BeansError([diagnostic]), printFailure);
    application.log.failure(thrown, printFailure);
  };
  const application = create({
    printWarning: (warning) => printDiagnostics([warning]),
    runListeners: [{ contextPrepared, started: settle, failed: settle }],
  });
  try {
    await settle(await launch(application, printUncaught));
  } catch (thrown) {
    application.log.failure(thrown, printFailure);
    process.exitCode = exitCodeOf(thrown);
    // A timer that a bean left must not keep a failed run alive.
    exitWhenFlushed();
  }
}
