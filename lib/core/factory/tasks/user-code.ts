// Calls into users' code, and says whose code it was when that throws.
import { BeansError, failure, messageOf } from '../../diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { pathTo, type Building } from './fiber.js';
import type { Runner } from './runner.js';
import type { Task } from './task.js';

/** Whose code is called: a bean's name, and the place to blame. */
export interface Owner {
  readonly name: string;
  readonly at: Place | undefined;
}

/** `what` completes "… of bean x", as in `init method open()`. */
export function* callUser(runner: Runner, what: string, { name, at }: Owner, action: () => unknown): Task {
  try {
    return yield* runner.call(action, () => describeCall(what, name), at, name);
  } catch (thrown) {
    throw blame(thrown, what, { name, at }, runner.fiber.building);
  }
}

export function blame(thrown: unknown, what: string, { name, at }: Owner, building?: Building): BeansError {
  if (thrown instanceof BeansError) return located(thrown, at, building);
  const message = `${describeCall(what, name)} failed: ${messageOf(thrown)}`;
  return failure('bean-failed', at, { message, subject: name, path: pathTo(building) }, { cause: thrown });
}

/** Gives the error's diagnostics the place and the path that they lack. */
export function located(error: BeansError, at: Place | undefined, building: Building | undefined): BeansError {
  if (error.diagnostics.every(({ file, path }) => file !== undefined && path)) return error;
  const diagnostics = error.diagnostics.map((each) => withPath(placed(each, at), building));
  return new BeansError(diagnostics, error.cause === undefined ? undefined : { cause: error.cause });
}

export function withPath(diagnostic: Diagnostic, building: Building | undefined): Diagnostic {
  return diagnostic.path || !building ? diagnostic : { ...diagnostic, path: pathTo(building) };
}

function describeCall(what: string, name: string): string {
  return `${what} of ${name.startsWith('(') ? `an ${name.slice(1, -1)}` : `"${name}"`}`;
}
