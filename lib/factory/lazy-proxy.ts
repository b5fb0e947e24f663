import type { Class } from '../definitions/document.js';

/**
 * Stands for an object that is looked up at each use. Methods and accessors run on the object itself, so that
 * `#private` fields work. Where `type` is known, `instanceof` and `await` do not count as a use.
 */
export function lazyProxy(lookUp: () => unknown, type: Class | undefined): object {
  const prototype = type?.prototype as object | undefined;
  const target = (): object => Object(lookUp()) as object;
  const isArray = type === Array;
  const shell = isArray ? [] : type === Function ? () => undefined : {};
  return new Proxy(shell, {
    get(_, key) {
      if (key === 'then' && !(prototype && key in prototype)) return undefined;
      const object = target();
      const value: unknown = Reflect.get(object, key);
      const isMethod = typeof value === 'function' && key !== 'constructor' && !Object.hasOwn(object, key);
      return isMethod ? (value.bind(object) as unknown) : value;
    },
    set: (_, key, value) => Reflect.set(target(), key, value),
    has: (_, key) => Reflect.has(target(), key),
    deleteProperty: (_, key) => Reflect.deleteProperty(target(), key),
    ownKeys: () => Reflect.ownKeys(target()),
    getOwnPropertyDescriptor(_, key) {
      const member = Reflect.getOwnPropertyDescriptor(target(), key);
      // A proxy may call a member fixed only if its shell has that member too.
      return member && { ...member, configurable: !(isArray && key === 'length') };
    },
    getPrototypeOf: () => prototype ?? Reflect.getPrototypeOf(target()),
    apply: (_, self, args) => Reflect.apply(target() as () => unknown, self, args) as unknown,
  });
}
