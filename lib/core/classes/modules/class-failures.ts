import { failure, messageOf, type BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { displayPath } from '../../diagnostics/render.js';
import type { ModuleCandidate, FailedLookup } from './class-locations.js';
import { namesNear } from './exports.js';

const PLATFORM_CLASS = /^(org\.springframework|javax?|jakarta)\./;

export function loadFailure(name: string, { origin }: ModuleCandidate, cause: unknown): BeansError {
  const what = origin ? displayPath(origin.file) : `the class "${name}"`;
  const message = `${what} failed to load: ${messageOf(cause).replace(/:\n/g, ': ')}`;
  return failure('class-load-failed', undefined, { message, subject: name, hint: remedyFor(cause) }, { cause });
}

function remedyFor(cause: unknown): string | undefined {
  if ((cause as { code?: unknown } | undefined)?.code === 'ERR_REQUIRE_ASYNC_MODULE') {
    return 'declare the bean before the refresh, or ask for it with getBeanAsync';
  }
  const isTakenForCommonJs = /^(Unexpected token 'export'|Cannot use import statement)/.test(messageOf(cause));
  return isTakenForCommonJs ? 'set "type": "module" in package.json, or name the file .mjs' : undefined;
}

/** `known` is undefined once near names are no longer worth their cost. */
export function unknownClass(
  name: string,
  tried: readonly (ModuleCandidate | FailedLookup)[],
  known: readonly string[] | undefined,
): BeansError {
  const near = known && didYouMean(name, [...known, ...tried.flatMap((each) => namesOffered(each, name))]);
  if (PLATFORM_CLASS.test(name)) {
    return failure('no-twin', undefined, {
      message: `Beanwire has no twin of the Java class "${name}"`,
      subject: name,
      hint: near ?? 'name a JavaScript class in its place, or register one under this name with the option "classes"',
    });
  }
  const reason = tried.map((each) => reasonOf(each)).find((each) => each !== undefined);
  return failure('unknown-class', undefined, {
    message: `no class is named "${name}"${reason ? `: ${reason}` : ''}`,
    subject: name,
    hint:
      tried.find((each): each is FailedLookup => 'hint' in each)?.hint ??
      near ??
      (reason ? undefined : howToName(name)),
  });
}

export function unknownExport(
  name: string,
  tried: readonly (ModuleCandidate | FailedLookup)[],
  known: readonly string[] | undefined,
): BeansError {
  const near = known && didYouMean(name, [...known, ...tried.flatMap((each) => namesOffered(each, name))]);
  const reason = tried.map((each) => reasonOf(each, 'has no export')).find((each) => each !== undefined);
  const hint = tried.find((each): each is FailedLookup => 'hint' in each)?.hint ?? near;
  return failure('unknown-export', undefined, {
    message: `no export is named "${name}"${reason ? `: ${reason}` : ''}`,
    subject: name,
    hint: hint ?? (reason ? undefined : howToName(name)),
  });
}

function reasonOf(place: ModuleCandidate | FailedLookup, lack = 'exports no class'): string | undefined {
  if ('reason' in place) return place.reason;
  const module = place.origin ? displayPath(place.origin.file) : `the package "${place.prefix.slice(0, -1)}"`;
  return place.prefix === '' ? undefined : `${module} ${lack} "${place.paths[0]!.join('.')}"`;
}

function namesOffered(place: ModuleCandidate | FailedLookup, name: string): string[] {
  if ('reason' in place) return place.names?.() ?? [];
  const outcome = place.module.now();
  if (!('exports' in outcome)) return [];
  return place.paths.flatMap((path) => {
    const { lead, names } = namesNear(outcome.exports, path);
    return names.map((each) => place.prefix + [...lead, each].join(name.includes('$') ? '$' : '.'));
  });
}

function howToName(name: string): string {
  const dot = name.lastIndexOf('.');
  const asModule = `name a module and its export, as in "./file.js#${name.slice(dot + 1)}"`;
  return dot > 0 ? `map its package with --classes ${name.slice(0, dot)}=PATH, or ${asModule}` : asModule;
}

/** The name as it would be in each package that is near its own. */
export function inNearPackages(name: string, packages: readonly string[]): string[] {
  if (!/^[\w$.]+$/.test(name) || !name.includes('.')) return [];
  return packages.flatMap((each) => {
    const written = name.split('.', each.split('.').length).join('.');
    // The rest of a long name would make any package look near.
    return didYouMean(written, [each]) ? each + name.slice(written.length) : [];
  });
}

export function invalidClasses(name: string): BeansError {
  return failure('invalid-option', undefined, {
    message: `"${name}" is given as neither a class, a path nor a module's exports`,
    subject: name,
    hint: 'an import that is undefined here is often part of an import cycle',
  });
}
