import { dirname, join } from 'node:path';
import { displayPath } from '../../diagnostics/render.js';
import { folderOf } from '../../resources/folders.js';
import { cached } from '../cached.js';
import { LazyModule } from './lazy-module.js';
import type { ModuleHost } from './module-host.js';
import { EXTENSIONS, isPath, pathOf } from './module-paths.js';

/** Classes that come with Beanwire, by their full names. Several entries may match one name. */
export type BuiltIns = readonly {
  readonly prefix: string;
  readonly load: () => Promise<Readonly<Record<string, unknown>>>;
}[];

/** A module as a configuration named it. */
export interface ModuleOrigin {
  /** A real path, or `node:name`. */
  readonly file: string;
  readonly specifier: string;
  /** Where the specifier starts from. */
  readonly folder: string;
}

/** A module in which a class may be. */
export interface ModuleCandidate {
  readonly module: LazyModule;
  readonly origin?: ModuleOrigin;
  /** The exports to try, each an export's name and the members nested in it. */
  readonly paths: readonly (readonly string[])[];
  /** What stands before an export's name in a class name. */
  readonly prefix: string;
  /** The module itself is named, so it is found even if it has no default export. */
  readonly isWhole?: boolean;
}

/** A place that was looked at in vain, and the class names that it does offer. */
export interface FailedLookup {
  readonly reason: string;
  readonly names?: () => string[];
  readonly hint?: string | undefined;
}

/** A package, and the folder or the module that it stands for. */
export type MappedPackage = { readonly name: string } & ({ readonly root: string } | ModuleCandidate | FailedLookup);

interface PathMapping {
  readonly path: string;
  readonly folder: string;
  /** The module, once the path has turned out to be one. */
  known?: ModuleCandidate | undefined;
}

type Mapping = { readonly module: LazyModule } | PathMapping | FailedLookup;

