import { basename } from 'node:path';
import { decapitalized, type JavaClass } from '../../java/declarations.js';
import { classesNamedLike } from '../../project/java/beans/java-names.js';
import type { ClassPath } from '../../project/java/class-path.js';
import type { JavaProject } from '../../project/java/java-project.js';
import { sourceOf } from '../queries/texts.js';

/** Those that make no bean of a class. */
const PLAIN_ANNOTATION = /^(java|javax|jakarta|lombok|org\.springframework|org\.aspectj|com\.fasterxml)\.|^[^.]*$/;
const KEY = /^[ \t]*([^\s#!=:]+)[ \t]*[=:]/gm;

/** What the whole repository defines, in whichever context. Each list is made only once a finding asks for it. */
export class RepositoryNames {
  readonly #project: JavaProject;
  #inFiles: ReadonlySet<string> | undefined;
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
    const keysOf = (file: string): string[] =>
      Array.from((sourceOf(file)?.text ?? '').matchAll(KEY), ([, key]) => key!);
    return (this.#keys ??= new Set(
      this.#project.files.filter((file) => /\.(properties|cfg)$/.test(file)).flatMap(keysOf),
    ));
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
    return this.#project.files.filter(
      (file) => basename(file) === basename(ending) && file.replaceAll('\\', '/').endsWith(ending),
    );
  }

  /** Why code may make a bean of this name: it registers the name, or a library's annotation marks a class of it. */
  codeThatMayDefine(name: string, { java }: ClassPath): string | undefined {
    const registers = /\bregister(Singleton|BeanDefinition|Bean|Alias)\s*\(/;
    const registrar = java
      .filesBelow('')
      .find(({ source: { text } }) => text.includes(`"${name}"`) && registers.test(text));
    if (registrar) return registrar.className;
    const marks = classesNamedLike(decapitalized(name), java).flatMap((type) =>
      Array.from(type.annotations.values(), (annotation) => java.resolve(annotation.name, type)),
    );
    const mark = marks.find((each) => !PLAIN_ANNOTATION.test(each) && !java.find(each));
    return mark && `@${mark}`;
  }
}
