import { resolve } from 'node:path';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { abridged, displayPath } from '../../core/diagnostics/render.js';
import type { Place } from '../../core/diagnostics/source.js';
import { TextlessSource } from '../../core/diagnostics/textless-source.js';
import type { DeferredRegistration } from '../../core/loader/deferred.js';
import type { Loader, LoaderOptions } from '../../core/loader/definition-loader.js';
import { DocumentInterpreter } from '../../core/loader/document-interpreter.js';
import { NamespaceRunner } from '../../core/loader/namespace-runner.js';
import { Problems } from '../../core/loader/problems.js';
import type { StoredFault, StoredFile } from './format.js';
import { notCompiled, type Program } from './program.js';

type Options = Pick<LoaderOptions, 'registry' | 'resources' | 'environment' | 'namespaceHandlers'>;

/** Interprets stored documents as the ordinary loader does those that it has read. */
export class StoredLoader implements Loader {
  readonly files: string[] = [];
  readonly deferred: DeferredRegistration[] = [];
  readonly #program: Program;
  readonly #options: Options;
  readonly #problems = new Problems();
  readonly #namespaces: NamespaceRunner;

  constructor(options: Options, program: Program) {
    const { registry, environment, resources, namespaceHandlers } = options;
    this.#program = program;
    this.#options = options;
    this.#namespaces = new NamespaceRunner(namespaceHandlers, { registry, environment, resources }, this.#problems);
  }

  get diagnostics(): Diagnostic[] {
    return this.#problems.diagnostics;
  }

  get cause(): unknown {
    return this.#problems.cause;
  }

  async load(locations: readonly (string | URL)[]): Promise<void> {
    for (const location of locations) await this.loadFile(String(location), undefined);
  }

  loadFile(path: string, at: Place | undefined): Promise<void> {
    return this.#load(path, at, []);
  }

  loadDocument(): Promise<void> {
    return Promise.reject(notCompiled('a document that is given at run time'));
  }

  async #load(path: string, at: Place | undefined, importers: readonly string[]): Promise<void> {
    const chain = [...importers, path];
    if (importers.includes(path)) {
      const message = `imports form a loop: ${abridged(chain.slice(chain.indexOf(path)).map(displayPath)).join(' → ')}`;
      return this.#problems.add([error('import-cycle', at, { message, subject: path })]);
    }
    const file = this.#program.fileAt(path);
    if (!file) return this.#problems.addThrown(notCompiled(`the bean file ${displayPath(path)}`, path), at);
    if (!this.files.includes(path)) this.files.push(path);
    const interpreter = new DocumentInterpreter({
      ...this.#options,
      problems: this.#problems,
      namespaces: this.#namespaces,
      defer: (work) => this.deferred.push(work),
      importFrom: (written, place) => this.#import(file, written, place, chain),
    });
    for (const document of file.documents) await interpreter.interpret(document);
  }

  async #import(file: StoredFile, written: string, at: Place | undefined, chain: readonly string[]): Promise<void> {
    const [, paths, faults] = file.imports.find((each) => each[0] === written)!;
    this.#problems.add(faults.map((each) => this.#restore(each, at)));
    for (const path of paths) await this.#load(this.#program.pathOf(path), at, chain);
  }

  #restore({ code, at, ...details }: StoredFault, importAt: Place | undefined): Diagnostic {
    const source = at && new TextlessSource(resolve(this.#program.folder, at[0]));
    const place = at && source?.place(source.offsetAt({ line: at[1], column: at[2] }));
    const message = `${details.message} (when the application was compiled)`;
    return error(code, place ?? importAt, { ...details, message });
  }
}
