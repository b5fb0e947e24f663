/** Computes on first use. Types are worked out this way, since each may take another file to be parsed. */
export function lazy<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}
