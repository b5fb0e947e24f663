import { dirname } from 'node:path';
import type { BeansDocument } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { checkDocument } from '../definitions/schema-check.js';
import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import { error, isError, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { limitExceeded, type Limits } from '../diagnostics/limits.js';
import { abridged } from '../diagnostics/render.js';
import type { Place, Source } from '../diagnostics/source.js';
import type { Environment } from '../environment/environment.js';
import { readerFor } from '../formats/default-readers.js';
import type { BeanDefinitionReader, ParseResult } from '../formats/reader.js';
import { expandShorthands } from '../formats/shorthands.js';
import { FileResource } from '../resources/file-resource.js';
import { requireLocation } from '../resources/locations.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { Resource } from '../resources/resource.js';
import type { DeferredRegistration } from './deferred.js';
import { DocumentInterpreter } from './document-interpreter.js';
import type { Namespaces } from './namespace.js';
import { NamespaceRunner } from './namespace-runner.js';
import { Problems } from './problems.js';
import { validParts } from './valid-parts.js';

export interface LoaderOptions {
  readonly registry: BeanDefinitionRegistry;
  readonly resources: ResourceLoader;
  readonly environment: Environment;
  readonly readers: readonly BeanDefinitionReader[];
  readonly namespaceHandlers: Namespaces;
  readonly limits: Limits;
  /** False leaves imports unread. */
  readonly imports?: boolean | undefined;
  /** False runs no namespace handler. */
  readonly namespaces?: boolean | undefined;
}

/** What a context asks of whatever fills its registry. */
export type Loader = Pick<DefinitionLoader, keyof DefinitionLoader>;

interface ReadFile {
  readonly documents: readonly BeansDocument[];
  readonly size: number;
}

/** Finding a file again takes about as long as reading so many characters. */
const COST_OF_AN_IMPORT = 3000;

/** Reads files into a registry. It does not throw for bad input: it registers all that it can, and gathers the rest. */
export class DefinitionLoader {
  /** Every file that was read, once each. */
  readonly files: string[] = [];
  /** What waits for all other beans to be defined, for the caller to take and do in this order. */
  readonly deferred: DeferredRegistration[] = [];
  readonly #options: LoaderOptions;
  readonly #problems = new Problems();
  readonly #interpreter: DocumentInterpreter;
  readonly #read = new Map<string, ReadFile>();
  /** The chain of imports under way. */
  readonly #open: Resource[] = [];
  /** The characters of files that were imported once more. */
  #repeated = 0;

  constructor(options: LoaderOptions) {
    const { registry, resources, environment, namespaceHandlers, imports = true, namespaces = true } = options;
    const problems = this.#problems;
    this.#options = options;
    this.#interpreter = new DocumentInterpreter({
      registry,
      environment,
      resources,
      problems,
      defer: (work) => this.#defer(work),
      namespaces: namespaces
        ? new NamespaceRunner(namespaceHandlers, { registry, environment, resources }, problems)
        : undefined,
      importFrom: (location, at) => (imports ? this.#import(location, at) : Promise.resolve()),
    });
  }

  get diagnostics(): Diagnostic[] {
    return this.#problems.diagnostics;
  }

  /** The first thing that a user's reader, resolver or handler threw. */
  get cause(): unknown {
    return this.#problems.cause;
  }

  /** Plain locations start from the working directory. The first file's folder becomes the default class path. */
  async load(locations: readonly (string | URL)[]): Promise<void> {
    const { resources, environment } = this.#options;
    for (const given of locations) {
      const location = given instanceof URL ? given.href : given;
      const found = this.#problems.attempt(undefined, () => {
        requireLocation(location);
        return resources.getGivenResources(environment.resolvePlaceholders(location));
      });
      if (found?.length === 0) this.#problems.add([error('missing-resource', undefined, noMatch(location))]);
      for (const resource of found ?? []) {
        if (resource instanceof FileResource) {
          resources.addDefaultClasspath(/^classpath\*?:/.test(location) ? '.' : dirname(resource.location));
        }
        await this.#loadResource(resource, undefined);
      }
    }
    this.#forgetFiles();
  }

  async loadDocument(document: BeansDocument): Promise<void> {
    await this.#interpreter.interpret(this.#usable(document));
    this.#forgetFiles();
  }

  /** A file that is named at a place which is not a bean file's. */
  loadFile(path: string, at: Place | undefined): Promise<void> {
    return this.#loadResource(this.#options.resources.fileAt(path), at);
  }

  #forgetFiles(): void {
    this.#read.clear();
    this.#repeated = 0;
  }

  /** Its imports still start from the file that it stands in. */
  #defer(work: DeferredRegistration): void {
    const chain = [...this.#open];
    this.deferred.push(async (beans) => {
      this.#open.push(...chain);
      await work(beans);
      this.#open.length -= chain.length;
    });
  }

  async #import(written: string, at: Place | undefined): Promise<void> {
    const { resources, environment } = this.#options;
    const found = this.#problems.attempt(at, () =>
      resources.getImportedResources(environment.resolveRequiredPlaceholders(written), this.#open.at(-1)),
    );
    if (found?.length === 0) this.#problems.add([warning('missing-resource', at, noMatch(written))]);
    for (const resource of found ?? []) await this.#loadResource(resource, at);
  }

  async #loadResource(resource: Resource, at: Place | undefined): Promise<void> {
    const documents = await this.#problems.attemptAsync(at, () => this.#documentsOf(resource, at));
    this.#open.push(resource);
    for (const document of documents ?? []) await this.#interpreter.interpret(document);
    this.#open.pop();
  }

  async #documentsOf(resource: Resource, at: Place | undefined): Promise<readonly BeansDocument[]> {
    this.#checkChain(resource);
    const known = this.#read.get(resource.location);
    if (known) return this.#repeat(known, resource, at);
    await resource.load();
    const onWarning = (each: Diagnostic): void => this.#problems.add([each], at);
    const source = resource.source({ limits: this.#options.limits, onWarning });
    const parsed = await this.#parse(source);
    this.files.push(resource.location);
    this.#problems.add(parsed.diagnostics);
    const documents = parsed.documents.map((each) => this.#usable(each, parsed.diagnostics));
    this.#read.set(resource.location, { documents, size: source.text.length });
    return documents;
  }

  /** Files that each import the next twice would otherwise be read more often than there is time for. */
  #repeat({ documents, size }: ReadFile, resource: Resource, at: Place | undefined): readonly BeansDocument[] {
    const { limits } = this.#options;
    const wasReported = this.#repeated > limits.fileSize;
    this.#repeated += size + COST_OF_AN_IMPORT;
    if (this.#repeated <= limits.fileSize) return documents;
    if (wasReported) return [];
    const what = `files such as ${resource.getDescription()} are imported so often that the repeats have too many bytes`;
    throw limitExceeded('fileSize', limits, at, what);
  }

  #checkChain(resource: Resource): void {
    const { limits } = this.#options;
    const start = this.#open.findIndex(({ location }) => location === resource.location);
    if (start >= 0) {
      const chain = [...this.#open.slice(start), resource].map((each) => each.getDescription());
      throw failure('import-cycle', undefined, {
        message: `imports form a loop: ${abridged(chain).join(' → ')}`,
        subject: resource.location,
        hint: 'remove one of the imports: a bean may refer to a bean of any file, imported or not',
      });
    }
    if (this.#open.length >= limits.importDepth) {
      throw limitExceeded('importDepth', limits, undefined, 'this chain of imports has too many files');
    }
  }

  async #parse(source: Source): Promise<ParseResult> {
    const { readers, limits } = this.#options;
    try {
      return await readerFor(source, readers).parse(source, { limits });
    } catch (cause) {
      if (cause instanceof BeansError) throw cause;
      const message = `the reader of this file failed: ${messageOf(cause)}`;
      throw failure('handler-failed', source.place(0), { message }, { cause });
    }
  }

  /** Checked, expanded, and less its faulty parts. A line that the reader has `reported` gets no second error. */
  #usable(document: BeansDocument, reported: readonly Diagnostic[] = []): BeansDocument {
    const faults = checkDocument(document);
    const faultyLines = new Set(reported.filter(isError).map(({ line }) => line));
    this.#problems.add(faults.filter(({ line }) => !faultyLines.has(line)));
    const { incompleteNames } = this.#options.registry;
    return expandShorthands(
      faults.some(isError) ? validParts(document, (name) => incompleteNames.add(name)) : document,
    );
  }
}

function noMatch(pattern: string): { message: string; subject: string } {
  return { message: `no file matches "${pattern}"`, subject: pattern };
}
