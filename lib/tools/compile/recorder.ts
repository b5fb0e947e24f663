// Watches what the analyses of an application ask of modules, source code and resources.
import type { Toolkit } from '../../assembly/assemble.js';
import { DEFAULT_TOOLKIT } from '../../assembly/defaults.js';
import type { Origin } from '../../core/classes/registry/class-origins.js';
import { ClassRegistry } from '../../core/classes/registry/class-registry.js';
import { FileModules } from '../../core/classes/modules/module-host.js';
import type { SourceReader } from '../../core/classes/types/shape.js';
import { createSourceReader } from '../../core/classes/source/source-reader.js';
import type { DeclaredType } from '../../core/classes/types/type.js';
import type { Class } from '../../core/definitions/document.js';
import { locationOf, type Location } from '../../core/diagnostics/diagnostic.js';
import { ResourceLoader, type ResourceLoaderOptions } from '../../core/resources/resource-loader.js';
import type { Resource } from '../../core/resources/resource.js';
import type { ScannedClass } from '../../extensions/decorators/index.js';

export interface ClassRequest {
  readonly specifier: string;
  readonly folder: string;
}

export interface Scan {
  readonly at: Location;
  readonly base: string;
  readonly found: ScannedClass[];
}

export interface ResourceSearch {
  readonly location: string;
  readonly from: string | undefined;
  readonly found: readonly Resource[];
}

export class RecordedModules extends FileModules {
  /** For each file, what led to it. */
  readonly requests = new Map<string, Map<string, ClassRequest>>();

  override resolve(specifier: string, folder: string): string | undefined {
    const file = super.resolve(specifier, folder);
    if (file === undefined) return undefined;
    const requests = this.requests.get(file) ?? new Map<string, ClassRequest>();
    this.requests.set(file, requests.set(`${specifier}\0${folder}`, { specifier, folder }));
    return file;
  }
}

class RecordedResources extends ResourceLoader {
  readonly #recorder: Recorder;

  constructor(options: ResourceLoaderOptions, recorder: Recorder) {
    super(options);
    this.#recorder = recorder;
  }

  override getResources(location: string, from?: string): Resource[] {
    const found = super.getResources(location, from);
    this.#recorder.searches.set(`${location}\0${from}`, { location, from, found });
    return found;
  }

  override hasModule(name: string, from: string | undefined): boolean {
    const isThere = super.hasModule(name, from);
    this.#recorder.installed.set(`${name}\0${from}`, { name, from, isThere });
    return isThere;
  }
}

export class Recorder {
  readonly modules = new RecordedModules();
  /** One for all analyses, since the ids of anonymous types hold only within one reader. */
  readonly sources = createSourceReader();
  readonly classes = new Set<Class>();
  readonly functions = new Map<object, Origin | undefined>();
  readonly types = new Set<DeclaredType>();
  /** The declared types of exported constants, by their files and paths. */
  readonly constants = new Map<string, readonly [Origin, DeclaredType]>();
  /** The ids of the declarations whose places or private members were asked for, as decorators do. */
  readonly located = new Set<string>();
  scans: Scan[] = [];
  readonly searches = new Map<string, ResourceSearch>();
  readonly installed = new Map<string, { name: string; from: string | undefined; isThere: boolean }>();
  #registries: ClassRegistry[] = [];
  readonly #origins = new Map<unknown, Origin>();
  readonly #names = new Map<unknown, string[]>();

  readonly toolkit: Toolkit = {
    ...DEFAULT_TOOLKIT,
    createResources: (options) => new RecordedResources(options, this),
    createSourceReader: () => this.#watchedSources(),
    createClasses: (options) => {
      const classes = new ClassRegistry({ ...options, host: this.modules });
      this.#registries.push(classes);
      return classes;
    },
    searchClasses: (search) => {
      const found: ScannedClass[] = [];
      this.scans.push({ at: locationOf(search.at), base: search.base, found });
      const take: typeof search.take = (some) => {
        found.push(...some);
        return search.take(some);
      };
      return DEFAULT_TOOLKIT.searchClasses({ ...search, take });
    },
  };

  originOf(value: unknown): Origin | undefined {
    return this.#registries.reduce((found, { origins }) => found ?? origins.of(value), this.#origins.get(value));
  }

  /** The names under which the class was found. */
  namesOf(value: unknown): string[] {
    const recent = this.#registries.flatMap((each) => each.namesOf(value));
    return [...new Set([...(this.#names.get(value) ?? []), ...recent])];
  }

  /** Lets go of the analyses so far, and keeps once what they have in common. */
  compact(): void {
    for (const registry of this.#registries) {
      for (const [value, origin] of registry.origins.all())
        if (!this.#origins.has(value)) this.#origins.set(value, origin);
      for (const value of registry.namedClasses()) this.#names.set(value, this.namesOf(value));
    }
    this.#registries = [];
    const keyOf = ({ at, base, found }: Scan): string =>
      JSON.stringify([at, base, found.map((it) => it.qualifiedName)]);
    this.scans = [...new Map(this.scans.map((scan) => [keyOf(scan), scan])).values()];
  }

  #watchedSources(): SourceReader {
    const { sources, classes, functions, types, constants, located } = this;
    return {
      summaryOf(Class, origin) {
        classes.add(Class);
        return sources.summaryOf(Class, origin);
      },
      declarationOf(Class, origin) {
        classes.add(Class);
        return sources.declarationOf(Class, origin);
      },
      shapeOfCode(Class) {
        classes.add(Class);
        return sources.shapeOfCode(Class);
      },
      shapeOf(type) {
        types.add(type);
        return sources.shapeOf(type);
      },
      signaturesOf(fn, origin) {
        functions.set(fn, origin);
        return sources.signaturesOf(fn, origin);
      },
      privateShapeOf(type) {
        located.add(type.id);
        return sources.privateShapeOf(type);
      },
      locate(type, member) {
        located.add(type.id);
        return sources.locate(type, member);
      },
      declaredTypeOf(origin) {
        const type = sources.declaredTypeOf(origin);
        if (type) constants.set([origin.file, ...origin.path].join('\0'), [origin, type]);
        return type;
      },
      hasDeclarations: (origin) => sources.hasDeclarations(origin),
      exportsType: (origin, type) => sources.exportsType(origin, type),
    };
  }
}
