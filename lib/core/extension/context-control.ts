import type { ApplicationContext } from '../context/application-context.js';
import type { DefinitionSource, DefinitionSources } from '../context/definition-sources.js';
import type { BeanDefinitionRegistry } from '../definitions/checked-registry.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';

/** Puts definitions into the registry, and may return a promise. `readFile` takes the place that names the file. */
export type BeanSource = (
  registry: BeanDefinitionRegistry,
  readFile: (path: string, at: Place) => Promise<void>,
) => unknown;

export interface ShutdownOptions {
  /** Is given what the close fails with. */
  readonly onFailure?: ((error: unknown) => void) | undefined;
  /** The context is the whole program, so the process ends after a signal even if other code listens for it. */
  readonly ownsProcess: boolean;
  /** Whether a signal would cut work short, so that the exit status must show it. */
  readonly hasUnfinishedJob: () => boolean;
}

/** For whoever fills a context and runs it. */
export class ContextControl {
  readonly #context: ApplicationContext;

  constructor(context: ApplicationContext) {
    this.#context = context;
  }

  get state(): 'new' | 'starting' | 'active' | 'closing' | 'closed' | 'failed' {
    return this.#context.container.state;
  }

  /** False early in the refresh, while definitions may still be added and their classes are not loaded. */
  get knowsAllBeans(): boolean {
    return this.#context.container.messages !== undefined;
  }

  /** Sources are read in the order that they are added, and again by a second refresh. */
  addSource(source: BeanSource): void {
    this.#sources.add(withFiles(source));
  }

  /** It is read during this refresh, after all of the application's own beans and the late sources before it. */
  addLateSource(source: BeanSource): void {
    this.#sources.late.push(withFiles(source));
  }

  /** Reads bean files at once, for a post-processor. It rejects as `whenRead` does. */
  include(locations: readonly string[]): Promise<void> {
    return this.#sources.include(locations);
  }

  /** Adds to the problems of the sources. An error among them stops the start, and the tools list them all. */
  report(diagnostics: readonly Diagnostic[]): void {
    this.#sources.report(diagnostics);
  }

  /** Rejects with every error so far, and passes warnings on. */
  whenRead(): Promise<void> {
    return this.#sources.whenRead();
  }

  registerShutdownHook({ onFailure, ownsProcess, hasUnfinishedJob }: ShutdownOptions): void {
    Object.assign(this.#context.registerShutdownHook(onFailure).shutdownHook!, { ownsProcess, hasUnfinishedJob });
  }

  get #sources(): DefinitionSources {
    return this.#context.container.sources;
  }
}

function withFiles(source: BeanSource): DefinitionSource {
  return (registry, loader) => source(registry, async (path, at) => (await loader()).loadFile(path, at));
}
