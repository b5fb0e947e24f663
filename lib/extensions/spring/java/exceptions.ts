import { java, messageOf } from '../../../extension.js';
import { inPackage, type Twins } from './twins.js';

class Throwable extends Error {
  static readonly beanTypes = { args: { 'message?': undefined, 'cause?': undefined } };

  /** A cause may stand in place of the message. */
  constructor(message?: unknown, cause: unknown = message instanceof Error ? message : undefined) {
    super(message === undefined || message === null ? undefined : messageOf(message), cause ? { cause } : undefined);
    Object.defineProperty(this, 'name', { value: new.target.name, writable: true, configurable: true });
  }

  getMessage(): string | null {
    return this.message || null;
  }

  getCause(): unknown {
    return this.cause ?? null;
  }

  override toString(): string {
    return [java.nameOfClass(this.constructor), this.message].filter(Boolean).join(': ');
  }
}

/** Each parent comes before its children, whose package is java.lang unless they say otherwise. */
const FAMILIES = {
  Throwable: 'Exception Error',
  Error: 'AssertionError OutOfMemoryError StackOverflowError',
  Exception:
    'RuntimeException InterruptedException ClassNotFoundException CloneNotSupportedException java.io.IOException ' +
    'java.sql.SQLException java.text.ParseException java.util.concurrent.TimeoutException ' +
    'java.util.concurrent.ExecutionException',
  RuntimeException:
    'IllegalArgumentException IllegalStateException NullPointerException ArithmeticException ClassCastException ' +
    'UnsupportedOperationException IndexOutOfBoundsException SecurityException java.io.UncheckedIOException ' +
    'java.util.NoSuchElementException java.util.ConcurrentModificationException',
  IllegalArgumentException: 'NumberFormatException',
  IllegalStateException: 'java.util.FormatterClosedException',
  IndexOutOfBoundsException: 'ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException',
  IOException: 'java.io.FileNotFoundException java.io.EOFException java.net.SocketTimeoutException',
};

export function exceptionTwins(): Twins {
  const bySimpleName = new Map([['Throwable', Throwable]]);
  const twins = inPackage('java.lang', { Throwable });
  for (const [parent, children] of Object.entries(FAMILIES)) {
    for (const child of children.split(' ')) {
      const [, packageName = 'java.lang', name] = /^(?:(.*)\.)?(\w+)$/.exec(child)!;
      const Class = class extends bySimpleName.get(parent)! {};
      bySimpleName.set(name!, Class);
      Object.assign(twins, inPackage(packageName, { [name!]: Class }));
    }
  }
  return twins;
}
