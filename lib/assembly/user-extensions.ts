// Finds and imports the extensions that are named by the caller or by the project's package.json.
import fs from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exportAt } from '../core/classes/modules/exports.js';
import { ModuleLoader } from '../core/classes/modules/module-loader.js';
import { isPath, ModulePaths } from '../core/classes/modules/module-paths.js';
import { canStripTypes } from '../core/classes/source/type-stripping.js';
import { failure, messageOf } from '../core/diagnostics/beans-error.js';
import { displayPath } from '../core/diagnostics/render.js';
import { Source, type Place } from '../core/diagnostics/source.js';
import { checkExtension } from '../core/extension/check-extension.js';
import type { Extension } from '../core/extension/extension.js';
import { givenExtensions, type ExtensionOptions } from './extensions.js';

type LoadingOptions = Pick<ExtensionOptions, 'extensions'> & { readonly modules?: boolean | undefined };

/** A module's name, and the folder that it starts from. */
interface ExtensionName {
  readonly specifier: string;
  readonly folder: string;
  readonly at?: Place;
}

export interface UserExtensions {
  readonly extensions: readonly Extension[];
  /** Of those that were given by name. */
  readonly modules: readonly { readonly specifier: string; readonly file: string }[];
  /** Those in package.json that were not trusted. */
  readonly skipped: readonly string[];
}

/** The options, with the extensions themselves in place of their names. */
export async function withExtensions<T extends LoadingOptions>(options: T, firstSource: unknown): Promise<T> {
  return { ...options, extensions: (await loadExtensions(options, firstSource)).extensions };
}

/** `importsUserCode` is false for a tool that promises to run nothing of the project that it reads. */
export async function loadExtensions(
  options: LoadingOptions,
  firstSource: unknown,
  importsUserCode = true,
): Promise<UserExtensions> {
  const listed = options.modules === false ? [] : listedAbove(folderOf(firstSource));
  const trusted = listed.filter((each) => importsUserCode || isInstalledWithBeanwire(each));
  const given = givenExtensions(options).map((each) =>
    typeof each === 'string' ? { specifier: each, folder: resolve() } : { extension: each },
  );
  const extensions = new Set<Extension>();
  const files = new Map<string, string>();
  for (const each of [...given, ...trusted]) {
    if ('extension' in each) {
      extensions.add(checkExtension(each.extension));
    } else {
      const { extension, file } = await importExtension(each);
      extensions.add(extension);
      files.set(file, each.specifier);
    }
  }
  const isLoaded = ({ specifier, folder }: ExtensionName): boolean =>
    trusted.length === listed.length || files.has(new ModulePaths().resolve(specifier, folder) ?? '');
  return {
    extensions: [...extensions],
    modules: Array.from(files, ([file, specifier]) => ({ file, specifier })),
    skipped: listed.filter((each) => !isLoaded(each)).map(({ specifier }) => specifier),
  };
}

async function importExtension({
  specifier,
  folder,
  at,
}: ExtensionName): Promise<{ extension: Extension; file: string }> {
  const origin = `the extension "${specifier}"`;
  const paths = new ModulePaths();
  const file = paths.resolve(specifier, folder);
  if (file === undefined) {
    throw failure('invalid-extension', at, {
      message: `${origin} was not found from ${displayPath(folder)}`,
      subject: specifier,
      hint: isPath(specifier) ? undefined : `install that package, or start a path with a dot: "./${specifier}"`,
    });
  }
  const module = new ModuleLoader(paths, canStripTypes).moduleAt(file);
  await module.load();
  const outcome = module.now();
  if ('cause' in outcome) {
    const message = `${origin} failed to load: ${messageOf(outcome.cause)}`;
    throw failure('invalid-extension', at, { message, subject: specifier }, { cause: outcome.cause });
  }
  return {
    extension: checkExtension(exportAt(outcome.exports, ['default']), `the default export of "${specifier}"`, at),
    file,
  };
}

function folderOf(source: unknown): string {
  const path = source instanceof URL && source.protocol === 'file:' ? fileURLToPath(source) : source;
  if (typeof path !== 'string' || !fs.existsSync(path)) return resolve();
  return fs.statSync(path).isDirectory() ? resolve(path) : dirname(resolve(path));
}

/** By the nearest package.json that has the key `beanwire`. */
function listedAbove(folder: string): ExtensionName[] {
  const file = join(folder, 'package.json');
  const text = fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, 'utf8') : '';
  const settings = settingsIn(text);
  if (settings === undefined) return dirname(folder) === folder ? [] : listedAbove(dirname(folder));
  const source = new Source(file, text);
  const placeOf = (word: string): Place => {
    const start = Math.max(0, text.indexOf(JSON.stringify(word), text.search(/"extensions"\s*:/)));
    return source.place(start, start + word.length + 2);
  };
  const names = settings?.extensions ?? [];
  if (!Array.isArray(names) || !names.every((each) => typeof each === 'string')) {
    const details = { message: '"extensions" must be a list of texts', subject: 'extensions' };
    throw failure('invalid-option', placeOf('extensions'), details);
  }
  return names.map((specifier) => ({ specifier, folder, at: placeOf(specifier) }));
}

/** It is for `validate`, and for Node itself, to report a package.json that is not JSON. */
function settingsIn(text: string): { readonly extensions?: unknown } | null | undefined {
  try {
    if (!text.includes('"beanwire"')) return undefined;
    return (JSON.parse(text.trim()) as { beanwire?: object } | null)?.beanwire;
  } catch {
    return null;
  }
}

/** Whoever chose the packages of that project chose the Beanwire that is running, so they are trusted already. */
function isInstalledWithBeanwire({ specifier, folder }: ExtensionName): boolean {
  const packages = join(fs.realpathSync(folder), 'node_modules') + sep;
  const files = [fileURLToPath(import.meta.url), new ModulePaths().resolve(specifier, folder)];
  return !isPath(specifier) && files.every((file) => file?.startsWith(packages));
}
