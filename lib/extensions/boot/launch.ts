// The steps of a run, in Spring Boot's order.
import {
  BeansError,
  ContextClosedEvent,
  ContextControl,
  messageOf,
  warning,
  type ApplicationContext,
} from '../../extension.js';
import type { Application, Switches } from './application.js';
import { ApplicationArguments } from './arguments.js';
import * as events from './events.js';
import { analyzeFailure } from './failures.js';
import { printBanner, printStarted } from './greeting.js';
import { callHook, hooksOf } from './hooks.js';
import { fillContext } from './prepare-context.js';
import { prepareEnvironment } from './prepare-environment.js';
import { RunListeners } from './run-listeners.js';
import { callRunners, generateExitCode, hasExitCodeGenerators, hasRunners } from './runners.js';
import { switchesOf } from './switches.js';

/** `onCloseFailure` is given where the application is the whole program. It prints what the shutdown hook meets. */
export function launch(
  application: Application,
  onCloseFailure?: (error: unknown) => void,
): Promise<ApplicationContext> {
  return new Launch(application, onCloseFailure).run();
}

class Launch {
  readonly #began = process.uptime();
  readonly #application: Application;
  readonly #onCloseFailure: ((error: unknown) => void) | undefined;
  readonly #listeners: RunListeners;
  readonly #args: ApplicationArguments;
  #context: ApplicationContext | undefined;
  #haveRunnersRun = false;

  constructor(application: Application, onCloseFailure: ((error: unknown) => void) | undefined) {
    this.#application = application;
    this.#onCloseFailure = onCloseFailure;
    this.#listeners = new RunListeners(application.interestOf);
    this.#args = new ApplicationArguments(application.options.args ?? process.argv.slice(2));
  }

  async run(): Promise<ApplicationContext> {
    // Until the definitions show whether a bean is to take the messages.
    this.#application.log.hold();
    try {
      const switches = await this.#prepareEnvironment();
      if (switches.banner) await printBanner(this.#application);
      const context = this.#application.createContext(switches);
      this.#context = context;
      await this.#prepareContext(context, switches);
      await this.#start(context, switches);
      return context;
    } catch (thrown) {
      if (this.#context && wasStopped(this.#context, thrown)) return this.#context;
      throw await this.#fail(thrown);
    } finally {
      this.#application.log.release();
    }
  }

  async #prepareEnvironment(): Promise<Switches> {
    const { options, environment } = this.#application;
    await this.#listeners.admit(options, this.#args);
    for (const each of await prepareEnvironment(this.#application, this.#args)) this.#application.warn(each);
    await this.#listeners.admit(await this.#application.discoverHooks(), this.#args);
    const event = new events.ApplicationEnvironmentPreparedEvent(this.#args, environment);
    await this.#listeners.announce(event, 'environmentPrepared', environment);
    return switchesOf(environment, options);
  }

  async #prepareContext(context: ApplicationContext, switches: Switches): Promise<void> {
    const listeners = this.#listeners;
    for (const initializer of hooksOf('initializers', listeners.groups)) {
      await callHook('an initializer', () => initializer.initialize(context));
    }
    const initialized = new events.ApplicationContextInitializedEvent(this.#args, context);
    await listeners.announce(initialized, 'contextPrepared', context);
    fillContext(context, this.#application, this.#args, switches);
    await new ContextControl(context).whenRead();
    listeners.attendTo(context);
    await listeners.announce(new events.ApplicationPreparedEvent(this.#args, context), 'contextLoaded', context);
  }

  /** A bean, a listener or a signal may close the context at any point, which ends the run. */
  async #start(context: ApplicationContext, switches: Switches): Promise<void> {
    const control = new ContextControl(context);
    const isOpen = (): boolean => control.state === 'active';
    if (switches.registerShutdownHook) this.#registerShutdownHook(context);
    await context.refresh();
    if (!isOpen()) return;
    if (switches.registerShutdownHook && hasExitCodeGenerators(context)) setExitCodeOnClose(context);
    if (switches.logStartupInfo) printStarted(context, (process.uptime() - this.#began) * 1000);
    await this.#listeners.announce(new events.ApplicationStartedEvent(this.#args, context), 'started', context);
    if (isOpen()) await callRunners(context, this.#args);
    this.#haveRunnersRun = true;
    if (isOpen())
      await this.#listeners.announce(new events.ApplicationReadyEvent(this.#args, context), 'ready', context);
  }

  #registerShutdownHook(context: ApplicationContext): void {
    const control = new ContextControl(context);
    control.registerShutdownHook({
      onFailure: this.#onCloseFailure,
      ownsProcess: this.#onCloseFailure !== undefined,
      // Early in the refresh any bean may turn out to be a runner.
      hasUnfinishedJob: () => !this.#haveRunnersRun && (!control.knowsAllBeans || hasRunners(context)),
    });
  }

  /** What goes wrong from here on is only a warning, so that it does not hide the failure itself. */
  async #fail(thrown: unknown): Promise<unknown> {
    const { warn } = this.#application;
    const context = this.#context;
    const mention = (fault: unknown): void => {
      if (!(fault instanceof BeansError))
        return warn(warning('handler-failed', undefined, { message: messageOf(fault) }));
      for (const each of fault.diagnostics) warn({ ...each, severity: 'warning' });
    };
    const analyzed = await analyzeFailure(thrown, hooksOf('failureAnalyzers', this.#listeners.groups), warn);
    const error = this.#application.environment.maskError(analyzed);
    const event = new events.ApplicationFailedEvent(this.#args, context, error);
    await this.#listeners.announce(event, 'failed', context, error).catch(mention);
    await context?.close().catch(mention);
    return error;
  }
}

/** A signal during the start is a wish to stop, not a failure. */
function wasStopped(context: ApplicationContext, thrown: unknown): boolean {
  if (new ContextControl(context).state !== 'closed' || !(thrown instanceof BeansError)) return false;
  return thrown.diagnostics.every(({ code }) => code === 'context-closed');
}

function setExitCodeOnClose(context: ApplicationContext): void {
  context.addApplicationListener(async (event) => {
    // A parent hears of its children's closing too.
    const code = event.source === context ? await generateExitCode(context) : 0;
    if (code !== 0) process.exitCode = code;
  }, ContextClosedEvent);
}
