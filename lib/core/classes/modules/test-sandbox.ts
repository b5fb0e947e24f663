// Jest runs code in a context of its own, with its own `require`, which transforms and mocks what it loads.
import { createRequire } from 'node:module';
import type * as Vm from 'node:vm';

/** Told by `require` having none of Node's loaders, since Jest's variables also reach the processes that it starts. */
export function isSandboxed(): boolean {
  return !('.js' in createRequire(import.meta.url).extensions);
}

/** Node's own global object, which is the one that the inspector sees. */
export function nodeGlobal(): typeof globalThis {
  if (!isSandboxed()) return globalThis;
  return (createRequire(import.meta.url)('node:vm') as typeof Vm).runInThisContext('globalThis') as typeof globalThis;
}
