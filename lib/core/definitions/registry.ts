import { failure, throwIfErrors } from '../diagnostics/beans-error.js';
import type { Limits } from '../diagnostics/limits.js';
import type { Place } from '../diagnostics/source.js';
import { Aliases, type Alias } from './aliases.js';
import { defaultBeanName } from './default-name.js';
import type { Definition } from './definition.js';
import { toSpec } from './denormalize.js';
import type { BeanSpec, Class, ForeignElement } from './document.js';
import type { ClassMapping, ConditionOutcome, ProfileUse, QueuedComponents } from './findings.js';
import { checkKeys, type DefinitionCheck } from './key-check.js';
import { MergedDefinitions } from './merged-definitions.js';
import { toDefinition } from './normalize.js';
import { aliasOverridingForbidden, isReadAgain, overridingForbidden, type Overriding } from './overriding.js';
import { frozenConfiguration, missingAlias, missingDefinition, requireName } from './registry-failures.js';
import { TextRewriter, type Rewrite } from './text-rewriter.js';
import { updated } from './update.js';

export interface RegistryOptions {
  /** Whether a definition or an alias may replace an earlier one of the same name. It may, as in Spring. */
  readonly allowOverriding?: boolean | undefined;
  /** Where parent definitions that this registry lacks are looked for. */
  readonly parent?: BeanDefinitionRegistry | undefined;
}

/** Spring drops an existing singleton only for the first two. */
export type Change = 'registered' | 'removed' | 'updated' | 'rewritten' | 'aliased';

/** The definitions and aliases of one container, in the order in which they were first registered. */
export class BeanDefinitionRegistry {
  /** What extensions keep about these definitions, each under a key of its own. */
  readonly attributes = new Map<symbol, unknown>();
  /** @internal */
  readonly check: DefinitionCheck = checkKeys;
  /** @internal Grows with each change. */
  version = 0;
  /** @internal Top-level elements that no namespace handler took, and the children that one left. */
  readonly unhandledElements: ForeignElement[] = [];
  /** @internal What to do instead, for those that are parts of an element which can run. */
  readonly unhandledHints = new Map<ForeignElement, string>();
  /** @internal The names that the handled elements would register in Spring. */
  readonly describedNames = new Set<string>();
  /** @internal */
  readonly classMappings: ClassMapping[] = [];
  /** @internal */
  readonly overridden: Overriding[] = [];
  /** @internal */
  readonly profileUses: ProfileUse[] = [];
  /** @internal */
  readonly conditionOutcomes: ConditionOutcome[] = [];
  /** @internal Scans and classes whose beans a post-processor will define. */
  readonly componentRequests: QueuedComponents[] = [];
  /** @internal Those that `rewriteText` was given, for texts that are in no definition. */
  readonly rewrites: Rewrite[] = [];
  /** @internal Beans that lost a faulty part on the way in. That is reported, so what follows from it need not be. */
  readonly incompleteNames = new Set<string>();

