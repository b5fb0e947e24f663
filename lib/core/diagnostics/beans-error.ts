import { distinct, error, isError, placed, type Details, type Diagnostic } from './diagnostic.js';
import { renderDiagnostics } from './render.js';
import type { Place } from './source.js';

// A CommonJS project under tsx holds two copies of this library, so the class alone does not identify its errors.
const BRAND = Symbol.for('beanwire.BeansError');

/** Whatever Beanwire throws. `cause` is what the user's code threw, if it did. */
export class BeansError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[], options?: ErrorOptions) {
    const each = distinct(diagnostics);
    super(renderDiagnostics(each), options);
    this.diagnostics = each;
    // The message tells it all, so an uncaught error does not print it a second time as data.
    Object.defineProperty(this, 'diagnostics', { enumerable: false });
  }

  /** The code of the first diagnostic. */
  get code(): string | undefined {
    return this.diagnostics[0]?.code;
  }

  static {
    Object.defineProperties(this.prototype, {
      name: { value: 'BeansError', writable: true },
      [BRAND]: { value: true },
    });
  }

  static override [Symbol.hasInstance](value: unknown): value is BeansError {
    if (this !== BeansError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

/** An error of one diagnostic, ready to throw. */
export function failure(code: string, at: Place | undefined, details: Details, options?: ErrorOptions): BeansError {
  return new BeansError([error(code, at, details)], options);
}

export function throwIfErrors(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.some(isError)) throw new BeansError(diagnostics.filter(isError));
}

/** The diagnostics of a caught BeansError. Anything else is thrown on. */
export function diagnosticsOf(thrown: unknown): readonly Diagnostic[] {
  if (thrown instanceof BeansError) return thrown.diagnostics;
  throw thrown;
}

/** The same, with `at` as the place of each that has none. */
export function diagnosticsAt(thrown: unknown, at: Place | undefined): Diagnostic[] {
  return diagnosticsOf(thrown).map((each) => placed(each, at));
}

/** What user code threw, in words. It need not be an Error. */
export function messageOf(thrown: unknown): string {
  if (typeof thrown !== 'object' || thrown === null) return String(thrown);
  const { message, code, name } = thrown as Partial<Record<string, unknown>>;
  return [message, code, name].find((text): text is string => typeof text === 'string' && text !== '') ?? 'an object';
}
