// Finds what an error is to become.
import {
  ancestry,
  annotationsOn,
  classOfValue,
  messageOf,
  oneOf,
  type Class,
  type Environment,
} from '../../../extension.js';
import { ResponseStatus } from '../decorators.js';
import type { ErrorStatus } from '../plan/route.js';
import { hasStatus } from '../responses.js';
import type { ProblemDetail } from './problems.js';

/** The entry whose class is nearest to that of the error. The first of equals wins. */
export function nearest<T>(
  entries: readonly T[],
  classesOf: (entry: T) => readonly (Class | string)[],
  error: unknown,
): T | undefined {
  const levels: unknown[][] = ancestry(classOfValue(error) ?? Object).flatMap((type) => [
    // Its `name` may be all that tells it from a plain Error.
    type === Error ? [(error as Error).name] : [],
    [type, type.name],
  ]);
  for (const level of levels) {
    const found = entries.find((entry) => classesOf(entry).some((each) => level.includes(each)));
    if (found) return found;
  }
  return undefined;
}

/** Undefined for an error that nobody expected. A message is passed on only with a status that blames the client. */
export function problemOf(
  error: unknown,
  statuses: readonly ErrorStatus[],
  environment: Environment,
): ProblemDetail | undefined {
  if (hasStatus(error)) return { status: error.status, detail: error.reason, errors: error.errors };
  const mapped = nearest(statuses, (each) => [each.error], error);
  const marked = oneOf(annotationsOn(classOfValue(error) ?? Object), ResponseStatus)?.args;
  const [status, detail] = mapped ? [mapped.status, mapped.detail] : (marked ?? []);
  if (status === undefined) return undefined;
  return { status, detail: detail ?? (status < 500 ? environment.maskSecrets(messageOf(error)) : undefined) };
}
