import type { Class } from '../../definitions/document.js';

/**
 * Stands for an object that is looked up at each use. Methods and accessors run on the object itself, so that
 * `#private` fields work. Where `type` is known, `instanceof` and `await` do not count as a use. Each use runs in `around`.
 */
export function lazyProxy(
  lookUp: () => unknown,
  type: Class | undefined,
  around: <T>(use: () => T) => T = (use) => use(),
): object {
  const prototype = type?.prototype as object | undefined;
  const target = (): object => Object(lookUp()) as object;
  const isArray = type === Array;
  const shell = isArray ? [] : type === Function ? () => undefined : {};
  return new Proxy(shell, {
    get(_, key) {
      if (key === 'then' && !(prototype && key in prototype)) return undefined;
      const object = target();
      const value: unknown = around((): unknown => Reflect.get(object, key));
      const isMethod = typeof value === 'function' && key !== 'constructor' && !Object.hasOwn(object, key);
      return isMethod ? (...args: unknown[]) => around((): unknown => Reflect.apply(value, object, args)) : value;
    },
    set: (_, key, value) => around(() => Reflect.set(target(), key, value)),
    has: (_, key) => around(() => Reflect.has(target(), key)),
    deleteProperty: (_, key) => around(() => Reflect.deleteProperty(target(), key)),
    ownKeys: () => around(() => Reflect.ownKeys(target())),
    getOwnPropertyDescriptor(_, key) {
      const member = around(() => Reflect.getOwnPropertyDescriptor(target(), key));
      // A proxy may call a member fixed only if its shell has that member too.
      return member && { ...member, configurable: !(isArray && key === 'length') };
    },
    getPrototypeOf: () => prototype ?? around(() => Reflect.getPrototypeOf(target())),
    apply: (_, self, args) => around((): unknown => Reflect.apply(target() as () => unknown, self, args)),
  });
}
