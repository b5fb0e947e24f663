// From a base package to the modules in it.
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { matchesName } from '../../definitions/name-pattern.js';
import { failure } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { displayPath } from '../../diagnostics/render.js';
import { findFiles, isPattern, splitPattern } from '../../resources/ant-pattern.js';
import { folderOf, isFolder } from '../../resources/folders.js';
import type { ClassRegistry } from '../registry/class-registry.js';
import type { ModuleCandidate } from './class-locations.js';
import { isPath, pathOf, statOf } from './module-paths.js';

/** A file in a scanned folder, or a module that a whole package is mapped to. */
export interface PackageModule {
  readonly packageName: string;
  readonly file: string | undefined;
  /** @internal */
  readonly mapped?: ModuleCandidate;
}

export interface ModuleSearch {
  /** Which files below the package or folder to look at. */
  readonly resourcePattern: string;
  /** The file that asks for the scan. */
  readonly from: string | undefined;
  /** It comes from the application's code, which may name folders even where a configuration may not. */
  readonly isTrusted: boolean;
}

type PackageSearch = ModuleSearch & { readonly classes: ClassRegistry };

const MODULE = /\.([cm]?[jt]s|[jt]sx)$/;
const PASSED_OVER = /\.d\.[cm]?ts$|\.(test|spec)\.\w+$|(^|\/)(\.[^/]*|tests?|__tests__|__mocks__)\//;

export function modulesIn(base: string, search: PackageSearch): PackageModule[] {
  const isFolderName = isPath(base) || /[/\\]/.test(base);
  const found = (isFolderName ? undefined : inPackage(base, search)) ?? inFolder(base, isFolderName, search);
  if (found) return found;
  const known = search.classes.packages().map(({ name }) => name);
  throw failure('unknown-package', undefined, {
    message: isFolderName
      ? `there is no folder ${displayPath(pathOf(base, folderOf(search.from)))} to scan`
      : `the package "${base}" cannot be scanned, since no folder or module stands for it`,
    subject: base,
    hint: isFolderName
      ? undefined
      : (didYouMean(base, known) ?? `map it with --classes ${base}=PATH, or name a folder, as in "./src"`),
  });
}

function inFolder(base: string, isFolderName: boolean, search: PackageSearch): PackageModule[] | undefined {
  if (!search.isTrusted && !search.classes.allowsModules) {
    if (!isFolderName) return undefined;
    const message = `"${base}" cannot be scanned: the option "modules" is false, so a file cannot name a folder`;
    throw failure('unknown-package', undefined, { message, subject: base });
  }
  const [fixed, rest] = isPattern(base) ? splitPattern(base) : [base, ''];
  const root = pathOf(fixed, folderOf(search.from));
  const folders = isAbsolute(fixed) ? [basename(root)] : fixed.split(/[/\\]/).filter((each) => !/^\.*$/.test(each));
  if (isFolder(root)) return filesBelow(root, rest, folders.join('.'), search);
  return isFolderName && statOf(root)?.isFile() ? [{ packageName: '', file: root }] : undefined;
}

/** The package may lie within a mapped one, or hold several. */
function inPackage(base: string, search: PackageSearch): PackageModule[] | undefined {
  const wanted = base.split('.');
  const found = search.classes.packages().flatMap((mapped): PackageModule[][] => {
    const parts = mapped.name.split('.');
    const rest = remainder(wanted, parts);
    if (!rest) return [];
    if ('reason' in mapped) throw failure('unknown-package', undefined, { message: mapped.reason, subject: base });
    if ('module' in mapped) return rest.length === 0 ? [[{ packageName: mapped.name, file: undefined, mapped }]] : [];
    const below = rest.join('/');
    const exists = isPattern(below) || isFolder(join(mapped.root, below));
    return exists ? [filesBelow(mapped.root, below, mapped.name, search)] : [];
  });
  return found.length > 0 ? found.flat() : undefined;
}

/** What is left of the wanted package below the mapped one. Undefined if they part ways. */
function remainder(wanted: readonly string[], mapped: readonly string[]): string[] | undefined {
  for (const [index, part] of wanted.slice(0, mapped.length).entries()) {
    if (part === '**') return wanted.slice(index);
    if (!matchesName(part, mapped[index]!)) return undefined;
  }
  return wanted.slice(mapped.length);
}

function filesBelow(
  root: string,
  below: string,
  rootPackage: string,
  { resourcePattern }: PackageSearch,
): PackageModule[] {
  // Java's patterns end in ".class".
  const files = findFiles(root, `${below}/${resourcePattern.replace(/\.class$/, '.*')}`);
  const all = new Set(files);
  const start = isPattern(below) ? root : join(root, below);
  const isCompiled = (file: string): boolean => /\.[cm]?jsx?$/.test(file) && all.has(file.replace(/js(x?)$/, 'ts$1'));
  return files
    .filter((file) => MODULE.test(file) && !isCompiled(file))
    .filter((file) => !PASSED_OVER.test(relative(start, file).replaceAll(sep, '/')))
    .map((file) => {
      const packageName = [rootPackage, ...relative(root, dirname(file)).split(sep)].filter(Boolean).join('.');
      return { packageName, file };
    });
}
