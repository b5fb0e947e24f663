// A scoped proxy takes its bean's name, and the bean itself moves to the name that Spring gives it.
const PREFIX = 'scopedTarget.';

export function scopedTargetOf(name: string): string {
  return PREFIX + name;
}

/** Whatever goes through all beans passes over these, since the proxy stands for each. */
export function isScopedTarget(name: string): boolean {
  return name.startsWith(PREFIX);
}

/** The name by which the bean is asked for. */
export function withoutTargetPrefix(name: string): string {
  return isScopedTarget(name) ? name.slice(PREFIX.length) : name;
}
