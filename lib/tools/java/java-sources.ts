import { findJdkType } from '../../core/classes/types/jdk-types.js';
import { groupedBy } from '../grouping.js';
import { capitalized, simpleNameOf, type JavaClass, type JavaLibrary, type JavaValue } from './declarations.js';
import type { JavaFiles, JavaSourceFile } from './java-files.js';

/** A class with all that it extends and implements, the nearest first. */
export interface JavaLineage {
  readonly classes: readonly JavaClass[];
  /** The full names of the supertypes whose declarations are not at hand. */
  readonly unknownSuperclass: string | undefined;
  readonly unknownInterfaces: readonly string[];
}

/** Constants that name each other in a circle are followed this far. */
const DEEPEST_CONSTANT = 20;

/** The classes of one class path, and the meaning of the names in them. */
export class JavaSources {
  readonly files: JavaFiles;
  readonly library: JavaLibrary | undefined;
  readonly #byName = new Map<string, JavaSourceFile>();
  readonly #packages = new Map<string, JavaSourceFile[]>();
  readonly #found = new Map<string, JavaClass | undefined>();
  readonly #lineages = new Map<JavaClass, JavaLineage>();
  #bySimpleName: ReadonlyMap<string, string[]> | undefined;
  #annotationTypes: readonly JavaClass[] | undefined;

  /** Of two files with one class's name the earlier counts. The library is asked for what no file declares. */
  constructor(files: JavaFiles, paths: Iterable<string>, library?: JavaLibrary) {
    this.files = files;
    this.library = library;
    for (const path of paths) {
      const file = files.at(path);
      if (!file || this.#byName.has(file.className)) continue;
      this.#byName.set(file.className, file);
      if (!this.#packages.get(file.packageName)?.push(file)) this.#packages.set(file.packageName, [file]);
    }
  }

  /** Of the top-level classes. */
  get names(): string[] {
    return [...this.#byName.keys()];
  }

  get annotationTypes(): readonly JavaClass[] {
    return (this.#annotationTypes ??= this.search('', /@interface\b/).filter(({ modifiers }) =>
      modifiers.has('annotation'),
    ));
  }

  /** Of the top-level classes with this simple name, whose first letter may be in either case. */
  namesLike(simpleName: string): string[] {
    this.#bySimpleName ??= groupedBy(this.#byName.keys(), simpleNameOf);
    return this.#bySimpleName.get(capitalized(simpleName)) ?? [];
  }

  hasPackage(name: string): boolean {
    return this.#packages.has(name);
  }

  /** Whether the class's file is there, but could not be parsed. */
  isUnreadable(name: string): boolean {
    const file = this.#byName.get(name.split('$')[0]!);
    return file !== undefined && this.files.classesOf(file).length === 0;
  }

  /** A nested class may be written after a dot as well as after `$`. */
  find(name: string): JavaClass | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#inSources(name) ?? this.#inLibrary(name));
    return this.#found.get(name);
  }

  /** The files in and below a package. Empty text stands for all packages. */
  filesBelow(packageName: string): JavaSourceFile[] {
    const prefix = packageName && `${packageName}.`;
    return [...this.#packages].flatMap(([name, files]) => (`${name}.`.startsWith(prefix) ? files : []));
  }

  /** The classes of the files in and below a package whose text matches. */
  search(packageName: string, pattern: RegExp): JavaClass[] {
    return this.files.matching(this.filesBelow(packageName), pattern).flatMap((file) => this.files.classesOf(file));
  }

  /** The full name of a type that `owner` mentions. What is in `java.lang`, or behind a `*` import, stays as it is. */
  resolve(written: string, owner: JavaClass): string {
    const [head = '', ...rest] = written.split('.');
    const found =
      owner.isLibrary || findJdkType(head)?.isPrimitive ? undefined : this.#resolveSimple(head, owner, true);
    const name = found === undefined ? written : [found, ...rest].join('.');
    return this.#byName.has(name) ? name : (this.find(name)?.name ?? name);
  }

  lineageOf(start: JavaClass): JavaLineage {
    const known = this.#lineages.get(start);
    if (known) return known;
    const classes = new Set([start]);
    const unknownInterfaces = new Set<string>();
    let unknownSuperclass: string | undefined;
    for (const owner of classes) {
      for (const type of [owner.superclass ?? [], owner.interfaces].flat()) {
        const name = this.resolve(type.name, owner);
        const found = this.find(name);
        if (found) classes.add(found);
        else if (type !== owner.superclass) unknownInterfaces.add(name);
        else if (!/^(java\.lang\.)?Object$/.test(name)) unknownSuperclass = name;
      }
    }
    const lineage = { classes: [...classes], unknownSuperclass, unknownInterfaces: [...unknownInterfaces] };
    this.#lineages.set(start, lineage);
    return lineage;
  }

  /** The text that a value in `owner` stands for, through constants and `+`. Undefined if only a run would show it. */
  textOf(value: JavaValue | undefined, owner: JavaClass, depth = 0): string | undefined {
    if (value?.kind === 'text') return value.text;
    if (value?.kind === 'sum') {
      const parts = value.parts.map((part) => this.textOf(part, owner, depth + 1));
      return parts.includes(undefined) ? undefined : parts.join('');
    }
    if (value?.kind !== 'name' || depth > DEEPEST_CONSTANT) return undefined;
    const [, qualifier, name] = /^(?:(.*)\.)?([^.]*)$/.exec(value.name)!;
    for (const holder of this.#holdersOf(qualifier, name!, owner).flatMap((each) => this.lineageOf(each).classes)) {
      const field = holder.fields.find((each) => each.name === name);
      if (field) return this.textOf(field.constant, holder, depth + 1);
    }
    return undefined;
  }

  /** The classes in which a constant may be declared. */
  #holdersOf(qualifier: string | undefined, name: string, owner: JavaClass): JavaClass[] {
    const imported = owner.imports.filter((each) => each.endsWith(`.${name}`) || each.endsWith('.*'));
    const names = qualifier
      ? [this.resolve(qualifier, owner)]
      : [...withEnclosing(owner), ...imported.map((each) => each.slice(0, each.lastIndexOf('.')))];
    return names.flatMap((each) => this.find(each) ?? []);
  }

  #inSources(name: string): JavaClass | undefined {
    const spelling = name.replaceAll('$', '.');
    const isIt = (each: JavaClass): boolean => each.name.replaceAll('$', '.') === spelling;
    for (let end = spelling.length; end > 0; end = spelling.lastIndexOf('.', end - 1)) {
      const file = this.#byName.get(spelling.slice(0, end));
      if (file) return this.files.classesOf(file).find(isIt);
    }
    // A class that is not public may be in any file of its package.
    const [, packageName = '', simpleName] = /^(?:(.*)\.)?(\w+)(?:\$\w+)*$/.exec(name) ?? [];
    if (!simpleName) return undefined;
    const declaring = this.#packages
      .get(packageName)
      ?.filter((file) => this.files.namesDeclaredIn(file).has(simpleName));
    return declaring?.flatMap((file) => this.files.classesOf(file)).find(isIt);
  }

