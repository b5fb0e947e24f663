/** A map of a document, before anything is known of its keys. */
export type DataMap = Record<string, unknown>;

/** Sets a key that came from a file, for which `__proto__` is a name like any other. */
export function setOwn<T>(record: Record<string, T>, key: string, value: NoInfer<T>): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** `Array.isArray`, for lists that are read-only. */
export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function camelCase(name: string): string {
  return name.includes('-') ? name.replace(/-+(.?)/g, (_, next: string) => next.toUpperCase()) : name;
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Whether an object would sort this key as a number, and not keep it where it was added. */
export function isIndexLike(key: string): boolean {
  return /^(0|[1-9]\d{0,9})$/.test(key);
}