  #allowOverriding: boolean;
  #parent: BeanDefinitionRegistry | undefined;
  readonly #definitions = new Map<string, Definition>();
  readonly #aliases = new Aliases();
  readonly #unresolved = new Set<string>();
  readonly #nextNumbers = new Map<string, number>();
  readonly #listeners: ((name: string, change: Change) => void)[] = [];
  readonly #merged = new MergedDefinitions({
    definition: (name) => this.definition(name),
    canonicalName: (name) => this.canonicalName(name),
    inherited: (name) => this.#parent && this.#parent.#findMerged(this.#parent.canonicalName(name)),
    names: () => [...this.#definitions.keys(), ...this.aliasNames()],
  });
  #isFrozen = false;

  constructor({ allowOverriding = true, parent }: RegistryOptions = {}) {
    this.#allowOverriding = allowOverriding;
    this.#parent = parent;
  }

  registerBeanDefinition(name: string, spec: BeanSpec): void {
    requireName(name, 'a bean');
    throwIfErrors(this.check(spec));
    const definition = toDefinition(spec);
    if (this.isAlias(name)) this.#overrideAlias(name, definition);
    this.add(name, definition);
    for (const alias of spec.aliases ?? []) this.registerAlias(name, alias, definition.at);
  }

  /** Defines a bean of a class, and gives its name: the `id`, or else the class's name with a lower-case initial. */
  registerBean(type: Class, options: BeanSpec = {}): string {
    if (typeof type !== 'function') {
      throw failure('invalid-argument', undefined, { message: `registerBean takes a class, not ${typeof type}` });
    }
    const name = options.id ?? defaultBeanName(type);
    this.registerBeanDefinition(name, { ...options, class: type });
    return name;
  }

  /** Properties merge by name, any other key replaces, and a key or property that is `undefined` removes. */
  updateBeanDefinition(name: string, changes: BeanSpec): void {
    this.#requireOpen(name);
    const current = this.#require(name);
    throwIfErrors(this.check(changes, current.at));
    this.#definitions.set(name, updated(current, changes));
    this.#changed(name, 'updated');
    for (const alias of changes.aliases ?? []) this.registerAlias(name, alias, current.at);
  }

  removeBeanDefinition(name: string): void {
    this.#requireOpen(name);
    this.#require(name);
    this.#definitions.delete(name);
    this.#nextNumbers.clear();
    this.#changed(name, 'removed');
  }

  /** A copy of the definition as it was written. */
  getBeanDefinition(name: string): BeanSpec {
    return toSpec(this.#require(name));
  }

  /** The definition with all that it inherits. The name may be an alias. */
  getMergedBeanDefinition(name: string): BeanSpec {
    return toSpec(this.merged(this.canonicalName(name)));
  }

  containsBeanDefinition(name: string): boolean {
    return this.#definitions.has(name);
  }

  getBeanDefinitionNames(): string[] {
    return [...this.#definitions.keys()];
  }

  getBeanDefinitionCount(): number {
    return this.#definitions.size;
  }

  registerAlias(name: string, alias: string, at?: Place): void {
    requireName(name, 'a bean', at);
    requireName(alias, 'an alias', at);
    if (this.isBeanNameInUse(alias)) this.#requireOpen(alias);
    this.#aliases.add({ alias, name, at }, this.#allowOverriding);
    this.#changed(alias, 'aliased');
  }

  removeAlias(alias: string): void {
    this.#requireOpen(alias);
    if (!this.isAlias(alias)) throw missingAlias(alias, this.aliasNames());
    this.#aliases.remove(alias);
    this.#changed(alias, 'aliased');
  }

  isAlias(name: string): boolean {
    return this.#aliases.get(name) !== undefined;
  }

  getAliases(name: string): string[] {
    return this.#aliases.of(name);
  }

  isBeanNameInUse(name: string): boolean {
    return this.isAlias(name) || this.#definitions.has(name);
  }

  /** The name at the end of a chain of aliases. */
  canonicalName(name: string): string {
    return this.#aliases.canonical(name);
  }

  /** @internal Passes each text in definitions and aliases through `rewrite`. Its failures are thrown together at the end. */
  rewriteText(rewrite: Rewrite, limits: Limits, except?: string): void {
    this.#requireOpen('any bean');
    this.rewrites.push(rewrite);
    const rewriter = new TextRewriter(rewrite, limits);
    this.#definitions.forEach((definition, name) => {
      const rewritten = name === except ? definition : rewriter.definition(definition);
      if (rewritten !== definition) this.replace(name, rewritten);
    });
    if (rewriter.aliases(this.#aliases) || rewriter.failedTexts.size > 0) this.#changed();
    for (const text of rewriter.failedTexts.keys()) this.#unresolved.add(text);
    throwIfErrors(rewriter.diagnostics);
  }

  toJSON(): { beans: Record<string, BeanSpec>; aliases: Record<string, string> } {
    return {
      beans: Object.fromEntries(Array.from(this.#definitions, ([name, definition]) => [name, toSpec(definition)])),
      aliases: Object.fromEntries(this.#aliases.all().map(({ alias, name }) => [alias, name])),
    };
  }

  /** @internal Registers what is checked and normalised already. */
  add(name: string, definition: Definition): void {
    const earlier = this.#definitions.get(name);
    if (earlier) this.#requireOpen(name);
    if (earlier && !this.#allowOverriding) throw overridingForbidden({ name, earlier, later: definition });
    if (earlier && !isReadAgain(earlier, definition)) this.overridden.push({ name, earlier, later: definition });
    this.#definitions.set(name, definition);
    this.#changed(name, 'registered');
  }

  /** @internal Puts in a later form of the same definition, which is not overriding. */
  replace(name: string, definition: Definition): void {
    this.#definitions.set(name, definition);
    this.#changed(name, 'rewritten');
  }

  /** @internal Puts the definitions of these names first, in this order. */
  moveToFront(names: Iterable<string>): void {
    const all = new Map(this.#definitions);
    this.#definitions.clear();
    for (const name of [...names, ...all.keys()]) if (all.has(name)) this.#definitions.set(name, all.get(name)!);
    for (const name of all.keys()) this.#changed(name, 'rewritten');
  }

  /** @internal The first of `stem#0`, `stem#1` … that no definition has. */
  unusedName(stem: string): string {
    let number = this.#nextNumbers.get(stem) ?? 0;
    while (this.#definitions.has(`${stem}#${number}`)) number++;
    this.#nextNumbers.set(stem, number);
    return `${stem}#${number}`;
  }

  /** @internal As written, by its exact name. */
  definition(name: string): Definition | undefined {
    return this.#definitions.get(name);
  }

  /** @internal All as they are written. */
  get definitions(): ReadonlyMap<string, Definition> {
    return this.#definitions;
  }

  /** @internal */
  merged(name: string): Definition {
    return this.#findMerged(name) ?? this.#findMerged(this.canonicalName(name)) ?? this.#require(name);
  }

  /** @internal */
  mergeInner(definition: Definition): Definition {
    return this.#merged.of(definition);
  }

  /** @internal Whether `rewriteText` has reported this text, so that what follows from it need not be. */
  isUnresolved(text: string): boolean {
    return this.#unresolved.size > 0 && this.#unresolved.has(text);
  }

  /** @internal */
  markUnresolved(text: string): void {
    this.#unresolved.add(text);
  }

  /** @internal */
  aliasNames(): string[] {
    return this.#aliases.all().map(({ alias }) => alias);
  }

  /** @internal Each alias with its place. One that is also the name of a definition hides that bean. */
  aliasEntries(): Alias[] {
    return this.#aliases.all();
  }

  /** @internal */
  onChange(listener: (name: string, change: Change) => void): void {
    this.#listeners.push(listener);
  }

  /** @internal */
  allowOverriding(isAllowed: boolean): void {
    this.#allowOverriding = isAllowed;
  }

  /** @internal */
  get isFrozen(): boolean {
    return this.#isFrozen;
  }

  /** @internal */
  freeze(): void {
    this.#isFrozen = true;
  }

  #overrideAlias(name: string, later: Definition): void {
    if (!this.#allowOverriding) throw aliasOverridingForbidden(this.#aliases.get(name)!, later);
    this.removeAlias(name);
  }

  #findMerged(name: string): Definition | undefined {
    const definition = this.#definitions.get(name);
    if (definition) return this.#merged.of(definition, name);
    return this.#parent && this.#parent.#findMerged(this.#parent.canonicalName(name));
  }

  #require(name: string): Definition {
    const definition = this.#definitions.get(name);
    if (definition) return definition;
    throw missingDefinition(name, this.canonicalName(name), this.#definitions.keys());
  }

  #requireOpen(name: string): void {
    if (this.#isFrozen) throw frozenConfiguration(name);
  }

  /** @internal */
  setParent(parent: BeanDefinitionRegistry | undefined): void {
    this.#parent = parent;
    this.#changed();
  }

  #changed(name?: string, change?: Change): void {
    this.version++;
    this.#merged.clear();
    if (name !== undefined && change) for (const listener of this.#listeners) listener(name, change);
  }
}
