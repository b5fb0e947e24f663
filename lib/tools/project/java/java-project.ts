// The model of a Java repository, found from its folder alone: its modules, applications and contexts.
import { createLoader, type ReadOptions } from '../../../assembly/read-definitions.js';
import { BeanDefinitionRegistry } from '../../../core/definitions/checked-registry.js';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { limitsOf } from '../../../core/diagnostics/limits.js';
import { Source } from '../../../core/diagnostics/source.js';
import { Environment } from '../../../core/environment/environment.js';
import type { JavaClass } from '../../java/declarations.js';
import { JavaFiles, type ReadJava } from '../../java/java-files.js';
import type { JavaSources } from '../../java/java-sources.js';
import { LibraryClasses, rootsOf } from '../../java/library/class-files.js';
import { loadJavaParser } from '../../java/syntax/parser.js';
import { projectFiles } from '../find-files.js';
import { isBeanFile } from '../is-bean-file.js';
import type { StatedContext } from '../stated-contexts.js';
import { loadJavaContext, type ContextContent, type LoadingParts } from './beans/java-beans.js';
import { beanNamesIn, classesNamedLike } from './beans/java-names.js';
import { filledIn, isTemplate } from './build/archetype.js';
import { FilteredResources } from './build/filtered-resources.js';
import { JavaModules, type ModulePart } from './build/modules.js';
import { SourceEncodings } from './build/source-encodings.js';
import { ClassPaths, type ClassPath, type ClassPathOptions, type FindLibrary } from './class-path.js';
import { applicationsOf } from './contexts/applications.js';
import type { ContextRequest, JavaApplication, JavaContext } from './contexts/context.js';
import { classPathFor, inferContexts } from './contexts/infer-contexts.js';
import { contextsMadeIn } from './contexts/launchers.js';
import { outlineOf, type FileOutline } from './contexts/outline.js';
import { resolveContext } from './contexts/resolve-context.js';
import { isWebXml, readWebXml } from './contexts/web-xml.js';
import { ProjectLibraries } from './libraries/project-libraries.js';
import type { JavaOptions } from './source-folders.js';

export interface JavaProjectOptions extends JavaOptions, Pick<ClassPathOptions, 'classpath'> {
  /** Those that the build is asked for. */
  readonly mavenProfiles?: readonly string[] | undefined;
  /** How bean files are read. */
  readonly reading?: ReadOptions | undefined;
  /** From the settings. They take the place of what would be found for their files. */
  readonly contexts?: readonly StatedContext[] | undefined;
}

/** A context whose definitions are read, under all its profiles at once, and not linked. */
export interface LoadedContext extends LoadingParts {
  readonly content: ContextContent;
}

export class JavaProject {
  readonly root: string;
  /** Every file but what a build wrote. */
  readonly files: readonly string[];
  readonly modules: JavaModules;
  readonly classPaths: ClassPaths;
  readonly javaFiles: JavaFiles;
  readonly classFiles: LibraryClasses;
  /** One for each bean file. */
  readonly outlines: FileOutline[] = [];
  /** A parent comes before its children, and those of tests come last. */
  readonly contexts: JavaContext[] = [];
  /** Of the files that describe the project, such as a web.xml. */
  readonly faults: Diagnostic[] = [];
  readonly #options: JavaProjectOptions;
  readonly #beanNames = new Map<JavaSources, Map<string, JavaClass[]>>();
  /** The bean files and the configuration classes' files that some context reads. */
  readonly #reached = new Set<string>();

  private constructor(root: string, javaFiles: JavaFiles, options: JavaProjectOptions) {
    this.root = root;
    this.files = projectFiles(root);
    this.modules = new JavaModules(root, this.files, options.mavenProfiles);
    this.classFiles = new LibraryClasses(limitsOf(options.reading ?? {}).fileSize);
    const libraries = new ProjectLibraries(
      root,
      this.files,
      this.modules,
      this.classFiles,
      rootsOf(options.jars ?? []),
    );
    const findLibrary: FindLibrary = (parts) => libraries.of(parts);
    this.classPaths = new ClassPaths(this.modules, this.files, javaFiles, {
      classpath: options.classpath,
      findLibrary,
    });
    this.javaFiles = javaFiles;
    this.#options = options;
  }

  /** `root` is an absolute path. */
  static async open(root: string, options: JavaProjectOptions = {}): Promise<JavaProject> {
    const encodings = new SourceEncodings(options.encoding);
    const read: ReadJava = (path) => {
      const file = encodings.read(path);
      return isTemplate(path) ? { source: new Source(path, filledIn(file.source.text)) } : file;
    };
    const javaFiles = new JavaFiles(await loadJavaParser(), read, options.onParse);
    const project = new JavaProject(root, javaFiles, options);
    await project.#findContexts();
    return project;
  }

  /** Without those of tests and of archetypes. */
  get applications(): JavaApplication[] {
    return applicationsOf(
      this.contexts.filter(({ classPath }) => !isTemplate(`${classPath.parts[0]!.module.folder}/`)),
    );
  }

  resourcesOn(classPath: ClassPath): FilteredResources {
    const { reading = {} } = this.#options;
    return new FilteredResources({ ...reading, classpath: classPath.folders, limits: limitsOf(reading) }, this.modules);
  }

  async load(context: JavaContext): Promise<LoadedContext> {
    const parts = this.#loadingParts(context.classPath, context.properties);
    return { ...parts, content: await loadJavaContext(context, parts) };
  }

