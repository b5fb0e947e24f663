import { BeansError, messageOf } from './beans-error.js';
import { error, locationOf, maskDiagnostic, type Diagnostic } from './diagnostic.js';
import type { KnownSecrets } from './known-secrets.js';
import { writeTo, type Logger, type LogLevel, type LogRecord } from './logger.js';
import { maskError } from './mask-error.js';
import { printable, renderDiagnostic } from './render.js';
import { maskSecrets } from './secrets.js';
import type { Place } from './source.js';

export interface LogDetails {
  /** The bean that the message is about. */
  readonly bean?: string | undefined;
  readonly at?: Place | undefined;
  readonly hint?: string | undefined;
  /** What was thrown. */
  readonly error?: unknown;
}

interface LogOptions {
  readonly logger?: Logger | undefined;
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
  readonly printWarning?: ((warning: Diagnostic) => void) | undefined;
}

interface LogEntry {
  readonly records: readonly LogRecord[];
  /** Says the same on standard error. */
  readonly print: () => void;
}

const LEVELS = { error: 'error', warning: 'warn', note: 'info' } as const;
/** The subject of these is a bean. That of others may be a class, a key, or a bean that is not there. */
const ABOUT_A_BEAN = ['bean-failed', 'shutdown-timed-out'];
/** Past this many, messages no longer wait for a logger. */
const MOST_HELD = 1000;

/** Where the messages of a context and its extensions go: to the user's logger, or else to standard error. */
export class Log {
  readonly #secrets: KnownSecrets;
  readonly #options: LogOptions;
  #logger: Logger | undefined;
  #held: LogEntry[] | undefined;

  /** @internal */
  constructor(secrets: KnownSecrets, options: LogOptions) {
    this.#secrets = secrets;
    this.#options = options;
    this.#logger = options.logger;
  }

  info(code: string, message: string, details: LogDetails = {}): void {
    this.#say('info', code, message, details);
  }

  warn(code: string, message: string, details: LogDetails = {}): void {
    this.#say('warn', code, message, details);
  }

  error(code: string, message: string, details: LogDetails = {}): void {
    this.#say('error', code, message, details);
  }

  /** @internal */
  readonly warning = (diagnostic: Diagnostic, bean?: string): void => {
    const { onWarning, printWarning: print = printWarning } = this.#options;
    const masked = maskDiagnostic(diagnostic, this.#secrets.mask());
    if (onWarning) onWarning(masked);
    else
      this.#write({
        records: [{ ...recordOf(masked), ...(typeof bean === 'string' && { bean }) }],
        print: () => print(masked),
      });
  };

  /** @internal A BeansError gives a record for each of its diagnostics, and anything else one. */
  failure(thrown: unknown, print: (masked: unknown) => void): void {
    const error = maskError(thrown, this.#secrets.mask());
    const records: LogRecord[] =
      error instanceof BeansError
        ? error.diagnostics.map((each, index) => ({
            ...recordOf(each),
            ...(index === 0 && error.cause !== undefined && { error: error.cause }),
          }))
        : [{ ...recordOf(uncaught(error)), error }];
    this.#write({ records, print: () => print(error) });
  }

  /** @internal Keeps messages back for a logger that is still to be built. */
  hold(): void {
    this.#held ??= [];
  }

  /** @internal Writes what was kept back. */
  readonly release = (): void => {
    const held = this.#held ?? [];
    this.#held = undefined;
    process.off('exit', this.release);
    for (const entry of held) this.#write(entry);
  };

  /** @internal With no logger, it goes back to that of the options. */
  use(logger: Logger | undefined): void {
    this.#logger = logger ?? this.#options.logger;
    this.release();
  }

  #say(level: LogLevel, code: string, text: string, { bean, at, hint, error }: LogDetails): void {
    const mask = this.#secrets.mask();
    const record: LogRecord = {
      level,
      code,
      message: mask(maskSecrets(text)),
      ...locationOf(at),
      ...(bean !== undefined && { bean }),
      ...(hint !== undefined && { hint: mask(maskSecrets(hint)) }),
      ...(error !== undefined && { error: maskError(error, mask) }),
    };
    this.#write({ records: [record], print: () => printRecord(record) });
  }

  #write(entry: LogEntry): void {
    if (this.#held && this.#held.length < MOST_HELD) {
      // A program may end before its logger is there.
      if (this.#held.push(entry) === 1) process.on('exit', this.release);
      return;
    }
    const logger = this.#logger;
    if (!logger) return entry.print();
    // A logger that fails must neither lose the message nor fail the work that had something to say.
    try {
      for (const record of entry.records) void Promise.resolve(writeTo(logger, record)).catch(entry.print);
    } catch {
      entry.print();
    }
  }
}

function printWarning(warning: Diagnostic): void {
  process.stderr.write(`${renderDiagnostic(warning)}\n`);
}

function uncaught(thrown: unknown): Diagnostic {
  return error('uncaught-error', undefined, { message: messageOf(thrown) });
}

function printRecord({ level, error, ...rest }: LogRecord): void {
  const severity = level === 'warn' ? 'warning' : 'error';
  const lines = level === 'info' ? [printable(rest.message)] : [renderDiagnostic({ ...rest, severity })];
  if (error instanceof Error && error.stack) lines.push(...maskSecrets(error.stack).split('\n').map(printable));
  process.stderr.write(`${lines.join('\n')}\n`);
}

function recordOf({ severity, code, message, file, line, column, path, subject, hint }: Diagnostic): LogRecord {
  const bean = ABOUT_A_BEAN.includes(code) ? subject : path?.at(-1);
  return {
    level: LEVELS[severity],
    code,
    message,
    ...(file !== undefined && { file, line, column }),
    ...(bean !== undefined && { bean }),
    ...(hint !== undefined && { hint }),
  };
}
