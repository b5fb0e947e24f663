// Puts together the files that no launcher names: by their modules, and by the beans that they refer to.
import { dirname, relative, sep } from 'node:path';
import { isBelow, type JavaModules, type ModulePart } from '../build/modules.js';
import type { ClassPath, ClassPaths } from '../class-path.js';
import type { JavaContext } from './context.js';
import type { FileOutline } from './outline.js';

export interface InferenceInput {
  readonly modules: JavaModules;
  readonly classPaths: ClassPaths;
  readonly outlines: readonly FileOutline[];
  /** The files that some context reads. Those of the inferred contexts are added. */
  readonly reached: Set<string>;
  /** The packages of the components that have this name. */
  readonly packagesOf: (name: string, classPath: ClassPath) => readonly string[];
}

/** Of the main files, or of the tests'. */
export function inferContexts(input: InferenceInput, isTest: boolean): JavaContext[] {
  const { modules, outlines, reached } = input;
  const left = outlines.filter(({ file }) => !reached.has(file) && modules.partOf(file).isTest === isTest);
  const parts = [...new Set(left.map(({ file }) => modules.partOf(file)))];
  // A module comes before those that it uses, so that their files are seen with the beans that it gives them.
  parts.sort((a, b) => modules.visibleFrom(b).length - modules.visibleFrom(a).length);
  const isImported = (outline: FileOutline): boolean =>
    left.some((other) => other.files.has(outline.file) && !outline.files.has(other.file));
  return parts.flatMap((part) => {
    const roots = left.filter((each) => modules.partOf(each.file) === part && !isImported(each));
    return withoutClashes(roots).flatMap((group) => {
      const own = group.filter(({ file }) => !reached.has(file));
      for (const { files } of own) for (const file of files) reached.add(file);
      return own.length > 0 ? contextOf(own, part, input) : [];
    });
  });
}

/** A file of a module's sources may be run with any module that uses it, and any other file with any module at all. */
export function classPathFor(file: string, modules: JavaModules, classPaths: ClassPaths): ClassPath {
  const part = modules.partOf(file);
  return isLoose(file, part, classPaths) ? classPaths.everything(part) : classPaths.widest(part);
}

function isLoose(file: string, part: ModulePart, classPaths: ClassPaths): boolean {
  return !classPaths.of(part).folders.some((folder) => isBelow(file, folder));
}

/** Two files that define the same name are alternatives, unless one of them needs what only the other has. */
function withoutClashes(roots: readonly FileOutline[]): FileOutline[][] {
  const groups: FileOutline[][] = [];
  for (const root of roots) {
    const clashes = (other: FileOutline): boolean =>
      [...root.defines].some((name) => other.defines.has(name)) && !needsFrom(root, other) && !needsFrom(other, root);
    const group = groups.find((each) => !each.some(clashes));
    if (group) group.push(root);
    else groups.push([root]);
  }
  return groups;
}

function needsFrom(user: FileOutline, supplier: FileOutline): boolean {
  return [...user.needs].some((name) => supplier.defines.has(name));
}

function contextOf(own: readonly FileOutline[], part: ModulePart, input: InferenceInput): JavaContext {
  const { modules, classPaths, outlines, packagesOf } = input;
  const loose = own.find(({ file }) => isLoose(file, part, classPaths));
  const classPath = classPathFor((loose ?? own[0]!).file, modules, classPaths);
  const visible = outlines.filter(({ file }) => {
    const other = modules.partOf(file);
    return classPath.parts.includes(other) || (!other.isTest && isLoose(file, other, classPaths));
  });
  const members = new Set(own);
  const defined = new Set(own.flatMap(({ defines }) => [...defines]));
  for (const member of members) {
    for (const name of member.needs) {
      if (defined.has(name)) continue;
      const defining = visible.filter(({ defines }) => defines.has(name));
      const packages = defining.length > 0 ? [] : packagesOf(name, classPath);
      const scanning = visible.filter(({ scans }) =>
        scans.some((base) => packages.some((each) => isWithin(each, base))),
      );
      const suppliers = [...defining, ...scanning];
      if (suppliers.some((each) => members.has(each))) continue;
      const steps = ({ file }: FileOutline): number => relative(dirname(member.file), file).split(sep).length;
      const [nearest] = suppliers.sort((a, b) => a.files.size - b.files.size || steps(a) - steps(b));
      if (nearest) members.add(nearest);
      for (const each of nearest?.defines ?? []) defined.add(each);
    }
  }
  const borrowedFiles = [...members].slice(own.length).map(({ file }) => file);
  const files = [...borrowedFiles, ...own.map(({ file }) => file)];
  const rest = {
    at: undefined,
    parent: undefined,
    classes: [],
    packages: [],
    profiles: [],
    doubt: undefined,
    faults: [],
  };
  return { name: part.module.name, origin: 'inferred', classPath, files, borrowedFiles, ...rest };
}

function isWithin(packageName: string, base: string): boolean {
  return `${packageName}.`.startsWith(base.includes('*') ? base.split('*')[0]! : `${base}.`);
}
