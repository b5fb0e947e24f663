// The events of a run, in their order. The source of each is the run's arguments.
import { ApplicationEvent, NEEDS_ASKING_FOR, type ApplicationContext, type Environment } from '../../extension.js';
import type { ApplicationArguments } from './arguments.js';

export abstract class ApplicationRunEvent extends ApplicationEvent<ApplicationArguments> {
  static override readonly name: string = 'ApplicationRunEvent';

  static {
    Object.defineProperty(this.prototype, NEEDS_ASKING_FOR, { value: true });
  }

  getArgs(): string[] {
    return this.source.getSourceArgs();
  }
}

abstract class EventWithContext<Context = ApplicationContext> extends ApplicationRunEvent {
  readonly context: Context;

  constructor(args: ApplicationArguments, context: Context) {
    super(args);
    this.context = context;
  }

  getApplicationContext(): Context {
    return this.context;
  }
}

export class ApplicationStartingEvent extends ApplicationRunEvent {
  static override readonly name = 'ApplicationStartingEvent';
}

export class ApplicationEnvironmentPreparedEvent extends ApplicationRunEvent {
  static override readonly name = 'ApplicationEnvironmentPreparedEvent';
  readonly environment: Environment;

  constructor(args: ApplicationArguments, environment: Environment) {
    super(args);
    this.environment = environment;
  }

  getEnvironment(): Environment {
    return this.environment;
  }
}

/** The initializers have run, and no source is read yet. */
export class ApplicationContextInitializedEvent extends EventWithContext {
  static override readonly name = 'ApplicationContextInitializedEvent';
}

/** The sources are read, and no bean is built yet. */
export class ApplicationPreparedEvent extends EventWithContext {
  static override readonly name = 'ApplicationPreparedEvent';
}

/** The context is refreshed, and no runner is called yet. */
export class ApplicationStartedEvent extends EventWithContext {
  static override readonly name = 'ApplicationStartedEvent';
}

export class ApplicationReadyEvent extends EventWithContext {
  static override readonly name = 'ApplicationReadyEvent';
}

export class ApplicationFailedEvent extends EventWithContext<ApplicationContext | undefined> {
  static override readonly name = 'ApplicationFailedEvent';
  readonly error: unknown;

  constructor(args: ApplicationArguments, context: ApplicationContext | undefined, error: unknown) {
    super(args, context);
    this.error = error;
  }

  getException(): unknown {
    return this.error;
  }
}
