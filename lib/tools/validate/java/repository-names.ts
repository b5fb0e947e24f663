import { basename } from 'node:path';
import { groupedBy } from '../../grouping.js';
import { simpleNameOf, type JavaClass } from '../../java/declarations.js';
import type { JavaSourceFile } from '../../java/java-files.js';
import type { JavaSources } from '../../java/java-sources.js';
import { classesNamedLike } from '../../project/java/beans/java-names.js';
import type { ClassPath } from '../../project/java/class-path.js';
import type { JavaProject } from '../../project/java/java-project.js';
import { sourceOf } from '../../project/source-of.js';

/** Those that make no bean of a class. */
const PLAIN_ANNOTATION = /^(java|javax|jakarta|lombok|org\.springframework|org\.aspectj|com\.fasterxml)\.|^[^.]*$/;
const REGISTERS = /\.register(Singleton|BeanDefinition|Bean|Alias|ResolvableDependency)\s*\(/;
const KEY = /^[ \t]*([^\s#!=:]+)[ \t]*[=:]/gm;

/** What the whole repository defines, in whichever context. Each list is made only once a finding asks for it. */
export class RepositoryNames {
  readonly #project: JavaProject;
  #inFiles: ReadonlySet<string> | undefined;
  #byBaseName: ReadonlyMap<string, readonly string[]> | undefined;
  #keys: ReadonlySet<string> | undefined;

  constructor(project: JavaProject) {
    this.#project = project;
  }

  /** The beans of all bean files. */
  get inFiles(): ReadonlySet<string> {
    return (this.#inFiles ??= new Set(this.#project.outlines.flatMap(({ defines }) => [...defines])));
  }

  /** Those of all property files. */
  get keys(): ReadonlySet<string> {
    const files = this.#project.files.filter((file) =>
      /\.(properties|cfg)$|(application|bootstrap)[^\\/]*\.ya?ml$/.test(file),
    );
    return (this.#keys ??= new Set(files.flatMap(keysIn)));
  }

  inJava(classPath: ClassPath): ReadonlyMap<string, unknown> {
    return this.#project.javaBeanNames(classPath);
  }

  /** Whether some component of the main code is of the type, whether a scan finds it or not. */
  hasComponentOf(wanted: JavaClass, classPath: ClassPath): boolean {
    const components = [...this.#project.javaBeanNames(classPath).values()].flat();
    return components.some((each) => classPath.java.lineageOf(each).classes.includes(wanted));
  }

  /** The files that a class path would have to hold for the path to be found. */
  filesAt(path: string): string[] {
    const ending = `/${path.replace(/^\/+/, '')}`;
    this.#byBaseName ??= groupedBy(this.#project.files, (file) => basename(file));
    return (this.#byBaseName.get(basename(ending)) ?? []).filter((file) => file.replaceAll('\\', '/').endsWith(ending));
  }

  /** Why code may make a bean of this name: it registers the name, or a library's annotation marks a class of it. */
  codeThatMayDefine(name: string, { java }: ClassPath): string | undefined {
    const spellings = [`"${name}"`, `${simpleNameOf(name)}.class.getName()`];
    const registrar = this.#registrarsIn(java).find(({ source }) =>
      spellings.some((each) => source.text.includes(each)),
    );
    if (registrar) return registrar.className;
    const marks = classesNamedLike(name, java).flatMap((type) =>
      Array.from(type.annotations.values(), (annotation) => java.resolve(annotation.name, type)),
    );
    const mark = marks.find((each) => !PLAIN_ANNOTATION.test(each) && !java.find(each));
    return mark && `@${mark}`;
  }

  /** A class that registers beans by code, and that names the type or one of its subtypes. */
  codeThatMaySupply(wanted: JavaClass, { java }: ClassPath): string | undefined {
    return this.#registrarsIn(java).find((file) => {
      const [owner] = java.files.classesOf(file);
      const names = new Set(file.source.text.match(/\b[A-Z]\w+(?=\.class\b|\(|\s+[a-z]\w*\s*[;=,)])/g));
      const types = owner ? [...names].flatMap((name) => java.find(java.resolve(name, owner)) ?? []) : [];
      return types.some((type) => java.lineageOf(type).classes.includes(wanted));
    })?.className;
  }

  #registrarsIn(java: JavaSources): JavaSourceFile[] {
    return java.files.matching(java.filesBelow(''), REGISTERS);
  }
}

/** The keys of a property file, or the paths of the values in a YAML file. */
function keysIn(file: string): string[] {
  const text = sourceOf(file)?.text ?? '';
  if (!/\.ya?ml$/.test(file)) return Array.from(text.matchAll(KEY), ([, key]) => key!);
  const open: { indent: number; path: string }[] = [];
  return Array.from(text.matchAll(/^( *)([\w.-]+):/gm), ([, { length: indent } = '', key]) => {
    while (open.length > 0 && open.at(-1)!.indent >= indent) open.pop();
    open.push({ indent, path: open.length > 0 ? `${open.at(-1)!.path}.${key}` : key! });
    return open.at(-1)!.path;
  });
}
