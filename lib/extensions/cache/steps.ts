// One description of a cached call serves methods and caches that answer at once, and those that give promises.

/** Yields a value that may be a promise, and is resumed with what that settles to. */
export type Steps<T = unknown> = Generator<unknown, T, unknown>;

/** Gives a promise only from the first step that yields one. */
export function runSteps(steps: Steps, first = steps.next()): unknown {
  let step = first;
  while (!step.done && !(step.value instanceof Promise)) step = steps.next(step.value);
  if (step.done) return step.value;
  return (step.value as Promise<unknown>).then(
    (value) => runSteps(steps, steps.next(value)),
    (error) => runSteps(steps, steps.throw(error)),
  );
}
