// What must be known of packages before there is a context: their initializers, listeners and failure analyzers.
import {
  allOf,
  annotationsOn,
  BeansError,
  diagnosticsAt,
  type Class,
  type ClassRegistry,
  type Environment,
  type ResourceLoader,
} from '../../../extension.js';
import { EnableAutoConfiguration } from '../decorators.js';
import { callHook, HOOK_KINDS, isHookClass, toHook, type Hooks } from '../hooks.js';
import type { AutoConfigurationOptions } from './enable.js';
import type { Listed, Starter } from './manifest.js';
import { exclusionsOf, findStarters } from './starters.js';

interface HookSearch {
  /** The classes that the application is given as. */
  readonly applicationClasses: readonly Class[];
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  /** False imports no code, and so finds no hooks. */
  readonly modules: boolean | undefined;
  readonly classes: ClassRegistry;
  readonly folderOf: (type: Class) => string | undefined;
}

/** Gives nothing unless auto-configuration is `asked` for, or one of the application's classes asks for it. */
export async function discover(
  { applicationClasses, environment, resources, modules, classes, folderOf }: HookSearch,
  asked: AutoConfigurationOptions | undefined,
): Promise<{ request: AutoConfigurationOptions; hooks: Hooks } | undefined> {
  const requests = asked ? [asked] : [];
  for (const type of applicationClasses) {
    // The project is the class's, wherever the process was started.
    for (const { args } of allOf(annotationsOn(type), EnableAutoConfiguration)) {
      requests.push({ from: folderOf(type), ...args[0] });
    }
  }
  if (requests.length === 0) return undefined;

  const from = requests.find((each) => each.from !== undefined)?.from ?? resources.classpath[0]!;
  const request = { from, exclude: requests.flatMap((each) => each.exclude ?? []) };
  const excluded = exclusionsOf(request.exclude, environment);
  const hooks: Record<string, object[]> = {};
  for (const starter of modules === false ? [] : (findStarters(from, resources) ?? [])) {
    for (const kind of HOOK_KINDS) {
      for (const entry of starter[kind].filter((each) => !isExcluded(starter, each, excluded))) {
        (hooks[kind] ??= []).push(await loadHook(kind, entry, classes));
      }
    }
  }
  return { request, hooks };
}

/** As an exclusion names it: `mail-starter/smtp.xml`. */
export function entryName(starter: Starter, { text }: Listed): string {
  return `${starter.name}/${text.replace(/^\.\//, '')}`;
}

export function isExcluded(starter: Starter, entry: Listed, excluded: readonly string[]): boolean {
  return excluded.includes(starter.name) || excluded.includes(entryName(starter, entry));
}

export async function loadEntry({ text, at }: Listed, classes: ClassRegistry): Promise<unknown> {
  await classes.load(text, at.source.file);
  return classes.find(text, at.source.file).value;
}

async function loadHook(kind: keyof Hooks, entry: Listed, classes: ClassRegistry): Promise<object> {
  try {
    const value = await loadEntry(entry, classes);
    return toHook(
      kind,
      isHookClass(kind, value) ? await callHook(`constructing ${entry.text}`, () => new value()) : value,
    );
  } catch (thrown) {
    throw new BeansError(diagnosticsAt(thrown, entry.at), { cause: (thrown as Error).cause });
  }
}
