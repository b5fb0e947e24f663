import { isFolder } from '../../../core/resources/folders.js';
import type { JavaLibrary } from '../../java/declarations.js';
import type { JavaFiles } from '../../java/java-files.js';
import { JavaSources } from '../../java/java-sources.js';
import type { JavaModules, ModulePart } from './build/modules.js';

/** What the code of a context can load. */
export interface ClassPath {
  /** The first is the one that the context belongs to. */
  readonly parts: readonly ModulePart[];
  /** The folders of resources, and after them the roots of web applications and of sources. */
  readonly folders: readonly string[];
  readonly java: JavaSources;
}

/** Gives the classes in the jars that some modules depend on. */
export type FindLibrary = (parts: readonly ModulePart[]) => JavaLibrary | undefined;

export interface ClassPathOptions {
  /** Folders that every class path ends with. */
  readonly classpath?: readonly string[] | undefined;
  readonly findLibrary?: FindLibrary | undefined;
}

const WEB_ROOT = /^.*(?=[\\/]WEB-INF[\\/])/;

export class ClassPaths {
  readonly #modules: JavaModules;
  readonly #javaFiles: JavaFiles;
  readonly #options: ClassPathOptions;
  readonly #sources = new Map<ModulePart, string[]>();
  readonly #webRoots = new Map<ModulePart, Set<string>>();
  readonly #made = new Map<string, ClassPath>();

  constructor(modules: JavaModules, files: readonly string[], javaFiles: JavaFiles, options: ClassPathOptions) {
    this.#modules = modules;
    this.#javaFiles = javaFiles;
    this.#options = options;
    for (const file of files) {
      const webRoot = WEB_ROOT.exec(file)?.[0];
      if (!webRoot && !file.endsWith('.java')) continue;
      const part = modules.partOf(file);
      if (webRoot) this.#webRoots.set(part, (this.#webRoots.get(part) ?? new Set()).add(webRoot));
      if (file.endsWith('.java') && !this.#sources.get(part)?.push(file)) this.#sources.set(part, [file]);
    }
  }

  sourcesOf(part: ModulePart): readonly string[] {
    return this.#sources.get(part) ?? [];
  }

  /** The one that the build gives it. */
  of(part: ModulePart): ClassPath {
    return this.#from(this.#modules.visibleFrom(part));
  }

  /** With all that the modules which use it bring, for where it is not known which of them will run it. */
  widest(part: ModulePart): ClassPath {
    const users = part.isTest ? [] : this.#modules.usersOf(part.module).map((each) => this.#modules.part(each));
    return this.#from([part, ...users].flatMap((each) => this.#modules.visibleFrom(each)));
  }

  /** For a file that no build puts on a class path, and which may thus be run with any module. */
  everything(part: ModulePart): ClassPath {
    const others = this.#modules.all.map((each) => this.#modules.part(each));
    return this.#from([...this.widest(part).parts, ...others]);
  }

  #from(listed: readonly ModulePart[]): ClassPath {
    const parts = [...new Set(listed)];
    const key = parts.map(({ module, isTest }) => `${module.folder}\0${isTest}`).join('\0');
    const known = this.#made.get(key);
    if (known) return known;
    const webRoots = parts.flatMap((part) => [...(this.#webRoots.get(part) ?? [])]);
    const folders = [
      ...parts.flatMap(({ module, isTest }) => (isTest ? module.test : module.main).resources),
      ...webRoots.flatMap((root) => [`${root}/WEB-INF/classes`, root]),
      // Many builds copy the files that lie beside the classes, in ways that cannot all be read.
      ...parts.flatMap(({ module, isTest }) => (isTest ? module.test : module.main).sources),
      ...(this.#options.classpath ?? []),
    ];
    const [sources, files, { findLibrary }] = [
      parts.flatMap((part) => this.sourcesOf(part)),
      this.#javaFiles,
      this.#options,
    ];
    let java: JavaSources | undefined;
    const classPath = {
      parts,
      folders: [...new Set(folders)].filter(isFolder),
      get java(): JavaSources {
        return (java ??= new JavaSources(files, sources, findLibrary?.(parts)));
      },
    };
    this.#made.set(key, classPath);
    return classPath;
  }
}
