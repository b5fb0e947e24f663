// The user's logger, and the order in which each kind takes a message and its fields.
import type { Location } from './diagnostic.js';

export type LogLevel = 'info' | 'warn' | 'error';

/** One of Beanwire's own messages, with its secrets masked. */
export interface LogRecord extends Location {
  readonly level: LogLevel;
  readonly code: string;
  readonly message: string;
  readonly bean?: string;
  readonly hint?: string;
  /** What was thrown. */
  readonly error?: unknown;
}

/** A logger of pino or winston, `console`, or a function that takes each record. */
export type Logger = Readonly<Record<LogLevel, (...args: never[]) => unknown>> | ((record: LogRecord) => unknown);

type LevelMethods = Record<LogLevel, (...args: unknown[]) => unknown>;

export function isLogger(value: unknown): value is Logger {
  return typeof value === 'function' || hasLevels(value);
}

export function writeTo(logger: Logger, record: LogRecord): unknown {
  if (!hasLevels(logger)) return (logger as (record: LogRecord) => unknown)(record);
  const { level, message, error, ...fields } = record;
  // pino and bunyan take the fields first, and have a serializer for `err`.
  if (Symbol.for('pino.serializers') in logger || 'addSerializers' in logger) {
    return logger[level]({ ...fields, ...(error !== undefined && { err: error }) }, message);
  }
  // JSON would show nothing of an Error.
  const err = error instanceof Error ? { type: error.name, message: error.message, stack: error.stack } : error;
  const all = { ...fields, ...(err !== undefined && { err }) };
  // As a first argument, a text with "%s" in it would be taken for a format, and the fields for its values.
  if ('transports' in logger) return logger[level]({ ...all, message });
  return logger[level](logger === (console as object) ? message.replaceAll('%', '%%') : message, all);
}

function hasLevels(value: unknown): value is LevelMethods {
  const methods = value as Partial<LevelMethods> | null | undefined;
  return [methods?.info, methods?.warn, methods?.error].every((method) => typeof method === 'function');
}
