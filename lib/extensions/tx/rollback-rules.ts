import type { Class } from '../../extension.js';

export interface RollbackRule {
  /** A class, or a part of a class's name. */
  readonly error: Class | string;
  readonly rollsBack: boolean;
}

/** Every error counts as one of these, further up than any class of its own. */
const JAVA_ANCESTORS = ['RuntimeException', 'Exception', 'Throwable'].map((name) => ({ name }));

/** The rule that is nearest to the error's class decides, and of two such the first. */
export function rollsBackOn(error: unknown, rules: readonly RollbackRule[] = []): boolean {
  if (rules.length === 0) return true;
  for (const ancestor of ancestorsOf(error)) {
    const rule = rules.find((each) => matches(each.error, ancestor));
    if (rule) return rule.rollsBack;
  }
  return true;
}

/** Many errors are told apart only by their `name`. */
function* ancestorsOf(error: unknown): Iterable<{ readonly name: string }> {
  const classes: Class[] = [];
  for (let each: unknown = Object(error); (each = Object.getPrototypeOf(each)) && each !== Object.prototype;) {
    classes.push(each.constructor as Class);
  }
  const { name } = Object(error) as { name?: unknown };
  if (typeof name === 'string' && !classes.some((each) => each.name === name)) yield { name };
  yield* classes;
  yield* JAVA_ANCESTORS;
}

/** A class has no package here, so only the last part of a full name counts. */
function matches(pattern: Class | string, ancestor: { readonly name: string }): boolean {
  if (typeof pattern !== 'string') return pattern === ancestor;
  // Java's Error is a failure of the machine, and not the ancestor of every error.
  if (pattern === 'java.lang.Error') return false;
  const simple = pattern.split(/[.$#]/).at(-1)!;
  return simple === pattern ? ancestor.name.includes(pattern) : simple !== '' && ancestor.name.startsWith(simple);
}
