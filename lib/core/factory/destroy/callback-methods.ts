// Methods in Node's older style, which tell of their end by a callback: `close(done)`.
import type { Reflector } from '../../classes/reflection/reflector.js';
import type { ParameterInfo } from '../../classes/types/type.js';
import { deferred, isPromise } from '../tasks/task.js';

/** An optional function of another name, such as `onEach`, might never be called. */
const CALLBACK_NAME =
  /^_*(cb|callback|done|next|fn|on(Done|Closed?|End(ed)?|Finish(ed)?|Completed?))_?$|(Callback|Cb)$/;

/** Gives the method a callback if it takes one, and then a promise of that callback's call. */
export function callWithCallback(reflector: Reflector, bean: unknown, name: string): unknown {
  const method = Reflect.get(bean as object, name) as (...args: unknown[]) => unknown;
  const position = callbackPosition(reflector, bean, name, method);
  if (position < 0) return method.call(bean);
  const called = deferred();
  const callback = (error: unknown): void => (isError(error) ? called.reject(error) : called.resolve());
  called.promise.catch(() => undefined);
  const result = method.call(bean, ...Array<undefined>(position), callback);
  return isPromise(result) ? Promise.all([result, Promise.race([called.promise, result])]) : called.promise;
}

/** False for a `#private` method, which cannot be reached by its name. */
export function takesCallback(reflector: Reflector, bean: unknown, name: string): boolean {
  const method: unknown = Reflect.get(bean as object, name);
  return typeof method === 'function' && callbackPosition(reflector, bean, name, method as () => unknown) >= 0;
}

function callbackPosition(reflector: Reflector, bean: unknown, name: string, method: () => unknown): number {
  // Nearly every such method is written with no parameter, and no source need be read to see that.
  if (/^[^(]*\(\)\s*(=>|\{(?!\s*\[native code))/.test(method.toString())) return -1;
  const declared = reflector.methods(reflector.typeOfValue(bean), name) ?? [];
  const positions = [...declared, ...(reflector.signaturesOf(method) ?? [])].map(({ parameters }) =>
    parameters.findIndex(isCallback),
  );
  return positions.find((position) => position >= 0) ?? -1;
}

function isCallback({ name = '', type, isOptional, isRest }: ParameterInfo): boolean {
  if (isRest || ['boolean', 'number', 'string'].includes(type.kind)) return false;
  return CALLBACK_NAME.test(name) || (type.kind === 'function' && !isOptional);
}

/** Some pass an exit status or a count where others pass an error. */
function isError(value: unknown): boolean {
  return typeof value === 'string' ? value !== '' : typeof value === 'object' && value !== null && 'message' in value;
}