  /** The names that annotations give beans on a class path, with the classes that give each. */
  javaBeanNames({ java }: ClassPath): ReadonlyMap<string, readonly JavaClass[]> {
    if (!this.#beanNames.has(java)) this.#beanNames.set(java, beanNamesIn(java));
    return this.#beanNames.get(java)!;
  }

  #isBeanFile(file: string): boolean {
    return /xml$/i.test(file) && isBeanFile(file, []);
  }

  #loadingParts(classPath: ClassPath, own: JavaContext['properties'] = {}): LoadingParts {
    const { reading = {} } = this.#options;
    const limits = limitsOf(reading);
    const registry = new BeanDefinitionRegistry();
    const properties = { ...own, ...reading.properties };
    const environment = new Environment({ properties, variables: {}, limits, acceptsEveryProfile: true });
    const loader = createLoader({ registry, resources: this.resourcesOn(classPath), environment, limits }, reading);
    return { registry, environment, loader };
  }

  async #findContexts(): Promise<void> {
    const { modules, classPaths, outlines } = this;
    for (const file of this.files.filter((each) => this.#isBeanFile(each))) {
      const { registry, loader } = this.#loadingParts(classPathFor(file, modules, classPaths));
      await loader.loadFile(file, undefined);
      outlines.push(outlineOf(file, loader.files, registry));
    }
    await this.#addStated();
    const stated = new Set(this.#reached);
    const packagesOf = (name: string, classPath: ClassPath): string[] => {
      const classes = this.javaBeanNames(classPath).get(name) ?? classesNamedLike(name, classPath.java);
      return classes.map(({ packageName }) => packageName);
    };
    for (const isTest of [false, true]) {
      for (const module of modules.all) await this.#addLaunched(modules.part(module, isTest), stated);
      if (!isTest) await this.#addImporting();
      this.contexts.push(
        ...inferContexts({ modules, classPaths, outlines, reached: this.#reached, packagesOf }, isTest),
      );
    }
  }

  async #addStated(): Promise<void> {
    const made = new Map<string | undefined, JavaContext>();
    for (const { name, files, parent, profiles, at, folder } of this.#options.contexts ?? []) {
      const locations = files.map((location) => ({ location, at }));
      const request = { name, origin: 'settings', at, locations, profiles } as const;
      const anywhere = this.classPaths.everything(this.modules.partOf(`${folder}/.`));
      const found = resolveContext(request, anywhere, made.get(parent));
      const classPath = found.files[0] ? classPathFor(found.files[0], this.modules, this.classPaths) : anywhere;
      const parts = found.files.map((file) => this.modules.partOf(file));
      const context = parts.every((part) => classPath.parts.includes(part)) ? { ...found, classPath } : found;
      made.set(name, context);
      await this.#add(context);
    }
  }

  async #addLaunched(part: ModulePart, stated: ReadonlySet<string>): Promise<void> {
    const classPath = this.classPaths.of(part);
    const descriptors = this.files.filter((file) => isWebXml(file) && this.modules.partOf(file) === part);
    const requests = [
      ...descriptors.flatMap((file) => readWebXml(this.resourcesOn(classPath).fileAt(file), this.faults).contexts),
      ...this.classPaths.sourcesOf(part).flatMap((path) => {
        const file = this.javaFiles.at(path);
        return file ? contextsMadeIn(file, () => classPath.java, part.isTest) : [];
      }),
    ];
    const made = new Map<ContextRequest | undefined, JavaContext>();
    for (const request of requests) {
      const parent = made.get(request.parent);
      let context = resolveContext(request, parent?.classPath ?? classPath, parent);
      // A library's launcher may name a file that only the application which uses it has.
      if (context.faults.length > 0 && request.origin === 'code') {
        context = resolveContext(request, this.classPaths.widest(part), parent);
      }
      const { files, classes, packages, faults } = context;
      const isEmpty = files.length + faults.length + (part.isTest ? 0 : classes.length + packages.length) === 0;
      if (isEmpty || files.some((file) => stated.has(file))) continue;
      made.set(request, this.contexts.find((other) => isSame(other, context)) ?? (await this.#add(context)));
    }
  }

  /** A configuration class that imports files, where no context that is known has it. */
  async #addImporting(): Promise<void> {
    for (const module of this.modules.all) {
      const part = this.modules.part(module);
      for (const path of this.classPaths.sourcesOf(part)) {
        const file = this.javaFiles.at(path);
        if (this.#reached.has(path) || !file?.source.text.includes('@ImportResource')) continue;
        const classes = this.javaFiles.classesOf(file).filter(({ annotations }) => annotations.has('ImportResource'));
        const request = { name: module.name, origin: 'code', at: classes[0]?.at, locations: [], classes } as const;
        const context = resolveContext(request, this.classPaths.widest(part), undefined);
        if (classes.length > 0) await this.#add({ ...context, origin: 'inferred' });
      }
    }
  }

  async #add(context: JavaContext): Promise<JavaContext> {
    const { loader, content } = await this.load(context);
    const classFiles = Array.from(content.beans.values(), (bean) => bean.class.at.source.file);
    for (const file of [...loader.files, ...classFiles]) this.#reached.add(file);
    this.contexts.push(context);
    return context;
  }
}

/** Many tests and main methods load the same files. */
function isSame(a: JavaContext, b: JavaContext): boolean {
  const keyOf = ({ files, classes, packages }: JavaContext): string =>
    [...files, ...classes.map(({ name }) => name), ...packages].join();
  return (
    a.classPath === b.classPath &&
    a.parent === b.parent &&
    a.faults.length + b.faults.length === 0 &&
    keyOf(a) === keyOf(b)
  );
}
