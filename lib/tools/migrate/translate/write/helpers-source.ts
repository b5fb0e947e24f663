// The text of the migrated project's file of helpers. Each paragraph declares one name, and is written only if it is used.
export const HELPERS_SOURCE = String.raw`
/** Java that is still to be ported. No translated catch clause takes it. */
export class NotPorted extends Error {
  override name = 'NotPorted';
}

/** Makes a field whose value is still to be ported throw when it is read, until something sets it. */
export function withhold(holder: object, name: string, message: string): void {
  Object.defineProperty(holder, name, {
    configurable: true,
    enumerable: false,
    get() {
      throw new NotPorted(message);
    },
    set(value: unknown) {
      Object.defineProperty(holder, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

export class Throwable extends Error {
  readonly #message: string | null;
  constructor(message?: string | Error, cause?: Error) {
    const given = message instanceof Error ? text(message) : (message ?? null);
    super(given ?? '', { cause: message instanceof Error ? message : cause });
    this.#message = given;
    this.name = simpleName(new.target);
  }
  getMessage(): string {
    return this.#message!;
  }
}

export function messageOf(error: Error): string {
  return error instanceof Throwable ? error.getMessage() : error.message;
}

/** What "catch (Exception e)" takes. */
export function isException(value: unknown): value is Error {
  return value instanceof Error && !(value instanceof NotPorted);
}

/** What "catch (RuntimeException e)" takes, with JavaScript's own errors. */
export function isUnchecked(value: unknown): value is Error {
  return isException(value) && (!(value instanceof Throwable) || (value as unknown) instanceof RuntimeException);
}

export function nonNull<T>(value: T, message?: string): T {
  if (value == null) throw new NullPointerException(message);
  return value;
}

export function checkArgument(holds: boolean, message: string): void {
  if (!holds) throw new IllegalArgumentException(message);
}

export type Class<T> = new (...args: any[]) => T;

export function classOf(value: unknown): Class<any> {
  if (typeof nonNull(value) !== 'object') throw new NotPorted('the Java class of a ' + typeof value + ' is not known');
  return (value as object).constructor as Class<any>;
}

export function simpleName(type: { name: string }): string {
  return type.name.replace(/.*\$/, '');
}

export function isInstance(type: Function, value: unknown): boolean {
  return value instanceof type;
}

export function cast<T>(value: unknown, type: Function & { prototype: T }): T {
  if (value != null && !(value instanceof type)) throw new ClassCastException('it is no ' + type.name);
  return value as T;
}

export function castToString(value: unknown): string {
  if (value != null && typeof value !== 'string') throw new ClassCastException('it is no String');
  return value as string;
}

/** An object's method as a function. */
export function bound<T, K extends keyof T>(holder: T, name: K): T[K] {
  return holder && (holder[name] as Function).bind(holder);
}

export abstract class Enum {
  #name: string | undefined;
  #ordinal = 0;
  named(name: string, ordinal: number): this {
    [this.#name, this.#ordinal] = [name, ordinal];
    return this;
  }
  name(): string {
    if (this.#name === undefined) throw new NotPorted('a constant has no name while its constructor runs');
    return this.#name;
  }
  ordinal(): number {
    this.name();
    return this.#ordinal;
  }
  compareTo(other: Enum): number {
    return this.ordinal() - other.ordinal();
  }
  toString(): string {
    return this.name();
  }
  toJSON(): string {
    return this.name();
  }
}

export function constantNamed<T extends Enum>(constants: T[], name: string): T {
  const found = constants.find((each) => each.name() === nonNull(name));
  if (!found) throw new IllegalArgumentException('No enum constant ' + name);
  return found;
}

/** A long is a number here, so one beyond 2^53 would lose digits. */
export function long(value: number): number {
  if (!Number.isSafeInteger(value)) throw new NotPorted('a long went beyond 2^53: use a bigint here');
  return value + 0;
}

export function remainder(a: number, b: number): number {
  if (b === 0) throw new ArithmeticException('/ by zero');
  return (a % b) + 0;
}

export function divide(a: number, b: number): number {
  return (a - remainder(a, b)) / b + 0;
}

export function toInt(value: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
}

export function toLong(value: number): number {
  return long(Math.trunc(value) || 0);
}

export function toIntExact(value: number): number {
  if (value !== (value | 0)) throw new ArithmeticException('integer overflow');
  return value;
}

export function parseInteger(digits: string, bits: number): number {
  if (/(?!\d)\p{Nd}/u.test(digits)) throw new NotPorted('only the digits 0 to 9 are read');
  const value = /^[-+]?\d+$/.test(digits) ? BigInt(digits) : undefined;
  if (value !== undefined && BigInt.asIntN(bits, value) === value) return long(Number(value));
  throw new NumberFormatException(digits == null ? 'Cannot parse null string' : 'For input string: "' + digits + '"');
}

export function textOfDouble(value: number): string {
  if (value == null || !Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  const digits = isPlain ? String(value) : value.toExponential().replace(/e\+?/, 'E');
  return digits.includes('.') ? digits : digits.replace(/E|$/, '.0$&');
}

/** As String.valueOf. An exception and an object with no toString show their class without its package. */
export function text(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value ?? null);
  if (Array.isArray(value) || value instanceof Set) return '[' + [...value].map(text).join(', ') + ']';
  if (value instanceof Map) return '{' + [...value].map((entry) => entry.map(text).join('=')).join(', ') + '}';
  if (value instanceof Date) throw new NotPorted('Java prints a Date in another way');
  if (value.toString === Object.prototype.toString) return value.constructor.name;
  if (value.toString !== Error.prototype.toString) return String(value.toString());
  const message = messageOf(value as Error);
  return (value as Error).name + (message === null ? '' : ': ' + message);
}

export function format(pattern: string, ...values: string[]): string {
  return pattern.replace(/%./g, (mark) => (mark === '%%' ? '%' : mark === '%n' ? '\n' : values.shift()!));
}

export function message(pattern: string, ...values: string[]): string {
  return pattern.replace(/\{(\d)\}/g, (mark, index: number) => (index < values.length ? String(values[index]) : mark));
}

export function textHas(value: string, test: 'includes' | 'startsWith' | 'endsWith', part: string): boolean {
  if (value == null || part == null) return test !== 'includes' && value == part;
  return value[test](part);
}

/** As Commons Lang splits: at each of the characters, or else at white space, and with no empty parts. */
export function splitAtAny(value: string, separators: string): string[] {
  if (value == null) return null!;
  const parts = [''];
  for (const unit of value.split('')) {
    if (separators?.includes(unit) ?? isBlank(unit)) parts.push('');
    else parts[parts.length - 1] += unit;
  }
  return parts.filter(Boolean);
}

/** As Commons Lang joins: null is no text. */
export function joinLeniently(items: Iterable<string>, separator: string): string {
  return items && [...items].join(separator ?? '');
}

export function unlessBlank(value: string, fallback: string): string {
  return isBlank(value) ? fallback : value;
}

export function matchesPair([pattern, value]: readonly [RegExp, string]): boolean {
  return matches(value, pattern);
}

/** An AtomicInteger or an AtomicLong. */
export class Counter {
  readonly #bits: number;
  value: number;
  constructor(bits: number, value = 0) {
    [this.#bits, this.value] = [bits, value];
  }
  add(step: number): number {
    return (this.value = this.#bits === 32 ? (this.value + step) | 0 : long(this.value + step));
  }
  toString(): string {
    return String(this.value);
  }
}

export function join(separator: string, items: Iterable<string>): string {
  return Array.from(items, String).join(nonNull(separator));
}

export function trim(value: string): string {
  let [start, end] = [0, value.length];
  while (start < end && value[start]! <= ' ') start++;
  while (start < end && value[end - 1]! <= ' ') end--;
  return value.slice(start, end);
}

export function isBlank(value: string): boolean {
  return /^[\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]*$/.test(value ?? '');
}

export function substring(value: string, start: number, end = value.length): string {
  if (start >= 0 && start <= end && end <= value.length) return value.slice(start, end);
  throw new IndexOutOfBoundsException('begin ' + start + ', end ' + end + ', length ' + value.length);
}

export function replace(value: string, target: string, replacement: string): string {
  return value.replaceAll(nonNull(target), nonNull(replacement).split('$').join('$$'));
}

/** Without the empty parts at the end. */
export function split(value: string, pattern: RegExp): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const found of value.matchAll(pattern)) {
    parts.push(value.slice(start, found.index));
    start = found.index + found[0].length;
  }
  parts.push(value.slice(start));
  while (start > 0 && parts.at(-1) === '') parts.pop();
  return parts;
}

export function matches(value: string, pattern: RegExp): boolean {
  return new RegExp('^(?:' + pattern.source + ')$', 'u').test(nonNull(value));
}

/** Letter by letter, so that "ß" does not become "ss". */
function folded(value: string): string {
  const mapped = (letter: string, other: string) => (other.length === letter.length ? other : letter);
  const lower = (letter: string) => (letter === '\u0130' ? 'i' : mapped(letter, letter.toLowerCase()));
  return Array.from(value, (letter) => lower(mapped(letter, letter.toUpperCase()))).join('');
}

export function compareIgnoringCase(a: string, b: string): number {
  return compare(folded(a), folded(b));
}

export function equalsIgnoringCase(a: string, b: string): boolean {
  return a == null || b == null ? a == b : folded(a) === folded(b);
}

export function hashOfText(value: string): number {
  return value.split('').reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0);
}

/** A UUID is its text, in lower case. */
export function uuid(value: string): string {
  const parts = value.length <= 36 && /^[\da-f]+(-[\da-f]+){4}$/i.test(value) ? value.toLowerCase().split('-') : [];
  if (parts.length === 0) throw new IllegalArgumentException('Invalid UUID string: ' + value);
  return [8, 4, 4, 4, 12].map((width, index) => parts[index]!.padStart(width, '0').slice(-width)).join('-');
}

export class StringBuilder {
  #value: string;
  constructor(value = '') {
    this.#value = value;
  }
  append(more: string): this {
    this.#value += more;
    return this;
  }
  deleteCharAt(index: number): this {
    at(this.#value, index);
    this.#value = this.#value.slice(0, index) + this.#value.slice(index + 1);
    return this;
  }
  toString(): string {
    return this.#value;
  }
}

export function equals(a: unknown, b: unknown): boolean {
  if (a == null) return b == null;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => equals(item, b[i]));
  const own = (a as { equals?: (other: unknown) => boolean }).equals;
  return own ? own.call(a, b) : a === b;
}

export function compare<T>(a: T, b: T): number {
  if (typeof a === 'number') return Math.sign(a - nonNull(b as number));
  if (typeof a !== 'string') return (a as { compareTo(other: T): number }).compareTo(b);
  const other = b as string;
  for (let i = 0; i < a.length && i < other.length; i++) {
    if (a[i] !== other[i]) return a.charCodeAt(i) - other.charCodeAt(i);
  }
  return a.length - other.length;
}

export function comparing<T, K>(keyOf: (item: T) => K, order: (a: K, b: K) => number = compare) {
  return (a: T, b: T) => order(keyOf(a), keyOf(b));
}

export function reversed<T>(order: (a: T, b: T) => number) {
  return (a: T, b: T) => order(b, a);
}

export function at<T>(items: ArrayLike<T>, index: number): T {
  if (index >= 0 && index < items.length) return items[index]!;
  throw new IndexOutOfBoundsException('Index ' + index + ' out of bounds for length ' + items.length);
}

export function setAt<T>(items: T[], index: number, item: T): T {
  at(items, index);
  return (items[index] = item);
}

export function replaceAt<T>(items: T[], index: number, item: T): T {
  const old = at(items, index);
  items[index] = item;
  return old;
}

export function insertAt<T>(items: T[], index: number, item: T): void {
  if (index !== items.length) at(items, index);
  items.splice(index, 0, item);
}

export function removeAt<T>(items: T[], index: number): T {
  at(items, index);
  return items.splice(index, 1)[0]!;
}

export function indexOf<T>(items: T[], item: T): number {
  return items.findIndex((each) => equals(item, each));
}

export function size<T>(items: T[] | Set<T>): number {
  return Array.isArray(items) ? items.length : items.size;
}

export function contains<T>(items: T[] | Set<T>, item: T): boolean {
  return indexOf([...items], item) >= 0;
}

export function add<T>(items: T[] | Set<T>, item: T): boolean {
  return Array.isArray(items) ? items.push(item) > 0 : items.size < items.add(item).size;
}

export function addAll<T>(items: T[] | Set<T>, more: Iterable<T>): boolean {
  return [...more].filter((item) => add(items, item)).length > 0;
}

export function remove<T>(items: T[] | Set<T>, item: T): boolean {
  const index = indexOf([...items], item);
  return index >= 0 && (Array.isArray(items) ? items.splice(index, 1).length > 0 : items.delete([...items][index]!));
}

/** A view that throws on any change. */
export function unmodifiable<T extends object>(items: T): T {
  const refuse = () => {
    throw new UnsupportedOperationException();
  };
  return new Proxy(items, {
    set: refuse,
    get(target, name) {
      if (/^(add|set|delete|clear|push|splice|sort|reverse)$/.test(String(name))) return refuse;
      const value: unknown = Reflect.get(target, name);
      return typeof value === 'function' && name !== 'constructor' ? value.bind(target) : value;
    },
  });
}

export function listOf<T>(...items: T[]): T[] {
  return unmodifiable(items.map((item) => nonNull(item)));
}

export function setOf<T>(...items: T[]): Set<T> {
  const set = new Set(listOf(...items));
  checkArgument(set.size === items.length, 'duplicate element');
  return unmodifiable(set);
}

export function getOrDefault<K, V>(map: Map<K, V>, key: K, fallback: V): V {
  return map.has(key) ? map.get(key)! : fallback;
}

export function put<K, V>(map: Map<K, V>, key: K, value: V): V {
  const old = map.get(key) ?? null;
  map.set(key, value);
  return old!;
}

export function putIfAbsent<K, V>(map: Map<K, V>, key: K, value: V): V {
  return map.get(key) ?? put(map, key, value);
}

export function removeIf<T>(items: T[], test: (item: T) => boolean): boolean {
  const kept = items.filter((item) => !test(item));
  const removed = items.splice(0).length - kept.length;
  addAll(items, kept);
  return removed > 0;
}

export function putAll<K, V>(map: Map<K, V>, more: Map<K, V>): void {
  for (const [key, value] of more) map.set(key, value);
}

export function removeKey<K, V>(map: Map<K, V>, key: K): V {
  const old = map.get(key) ?? null;
  map.delete(key);
  return old!;
}

export function computeIfAbsent<K, V>(map: Map<K, V>, key: K, make: (key: K) => V): V {
  const value = map.get(key) ?? make(key);
  if (value != null && map.get(key) == null) map.set(key, value);
  return value;
}

export function forEachEntry<K, V>(map: Map<K, V>, visit: (key: K, value: V) => void): void {
  for (const [key, value] of map) visit(key, value);
}

/** Java's Iterator. */
export class Cursor<T> {
  readonly #items: Iterator<T>;
  #next: IteratorResult<T> | undefined;
  constructor(items: Iterable<T>) {
    this.#items = items[Symbol.iterator]();
  }
  hasNext(): boolean {
    return !(this.#next ??= this.#items.next()).done;
  }
  next(): T {
    if (!this.hasNext()) throw new NoSuchElementException();
    const { value } = this.#next!;
    this.#next = undefined;
    return value;
  }
}

export class Optional<T> {
  readonly #value: T | null | undefined;
  private constructor(value?: T | null) {
    this.#value = value;
  }
  static of = <T>(value: T) => new Optional<T>(nonNull(value));
  static ofNullable = <T>(value: T | null | undefined) => new Optional<T>(value);
  static empty = <T>() => new Optional<T>();
  isPresent(): boolean {
    return this.#value != null;
  }
  isEmpty(): boolean {
    return this.#value == null;
  }
  get(): T {
    return this.orElseThrow(() => new NoSuchElementException('No value present'));
  }
  orElse(other: T): T {
    return this.#value ?? other;
  }
  orElseGet(make: () => T): T {
    return this.#value ?? make();
  }
  orElseThrow(make: () => unknown): T {
    if (this.#value == null) throw make();
    return this.#value;
  }
  ifPresent(use: (value: T) => void): void {
    if (this.#value != null) use(this.#value);
  }
  filter(test: (value: T) => boolean): Optional<T> {
    return this.#value != null && test(this.#value) ? this : new Optional();
  }
  flatMap<R>(change: (value: T) => Optional<R>): Optional<R> {
    return this.#value == null ? new Optional() : nonNull(change(this.#value));
  }
  map<R>(change: (value: T) => R): Optional<R> {
    return new Optional(this.#value == null ? null : change(this.#value));
  }
  toString(): string {
    return this.#value == null ? 'Optional.empty' : 'Optional[' + text(this.#value) + ']';
  }
}

export function stream<T>(items: Iterable<T>): Stream<T> {
  return new Stream(nonNull(items));
}

export function streamOfOptional<T>(optional: Optional<T>): Stream<T> {
  return new Stream(optional.isPresent() ? [optional.get()] : []);
}

/** Lazy, as Java's is: an item passes every step before the next one starts. */
export class Stream<T> {
  readonly #items: Iterable<T>;
  constructor(items: Iterable<T>) {
    this.#items = items;
  }
  #step<R>(run: (items: Iterable<T>) => Iterable<R>): Stream<R> {
    return new Stream(run(this.#items));
  }
  flatMap<R>(expand: (item: T) => Stream<R>): Stream<R> {
    return this.#step(function* (items) {
      for (const item of items) yield* (expand(item) ?? new Stream([])).#items;
    });
  }
  filter(test: (item: T) => boolean): Stream<T> {
    return this.flatMap((item) => new Stream(test(item) ? [item] : []));
  }
  map<R>(change: (item: T) => R): Stream<R> {
    return this.flatMap((item) => new Stream([change(item)]));
  }
  distinct(): Stream<T> {
    const seen = new Set<T>();
    return this.filter((item) => add(seen, item));
  }
  sorted(order: (a: T, b: T) => number): Stream<T> {
    return this.#step(function* (items) {
      yield* [...items].sort(order);
    });
  }
  limit(count: number): Stream<T> {
    checkArgument(count >= 0, String(count));
    return this.#step(function* (items) {
      for (const item of count > 0 ? items : []) {
        yield item;
        if (--count === 0) return;
      }
    });
  }
  anyMatch(test: (item: T) => boolean): boolean {
    return this.filter(test).limit(1).toArray().length > 0;
  }
  allMatch(test: (item: T) => boolean): boolean {
    return !this.anyMatch((item) => !test(item));
  }
  noneMatch(test: (item: T) => boolean): boolean {
    return !this.anyMatch(test);
  }
  findFirst(): Optional<T> {
    for (const item of this.#items) return Optional.of(item);
    return Optional.empty();
  }
  forEach(use: (item: T) => void): void {
    for (const item of this.#items) use(item);
  }
  toArray(): T[] {
    return [...this.#items];
  }
  toMap<K, V>(keyOf: (item: T) => K, valueOf: (item: T) => V): Map<K, V> {
    const map = new Map<K, V>();
    for (const item of this.#items) {
      const key = keyOf(item);
      if (put(map, key, nonNull(valueOf(item))) != null) throw new IllegalStateException('Duplicate key ' + text(key));
    }
    return map;
  }
  toSet(): Set<T> {
    return new Set(this.#items);
  }
  join(separator: string): string {
    return join(separator, this.#items as Iterable<string>);
  }
}

/** Node's process, with the little of it that is used. */
export const system: Record<'stdout' | 'stderr', { write(text: string): void }> & {
  env: Record<string, string | undefined>;
} = Reflect.get(globalThis, 'process');

/** Writes to the console. Debug lines appear if the variable DEBUG is set. */
export class Logger {
  readonly #name: string;
  constructor(name: string) {
    this.#name = name;
  }
  isDebugEnabled = () => Boolean(system.env.DEBUG);
  debug = (...parts: unknown[]) => void (this.isDebugEnabled() && this.#write('debug', parts));
  trace = this.debug;
  info = (...parts: unknown[]) => this.#write('info', parts);
  warn = (...parts: unknown[]) => this.#write('warn', parts);
  error = (...parts: unknown[]) => this.#write('error', parts);
  #write(level: 'debug' | 'info' | 'warn' | 'error', [first, ...values]: unknown[]): void {
    const fill = (mark: string) => (values.length > 0 ? '%s' : mark);
    const line = typeof first === 'string' ? first.replaceAll('%', '%%').replaceAll('{}', fill) : '%s';
    console[level]('%s: ' + line, this.#name, ...(typeof first === 'string' ? values : [first, ...values]));
  }
}

export function rowMapper<T>(mapRow: (row: ResultSet, index: number) => T) {
  return (row: Record<string, unknown>, index: number) => mapRow(new ResultSet(row), index);
}

/** One row, whose columns go by their names in any case, or by their places from 1. */
export class ResultSet {
  readonly #columns: [string, unknown][];
  constructor(row: Record<string, unknown>) {
    this.#columns = Object.entries(row);
  }
  #get(column: string | number): string | number | boolean {
    const isIt = ([name]: [string, unknown], index: number) =>
      typeof column === 'number' ? column === index + 1 : equalsIgnoringCase(name, column);
    const found = this.#columns.find(isIt);
    if (!found) throw new SQLException('there is no column ' + column);
    if (found[1] instanceof Object) throw new NotPorted('the column ' + column + ' is no text, number or boolean');
    return found[1] as string;
  }
  getString(column: string | number): string {
    return this.#get(column)?.toString() ?? null!;
  }
  getDouble(column: string | number): number {
    const value = Number(this.#get(column));
    if (Number.isNaN(value)) throw new SQLException('the column ' + column + ' is no number');
    return value;
  }
  getLong(column: string | number): number {
    return toLong(this.getDouble(column));
  }
  getInt(column: string | number): number {
    return toIntExact(this.getLong(column));
  }
  getBoolean(column: string | number): boolean {
    return /^(true|t|1)$/i.test(this.getString(column));
  }
}
`;
