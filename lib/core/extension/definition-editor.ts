import type { ApplicationContext } from '../context/application-context.js';
import type { PendingComponents } from '../definitions/components.js';
import { defaultBeanName } from '../definitions/default-name.js';
import type { Definition } from '../definitions/definition.js';
import { toSpec } from '../definitions/denormalize.js';
import type { BeanSpec, Class, Defaults } from '../definitions/document.js';
import { toDefinition } from '../definitions/normalize.js';
import { BeanDefinitionRegistry } from '../definitions/registry.js';
import { updated } from '../definitions/update.js';
import { throwIfErrors } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import type { Linker } from '../linker/linker.js';
import { loadClasses } from '../linker/load-classes.js';
import { toClassWiring, type ClassWants } from './class-wants.js';

export interface DefineOptions {
  /** Stands in for each place that the definition lacks. */
  readonly at?: Place | undefined;
  /** Those of the file on whose behalf the bean is defined. */
  readonly defaults?: Defaults | undefined;
}

/** A definition that took the place of an earlier one. */
export interface Replacement {
  readonly name: string;
  readonly earlierAt: Place | undefined;
  readonly laterAt: Place | undefined;
}

/** What a post-processor of definitions needs beyond the registry's own methods. It serves one refresh. */
export class DefinitionEditor {
  readonly #context: ApplicationContext;
  readonly #registry: BeanDefinitionRegistry;
  readonly #linker: Linker;

  constructor(context: ApplicationContext) {
    this.#context = context;
    this.#registry = context.registry;
    this.#linker = context.beanFactory.state.linker;
  }

  /** False under `--no-classes`, where nothing may be imported and no type is known. */
  get usesClasses(): boolean {
    return !this.#linker.ignoresUnknownClasses;
  }

  /** The scans and classes that files and code have asked for, each with the number of definitions before it. */
  get componentRequests(): readonly PendingComponents[] {
    return this.#registry.componentRequests;
  }

  /** The name for a component that states none, by the context's `beanNameGenerator` if it has one. */
  defaultName(type: Class): string {
    return (this.#context.container.parts.settings.beanNameGenerator ?? defaultBeanName)(type, this.#registry);
  }

  /** The first of `stem#0`, `stem#1` … that no definition has. */
  unusedName(stem: string): string {
    return this.#registry.unusedName(stem);
  }

  /** With all that it inherits. Undefined where there is none, or one of its parents is at fault. */
  merged(name: string): BeanSpec | undefined {
    const definition = this.#linker.catalog.definitionOf(name);
    return definition && toSpec(definition);
  }

  /** Checks the definition and registers it, without its aliases. */
  define(name: string, spec: BeanSpec, options: DefineOptions = {}): void {
    this.#registry.add(name, this.#checked(name, spec, options));
  }

  /** The definition as `define` would register it. */
  complete(name: string, spec: BeanSpec, options: DefineOptions = {}): BeanSpec {
    return toSpec(this.#checked(name, spec, options));
  }

  /** Notes for the tools that `spec` is not registered, because the definition that has its name outranks it. */
  giveWay(name: string, spec: BeanSpec): void {
    this.#registry.overridden.push({ name, earlier: toDefinition(spec), later: this.#registry.definition(name)! });
  }

  /** Adds arguments and properties, each in the place of one of its name. Any other key replaces, or removes. */
  amend(name: string, { args, properties, ...settings }: BeanSpec): void {
    const current = updated(this.#registry.definition(name)!, settings);
    const added = toDefinition({ args, properties }, current.at);
    this.#registry.replace(name, {
      ...current,
      args: joined(current.args, added.args),
      properties: joined(current.properties, added.properties),
    });
  }

  /** Puts the definitions of these names first, in this order. */
  moveToFront(names: Iterable<string>): void {
    this.#registry.moveToFront(names);
  }

  /** The function that it gives lists those of the present definitions that have been overridden since. */
  watchReplacements(): () => Replacement[] {
    const { overridden, definitions } = this.#registry;
    const [present, known] = [new Set(definitions.values()), overridden.length];
    return () =>
      overridden
        .slice(known)
        .filter(({ earlier }) => present.has(earlier))
        .map(({ name, earlier, later }) => ({ name, earlierAt: earlier.at, laterAt: later.at }));
  }

  /** Imports the classes that the registry's definitions name, or else those that the given ones do. */
  async loadClasses(specs?: readonly BeanSpec[]): Promise<void> {
    const registry = specs ? new BeanDefinitionRegistry() : this.#registry;
    specs?.forEach((spec, index) => registry.add(String(index), toDefinition(spec)));
    await loadClasses(registry, this.#linker.classes);
  }

  /** Has the linker ask what each class wants of itself. That counts for every instance, whatever defines it. */
  wireClasses(wantsOf: (type: Class) => ClassWants | undefined): void {
    this.#linker.useClassWiring((type) => {
      const wants = wantsOf(type);
      return wants && toClassWiring(wants, this.#context);
    });
  }

  #checked(name: string, spec: BeanSpec, { at, defaults }: DefineOptions): Definition {
    throwIfErrors(this.#registry.check(spec, at));
    return toDefinition(spec, at, defaults, name);
  }
}

function joined<T extends { readonly name: string | undefined }>(present: readonly T[], added: readonly T[]): T[] {
  const names = new Set(added.map(({ name }) => name));
  return [...present.filter(({ name }) => name === undefined || !names.has(name)), ...added];
}