const MODULE_NAME = /[#/\\:]/;
const MODULE_FILE = /(?<!\.d)\.[cm]?[jt]sx?$/;
const MISSPELT_MARK = /(\.[cm]?[jt]sx?)(?:\.|::?|\/)(?=[A-Z]\w*$)/;
const NO_MODULES: FailedLookup = { reason: 'the option "modules" is false, so a configuration cannot name a module' };

/** Knows where a class name may lead, in order: mapped packages, built-in twins, a module. It loads nothing. */
export class ClassLocations {
  readonly allowsModules: boolean;
  readonly #builtIns: readonly { readonly prefix: string; readonly module: LazyModule }[];
  readonly #packages = new Map<string, Mapping[]>();
  readonly #host: ModuleHost;
  readonly #listings = new Map<string, ReadonlySet<string> | undefined>();

  constructor(allowsModules: boolean, builtIns: BuiltIns, host: ModuleHost) {
    this.#host = host;
    this.allowsModules = allowsModules;
    this.#builtIns = builtIns.map(({ prefix, load }) => ({ prefix, module: new LazyModule(load, notLoadedYet) }));
  }

  get packageNames(): string[] {
    return [...this.#packages.keys()];
  }

  /** A path is trusted if it comes from the application's code, and not from a configuration. */
  map(name: string, path: string | object, from: string | undefined, isTrusted: boolean): void {
    let mapping: Mapping = NO_MODULES;
    if (typeof path === 'object') mapping = { module: LazyModule.of(path) };
    else if (isTrusted || this.allowsModules) mapping = { path, folder: folderOf(from) };
    const mappings = this.#packages.get(name) ?? [];
    // A file that is imported again maps its packages again.
    if (!mappings.some((each) => isSamePath(each, mapping))) mappings.push(mapping);
    this.#packages.set(name, mappings);
  }

  packages(): MappedPackage[] {
    return [...this.#packages].flatMap(([name, mappings]) =>
      mappings.flatMap((mapping): MappedPackage[] => {
        const root = 'path' in mapping ? pathOf(mapping.path, mapping.folder) : undefined;
        if (root !== undefined && this.#listing(root)) return [{ name, root }];
        return Array.from(this.#inPackage(mapping, `${name}.`, ''), (place) => ({ ...place, name }));
      }),
    );
  }

  /** `file` is a path that is known to exist. */
  moduleAt(file: string): ModuleCandidate {
    return this.#candidate(file, dirname(file), '', [])!;
  }

  /** A class nested in one that is registered. */
  inside(Outer: unknown, name: string, inner: readonly string[]): ModuleCandidate {
    return { module: LazyModule.of({ [name]: Outer }), paths: [[name, ...inner]], prefix: '' };
  }

  /** The longest package comes first. */
  *inPackages(name: string): Iterable<ModuleCandidate | FailedLookup> {
    if (MODULE_NAME.test(name)) return;
    for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
      for (const mapping of this.#packages.get(name.slice(0, end)) ?? []) {
        yield* this.#inPackage(mapping, name.slice(0, end + 1), name.slice(end + 1));
      }
    }
  }

  *elsewhere(name: string, from: string | undefined): Iterable<ModuleCandidate | FailedLookup> {
    for (const { prefix, module } of this.#builtIns) {
      if (name.startsWith(prefix)) yield { module, paths: [[name], name.split('$')], prefix: '' };
    }
    // A last part with a capital is a class's name and not a package's, which spares the resolver.
    if (MODULE_NAME.test(name) || !/(^|\.)[A-Z][^.]*$/.test(name)) yield this.#inModule(name, folderOf(from));
  }

  #inModule(name: string, folder: string): ModuleCandidate | FailedLookup {
    if (!this.allowsModules) return NO_MODULES;
    const mark = name.lastIndexOf('#');
    const specifier = mark > 0 ? name.slice(0, mark) : name;
    const paths = mark > 0 ? exportPaths(name.slice(mark + 1)) : [['default']];
    const candidate = this.#candidate(specifier, folder, `${specifier}#`, paths);
    if (candidate) return { ...candidate, isWhole: mark <= 0 };
    if (!isPath(specifier)) {
      const isFile = this.#host.resolve(`./${specifier}`, folder) !== undefined;
      const hint = isFile ? `a path starts with a dot: "./${name}"` : undefined;
      return { reason: `no package "${specifier}" is installed for ${displayPath(folder)}`, hint };
    }
    const lead = specifier.replace(/[^/\\]*$/, '');
    return {
      reason: `there is no file ${displayPath(pathOf(specifier, folder))}`,
      hint: MISSPELT_MARK.test(name)
        ? `"#" stands before an export: "${name.replace(MISSPELT_MARK, '$1#')}"`
        : undefined,
      names: () =>
        (this.#host.list(pathOf(lead, folder)) ?? []).map((file) => lead + file + name.slice(specifier.length)),
    };
  }

  #inPackage(mapping: Mapping, prefix: string, rest: string): Iterable<ModuleCandidate | FailedLookup> {
    if ('reason' in mapping) return [mapping];
    const paths = exportPaths(rest);
    if ('module' in mapping) return [{ module: mapping.module, paths, prefix }];
    const { path, folder, known } = mapping;
    if (known) return [{ module: known.module, origin: known.origin, paths, prefix }];
    const root = pathOf(path, folder);
    if (this.#listing(root)) return this.#inFolder(root, prefix, rest);
    const candidate = this.#candidate(root, folder, prefix, paths) ?? this.#candidate(path, folder, prefix, paths);
    mapping.known = candidate;
    return [
      candidate ?? {
        reason: `the package "${prefix.slice(0, -1)}" is mapped to ${displayPath(root)}, which does not exist`,
      },
    ];
  }

  /** `mail.MailSender` is in mail/MailSender.ts, mail/mail-sender.ts or mail/index.ts. */
  *#inFolder(root: string, prefix: string, rest: string): Iterable<ModuleCandidate | FailedLookup> {
    const parts = rest.split('.');
    const last = parts.pop()!;
    const [outer = '', ...inner] = last.split('$');
    const folder = join(root, ...parts);
    const files = this.#listing(folder) ?? new Set();
    const lead = prefix + parts.map((part) => `${part}.`).join('');
    for (const base of new Set([outer, fileNameOf(outer), 'index'])) {
      const file = EXTENSIONS.map((extension) => base + extension).find((each) => files.has(each));
      const paths = base === 'index' ? exportPaths(last) : [...exportPaths(last), ['default', ...inner]];
      const candidate = file && this.#candidate(join(folder, file), folder, lead, paths);
      if (candidate) yield candidate;
    }
    yield {
      reason: `no module for it is in ${displayPath(folder)}`,
      names: () => [
        ...[...files].filter((file) => MODULE_FILE.test(file)).map((file) => lead + classNameOf(file)),
        ...(parts.length > 0 ? (this.#host.list(join(folder, '..')) ?? []) : []).map(
          (sibling) => prefix + [...parts.slice(0, -1), sibling, last].join('.'),
        ),
      ],
    };
  }

  #candidate(
    specifier: string,
    folder: string,
    prefix: string,
    paths: ModuleCandidate['paths'],
  ): ModuleCandidate | undefined {
    const file = this.#host.resolve(specifier, folder);
    if (file === undefined) return undefined;
    return { module: this.#host.moduleAt(file, specifier, folder), origin: { file, specifier, folder }, paths, prefix };
  }

  #listing(folder: string): ReadonlySet<string> | undefined {
    return cached(this.#listings, folder, () => {
      const names = this.#host.list(folder);
      return names && new Set(names);
    });
  }
}

/** `$` may be part of a name, or stand between a class and one nested in it. */
function exportPaths(name: string): string[][] {
  return /[.$]/.test(name) ? [name.split('.'), name.split(/[.$]/)] : [[name]];
}

function fileNameOf(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase();
}

function classNameOf(file: string): string {
  return file.replace(MODULE_FILE, '').replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function notLoadedYet(): never {
  throw new Error('a built-in class is loaded on demand, which takes a refresh or getBeanAsync');
}

function isSamePath(a: Mapping, b: Mapping): boolean {
  return a === b || ('path' in a && 'path' in b && a.path === b.path && a.folder === b.folder);
}
