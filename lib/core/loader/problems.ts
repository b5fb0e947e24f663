import { diagnosticsOf } from '../diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';

/** Gathers what goes wrong, so that loading can go on and report all at once. */
export class Problems {
  readonly diagnostics: Diagnostic[] = [];
  /** The first thing that a user's reader, resolver or handler threw. */
  cause: unknown;

  /** `at` is for those that have no place of their own. */
  add(diagnostics: Iterable<Diagnostic>, at?: Place): void {
    for (const each of diagnostics) this.diagnostics.push(placed(each, at));
  }

  addThrown(thrown: unknown, at: Place | undefined): void {
    this.add(diagnosticsOf(thrown), at);
    this.cause ??= (thrown as Error).cause;
  }

  attempt<T>(at: Place | undefined, action: () => T): T | undefined {
    try {
      return action();
    } catch (thrown) {
      this.addThrown(thrown, at);
      return undefined;
    }
  }

  async attemptAsync<T>(at: Place | undefined, action: () => Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (thrown) {
      this.addThrown(thrown, at);
      return undefined;
    }
  }
}