  #inLibrary(name: string): JavaClass | undefined {
    const binaryName = name.replace(/(?<=\.)[A-Z][\w$.]*$/, (classes) => classes.replaceAll('.', '$'));
    return this.library?.find(name) ?? (binaryName === name ? undefined : this.library?.find(binaryName));
  }

  #resolveSimple(name: string, owner: JavaClass, looksAtSupertypes: boolean): string | undefined {
    const onDemand = owner.imports.filter((each) => each.endsWith('.*')).map((each) => each.slice(0, -1) + name);
    const inPackage = owner.packageName ? `${owner.packageName}.${name}` : name;
    const inherited = (): string[] =>
      [owner.superclass ?? [], owner.interfaces]
        .flat()
        .map((type) => `${this.#resolveSimple(type.name, owner, false) ?? type.name}$${name}`);
    const exists = (candidate: string): boolean => this.#byName.has(candidate) || this.find(candidate) !== undefined;
    return (
      withEnclosing(owner)
        .map((each) => `${each}$${name}`)
        .find(exists) ??
      owner.imports.find((each) => each.endsWith(`.${name}`)) ??
      [inPackage, ...onDemand].find(exists) ??
      (looksAtSupertypes ? inherited().find(exists) : undefined)
    );
  }
}

/** The names of a class and of those around it, the innermost first. */
function withEnclosing({ name }: JavaClass): string[] {
  const levels = name.split('$');
  return levels.map((_, index) => levels.slice(0, levels.length - index).join('$'));
}
