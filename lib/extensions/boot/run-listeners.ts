import { ContextControl, type ApplicationContext } from '../../extension.js';
import type { Application } from './application.js';
import type { ApplicationArguments } from './arguments.js';
import { ApplicationStartingEvent, type ApplicationRunEvent } from './events.js';
import { callHook, HOOK_KINDS, hooksOf, type ApplicationRunListener, type Hooks } from './hooks.js';

type RunStep = keyof ApplicationRunListener;

/** Tells of each step of a run: its event to the listeners, and then the step itself to the run listeners. */
export class RunListeners {
  readonly groups: Hooks[] = [];
  readonly #interestOf: Application['interestOf'];

  constructor(interestOf: Application['interestOf']) {
    this.#interestOf = interestOf;
  }

  /** Those who come late, as packages do, still hear that the run is starting. */
  async admit(hooks: Hooks, args: ApplicationArguments): Promise<void> {
    // `hooksOf` refuses what is no hook, which is better done now than when its turn comes.
    for (const kind of HOOK_KINDS) hooksOf(kind, [hooks]);
    this.groups.push(hooks);
    await this.#tell([hooks], new ApplicationStartingEvent(args), 'starting', []);
  }

  announce<S extends RunStep>(
    event: ApplicationRunEvent,
    step: S,
    ...args: Parameters<NonNullable<ApplicationRunListener[S]>>
  ): Promise<void> {
    return this.#tell(this.groups, event, step, args);
  }

  /** From now on the listeners hear the context's own events too. */
  attendTo(context: ApplicationContext): void {
    for (const listener of hooksOf('listeners', this.groups)) context.addApplicationListener(listener);
  }

  async #tell(groups: readonly Hooks[], event: ApplicationRunEvent, step: RunStep, args: unknown[]): Promise<void> {
    const context =
      step === 'started' || step === 'ready' || step === 'failed' ? (args[0] as ApplicationContext) : undefined;
    const isPublished = context && new ContextControl(context).state === 'active';
    for (const listener of hooksOf('listeners', groups)) {
      const interest = this.#interestOf(listener, event);
      // The context delivers it to each listener that asks for it.
      if (interest === 'other' || (interest === 'this' && isPublished)) continue;
      await callHook(`a listener of ${event.constructor.name}`, () => listener.onApplicationEvent(event as never));
    }
    if (isPublished) await context.publishEvent(event);
    for (const listener of hooksOf('runListeners', groups)) {
      await callHook(`${step}() of a run listener`, () =>
        (listener as Record<RunStep, ((...args: unknown[]) => unknown) | undefined>)[step]?.(...args),
      );
    }
  }
}
