import type { ClassRegistry } from '../classes/registry/class-registry.js';
import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { BeansError, diagnosticsAt, diagnosticsOf } from '../diagnostics/beans-error.js';
import { isError, type Diagnostic } from '../diagnostics/diagnostic.js';
import { maskError } from '../diagnostics/mask-error.js';
import type { Environment } from '../environment/environment.js';
import type { BeanQuery } from '../loader/deferred.js';
import type { Loader } from '../loader/definition-loader.js';

export interface SourceParts {
  readonly environment: Environment;
  readonly warn: (diagnostic: Diagnostic) => void;
  loaderFor(registry: BeanDefinitionRegistry): Awaitable<Loader>;
}

/** Puts definitions into a registry. It is kept, since a second refresh does it again. */
export type DefinitionSource = (registry: BeanDefinitionRegistry, loader: () => Promise<Loader>) => unknown;

/** Reads the sources of one registry in the order that they were added, and gathers their problems. */
export class DefinitionSources {
  readonly all: DefinitionSource[] = [];
  /** Read one at a time after all of the application's own beans, as auto-configuration is. */
  readonly late: DefinitionSource[] = [];
  readonly #registry: BeanDefinitionRegistry;
  readonly #classes: ClassRegistry;
  readonly #parts: SourceParts;
  readonly #faults: Diagnostic[] = [];
  readonly #warned = new Set<Diagnostic>();
  #loader: Loader | undefined;
  #reading: Promise<void> | undefined;
  #mappingsApplied = 0;

  constructor(registry: BeanDefinitionRegistry, classes: ClassRegistry, parts: SourceParts) {
    this.#registry = registry;
    this.#classes = classes;
    this.#parts = parts;
  }

  /** Every file that was read. */
  get files(): readonly string[] {
    return this.#loader?.files ?? [];
  }

  get diagnostics(): Diagnostic[] {
    return [...(this.#loader?.diagnostics ?? []), ...this.#faults];
  }

  /** A source from code takes effect at once, unless a file before it is still being read. */
  add(source: DefinitionSource): void {
    this.all.push(source);
    this.#read(source);
  }

  /** Reads files that a post-processor asks for, as it will again at the next refresh. Rejects as `whenRead` does. */
  include(locations: readonly string[]): Promise<void> {
    this.#read(async (_, loader) => (await loader()).load(locations));
    return this.whenRead();
  }

  get hasWaiting(): boolean {
    return this.late.length > 0 || !!this.#loader?.deferred.length;
  }

  /** Reads what has conditions on beans, up to one that asks for a scan; or, with none left, one late source. */
  readWaiting(beans: BeanQuery): Promise<void> {
    const deferred = this.#loader?.deferred ?? [];
    const { componentRequests } = this.#registry;
    const requested = componentRequests.length;
    if (deferred.length === 0) this.#read(this.late.shift()!);
    else {
      this.#read(async () => {
        while (deferred.length > 0 && componentRequests.length === requested) {
          await deferred.shift()!(beans);
          this.#applyMappings();
        }
      });
    }
    return this.settled();
  }

  /** For problems with definitions that are found after reading. */
  report(diagnostics: readonly Diagnostic[]): void {
    for (const each of diagnostics) this.#faults.push(each);
  }

  #read(source: DefinitionSource): void {
    const read = (): unknown => source(this.#registry, () => this.#loaderOnce());
    const pending = this.#reading ? this.#reading.then(read) : read();
    if (!(pending instanceof Promise)) return;
    const reading: Promise<void> = (this.#reading = pending.then(
      () => this.#finish(reading),
      (thrown: unknown) => {
        this.#finish(reading);
        this.report(diagnosticsOf(thrown));
      },
    ));
  }

  /** Never rejects for bad input: see `diagnostics`. */
  async settled(): Promise<void> {
    while (this.#reading) await this.#reading;
  }

  /** Rejects with every error so far, and passes warnings on. */
  async whenRead(): Promise<void> {
    await this.settled();
    const { diagnostics } = this;
    const cause = this.#loader?.cause;
    if (diagnostics.some(isError)) {
      const failed = new BeansError(diagnostics.filter(isError), cause === undefined ? {} : { cause });
      throw maskError(failed, this.#parts.environment.secrets.mask());
    }
    for (const each of diagnostics) {
      if (each.severity !== 'warning' || this.#warned.has(each)) continue;
      this.#warned.add(each);
      this.#parts.warn(each);
    }
  }

  async #loaderOnce(): Promise<Loader> {
    return (this.#loader ??= await this.#parts.loaderFor(this.#registry));
  }

  #finish(reading: Promise<void>): void {
    if (this.#reading === reading) this.#reading = undefined;
    this.#applyMappings();
  }

  #applyMappings(): void {
    for (const { package: name, path, at } of this.#registry.classMappings.slice(this.#mappingsApplied)) {
      this.#mappingsApplied++;
      try {
        this.#classes.mapPackage(name, path, at?.source.file);
      } catch (thrown) {
        this.report(diagnosticsAt(thrown, at));
      }
    }
  }
}
