// Takes secrets out of what was thrown, so that no way of printing it shows one.
import { BeansError } from './beans-error.js';
import { maskDiagnostic } from './diagnostic.js';
import type { Mask } from './known-secrets.js';
import { renderDiagnostics } from './render.js';

/** As deep as Node prints an uncaught error. */
const PRINTED = { depth: 5, customInspect: false, breakLength: Infinity };
const FRAMES = /^ {4}at .*(?:\n {4}at .*)*$(?![^])/m;

/**
 * An error and its causes are changed in place, so that they keep their class and identity.
 * What cannot be changed is replaced, and only if it shows a secret.
 */
export function maskError(thrown: unknown, mask: Mask, seen = new Set<unknown>()): unknown {
  if (typeof thrown === 'string') return mask(thrown);
  const { types } = process.getBuiltinModule('node:util');
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) return shownInstead(thrown, mask) ?? thrown;
  if (seen.has(thrown)) return thrown;
  seen.add(thrown);
  const changes = { ...changedTexts(thrown, mask), ...changedProperties(thrown, mask, seen) };
  if (Object.entries(changes).every(([key, change]) => Reflect.defineProperty(thrown, key, change))) return thrown;
  const copy = Object.create(Object.getPrototypeOf(thrown) as object) as Error;
  return Object.defineProperties(copy, { ...Object.getOwnPropertyDescriptors(thrown), ...changes });
}

function changedTexts(error: Error, mask: Mask): PropertyDescriptorMap {
  const { message, stack = '' } = error;
  if (typeof message !== 'string' || typeof stack !== 'string') return {};
  if (error instanceof BeansError) {
    const diagnostics = error.diagnostics.map((each) => maskDiagnostic(each, mask));
    if (diagnostics.every((each, index) => each === error.diagnostics[index])) return {};
    const masked = renderDiagnostics(diagnostics);
    const maskedStack = stack.replace(message, () => masked);
    return { diagnostics: holding(diagnostics), message: holding(masked), stack: holding(maskedStack) };
  }
  // The frames name files and functions, which no value goes into.
  const frames = FRAMES.exec(stack)?.index ?? stack.length;
  const [masked, maskedStack] = [mask(message), mask(stack.slice(0, frames)) + stack.slice(frames)];
  return masked === message && maskedStack === stack ? {} : { message: holding(masked), stack: holding(maskedStack) };
}

function changedProperties(error: Error, mask: Mask, seen: Set<unknown>): PropertyDescriptorMap {
  const changes: PropertyDescriptorMap = {};
  for (const [key, { value, enumerable = false }] of Object.entries(Object.getOwnPropertyDescriptors(error))) {
    const given: unknown = value;
    if (key === 'errors' && Array.isArray(given)) {
      const errors = given.map((each) => maskError(each, mask, seen));
      if (errors.some((each, index) => each !== given[index])) changes[key] = holding(errors, enumerable);
    } else if (key === 'cause' || (enumerable && (typeof given === 'string' || given instanceof Error))) {
      const masked = maskError(given, mask, seen);
      if (!Object.is(masked, given)) changes[key] = holding(masked, enumerable);
    } else if (enumerable && shownInstead(given, mask) !== undefined) {
      // It may be a driver's own settings, which are still in use. So it is kept as it is, but no longer printed.
      changes[key] = holding(given);
    }
  }
  return changes;
}

/** The masked text of a value that would show a secret. */
function shownInstead(value: unknown, mask: Mask): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const printed = process.getBuiltinModule('node:util').inspect(value, PRINTED);
  const masked = mask(printed);
  return masked === printed ? undefined : masked;
}

function holding(value: unknown, enumerable = false): PropertyDescriptor {
  return { value, enumerable, writable: true, configurable: true };
}
