/**
 * What is known of a library, by the type's short name with its variables, as in `Map<K, V>`.
 *
 * A member is a Java signature with the TypeScript that does the same. `a|b` in a signature names two methods, and
 * `$name` is the one that was called. A template has these marks, and uses each operand once, in Java's order:
 * - `$0` is the receiver, and `$1` the first argument. `$s1` is that argument as Java prints it.
 * - `$T` is the type arguments of the result, in angle brackets.
 * - `java.` is the file of helpers, `sql.` is beanwire/sql, and `web.` is beanwire/web.
 * - `[key X]` in front asks that values of X are equal only if `===`, `[equals X]` that the helper can compare them,
 *   `[order X]` that it can sort them, and `[text X]` that it can print them.
 */
export type LibraryTable = Readonly<Record<string, LibraryEntry>>;

export interface LibraryEntry {
  /** Its full names, with spaces between them. `*` is the short name. */
  readonly names: string;
  /** The type in TypeScript. Absent for a class that has only static members. */
  readonly written?: string;
  readonly parents?: string;
  readonly isFunction?: boolean;
  readonly members?: Readonly<Record<string, string>>;
}
