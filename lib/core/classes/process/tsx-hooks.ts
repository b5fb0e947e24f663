// Has Node load TypeScript through tsx, from here on and for every module of the process.
// One set of tsx's hooks knows one tsconfig.json, so there is a set for each, and a file goes to that of its nearest.
import Module, { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isTypeScript, nearestTsconfig, nodeFlags } from '../modules/module-paths.js';

type LoaderHook = (...args: never[]) => unknown;
type LoaderHooks = Record<string, LoaderHook | undefined>;

interface ModuleInternals {
  _resolveFilename: LoaderHook;
  readonly _extensions: LoaderHooks;
  registerHooks?: ((hooks: LoaderHooks) => unknown) | undefined;
}

const INSTALLED = Symbol.for('beanwire.tsxHooks');
/** A project that has not installed Beanwire, such as one that was just migrated, gets the copy that runs it. */
const OWN_PACKAGE = /^beanwire(\/|$)/;
const EXTENSIONS = ['.js', '.mjs', '.ts', '.tsx', '.jsx', '.mts', '.cts'];

/** On older releases of Node the hooks of `import` run in a thread of their own, where they can only be given as a module. */
const hooksInThread = (tsx: string): string => `
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as usual from ${JSON.stringify(tsx)};
const sets = new Map();
export const initialize = () => usual.initialize({});
export const resolve = async (name, context, next) =>
  (await setFor(context.parentURL)).resolve(name, context, next).catch((thrown) => {
    if (!${String(OWN_PACKAGE)}.test(name)) throw thrown;
    return next(name, { ...context, parentURL: ${JSON.stringify(import.meta.url)} });
  });
export const load = async (url, context, next) => (await setFor(url)).load(url, context, next);
function setFor(url = '') {
  const tsconfig = url.startsWith('file:') && !url.includes('/node_modules/') && nearest(new URL('.', url));
  if (!tsconfig) return usual;
  if (!sets.has(tsconfig)) sets.set(tsconfig, createSet(tsconfig, sets.size));
  return /tsx?$/.test(new URL(url).pathname) ? sets.get(tsconfig) : sets.get(tsconfig).catch(() => usual);
}
async function createSet(tsconfig, number) {
  const set = await import(${JSON.stringify(tsx)} + '?' + number);
  await set.initialize({ tsconfig });
  return set;
}
function nearest(folder) {
  const [file, above] = [new URL('tsconfig.json', folder), new URL('..', folder)];
  return existsSync(file) ? fileURLToPath(file) : above.href === folder.href ? undefined : nearest(above);
}`;

/** Whether the process was told which tsconfig.json to use, or was started with a tsx of its own. */
export function isTsxPreset(): boolean {
  return process.env.TSX_TSCONFIG_PATH !== undefined || /\btsx\b/.test(nodeFlags());
}

export function installTsxHooks(): void {
  if (INSTALLED in globalThis) return;
  const require = createRequire(import.meta.url);
  const esm = require('tsx/esm/api') as { register(options: { tsconfig: string | undefined }): void };
  const commonJs = require('tsx/cjs/api') as { register(): void };
  Reflect.set(globalThis, INSTALLED, true);

  const node = Module as unknown as ModuleInternals;
  const { register, registerHooks } = node as ModuleInternals & Pick<typeof Module, 'register'>;
  const current = (): LoaderHooks => ({
    filename: node._resolveFilename,
    ...Object.fromEntries(EXTENSIONS.map((each) => [each, node._extensions[each]])),
  });
  const install = (hooks: LoaderHooks): void => {
    node._resolveFilename = hooks.filename!;
    for (const each of EXTENSIONS) node._extensions[each] = hooks[each] ?? hooks['.js'];
  };
  const original = current();
  const sets = new Map<string | undefined, LoaderHooks>();

  /** tsx installs its hooks and does not give them out, so they are taken as it does so. */
  const createSet = (tsconfig: string | undefined): LoaderHooks => {
    const set: LoaderHooks = {};
    const installed = current();
    try {
      install(original);
      Object.assign(node, { register: () => undefined, registerHooks: registerHooks && Object.assign.bind(null, set) });
      if (tsconfig) process.env.TSX_TSCONFIG_PATH = tsconfig;
      commonJs.register();
      if (registerHooks) esm.register({ tsconfig });
      return { ...set, ...current() };
    } finally {
      delete process.env.TSX_TSCONFIG_PATH;
      Object.assign(node, { register }, registerHooks && { registerHooks });
      install(installed);
    }
  };
  const setFor = (location?: string | null): LoaderHooks => {
    const file = location?.startsWith('file:') ? fileURLToPath(location) : (location ?? '');
    const tsconfig = nearestTsconfig(file);
    try {
      return sets.get(tsconfig) ?? sets.set(tsconfig, createSet(tsconfig)).get(tsconfig)!;
    } catch (thrown) {
      // A faulty tsconfig.json is no concern of JavaScript that lies below it.
      if (!tsconfig || isTypeScript(file)) throw thrown;
      return setFor();
    }
  };
  const routed = (name: string, fileOf: (...args: never[]) => string | undefined): LoaderHook => {
    return (...args) => setFor(fileOf(...args))[name]!(...args);
  };

  const hasHooksInProcess = setFor().load !== undefined;
  install({
    filename: routed('filename', (_: string, parent?: { filename: string }) => parent?.filename),
    ...Object.fromEntries(EXTENSIONS.map((each) => [each, routed(each, (_: object, file: string) => file)])),
  });
  if (hasHooksInProcess) {
    const usual = routed('resolve', (_: string, { parentURL }: { parentURL?: string }) => parentURL);
    const resolve = (name: string, context: object, next: (name: string, context: object) => unknown): unknown => {
      try {
        return usual(...([name, context, next] as never[]));
      } catch (thrown) {
        if (!OWN_PACKAGE.test(name)) throw thrown;
        return next(name, { ...context, parentURL: import.meta.url });
      }
    };
    registerHooks!({ resolve, load: routed('load', (url: string) => url) });
  } else {
    const code = hooksInThread(pathToFileURL(require.resolve('tsx/esm')).href);
    register(`data:text/javascript,${encodeURIComponent(code)}`);
  }
}
