import type { Definition } from '../definitions/definition.js';
import type { BeansDocument, BeanSpec, Defaults, Entry, ForeignElement, When } from '../definitions/document.js';
import { toDefinition } from '../definitions/normalize.js';
import { copyPlaces, placeOf } from '../definitions/places.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import type { Place } from '../diagnostics/source.js';
import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import { classNameOf, generateName, UsedNames } from './bean-names.js';
import type { ConditionSubject } from './conditions.js';
import { isAboutBeans, type BeanQuery, type DeferredRegistration } from './deferred.js';
import { hasForeignParts, type NamespaceRunner } from './namespace-runner.js';
import type { Problems } from './problems.js';

export interface InterpreterParts {
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  readonly problems: Problems;
  /** Absent where no handler is to run. */
  readonly namespaces: NamespaceRunner | undefined;
  readonly importFrom: (location: string, at: Place | undefined) => Promise<void>;
  readonly defer: (work: DeferredRegistration) => void;
}

/** What the beans of one `<beans>` share. */
interface DocumentLevel {
  readonly defaults: Defaults;
  readonly names: UsedNames;
}

/** Puts what a checked document says into the registry, in the order in which it says it. */
export class DocumentInterpreter {
  readonly #parts: InterpreterParts;

  constructor(parts: InterpreterParts) {
    this.#parts = parts;
  }

  async interpret(document: BeansDocument, outer?: Defaults): Promise<void> {
    if (!this.#isActive(document)) return;
    const read = (): Promise<void> => this.#read(document, outer);
    const subject = { subject: 'the beans', name: undefined, at: placeOf(document, 'when') };
    return document.when ? this.#onCondition(document.when, subject, read) : read();
  }

  /** Does the work if the conditions hold: now or, where they are about beans, once all others are defined. */
  async #onCondition(when: When, subject: ConditionSubject, work: () => Promise<void> | void): Promise<void> {
    const { problems, defer } = this.#parts;
    const conditions = [when].flat();
    const { evaluateConditions } = await import('./conditions.js');
    const decide = async (beans?: BeanQuery): Promise<void> => {
      const verdict = (): Promise<boolean> => evaluateConditions(conditions, subject, { ...this.#parts, beans });
      if (await problems.attemptAsync(subject.at, verdict)) await work();
    };
    return conditions.some(isAboutBeans) ? defer(decide) : decide();
  }

  async #read(document: BeansDocument, outer: Defaults | undefined): Promise<void> {
    const { registry, importFrom } = this.#parts;
    const { classes = {}, imports = [], beans = [], aliases = {}, groups = [] } = document;
    const level = { defaults: inherit(outer, document.defaults), names: new UsedNames() };

    for (const [name, path] of Object.entries(classes)) {
      registry.classMappings.push({ package: name, path, at: placeOf(classes, name) ?? placeOf(document) });
    }
    for (const [index, location] of imports.entries()) await importFrom(location, placeOf(imports, index));
    const keys = Array.isArray(beans) ? beans.keys() : Object.keys(beans);
    for (const key of keys) {
      const entry = (beans as Record<string | number, Entry | undefined>)[key];
      // Most entries have nothing to wait for, and an await for each would cost more than the entry.
      const pending =
        entry && this.#entry(entry, typeof key === 'string' ? key : undefined, placeOf(beans, key), level);
      if (pending) await pending;
    }
    for (const [alias, name] of Object.entries(aliases)) this.#alias(name, alias, placeOf(aliases, alias));
    for (const group of groups) await this.interpret(group, level.defaults);
  }

  /** `key` is the entry's name where `beans` is a map. */
  #entry(entry: Entry, key: string | undefined, listed: Place | undefined, level: DocumentLevel): Promise<void> | void {
    const at = placeOf(entry) ?? listed;
    if ('import' in entry) return this.#parts.importFrom(entry.import, placeOf(entry, 'import') ?? at);
    if ('alias' in entry) return this.#alias(entry.name, entry.alias, at);
    if ('group' in entry) return this.interpret(entry.group, level.defaults);
    if (!('$element' in entry)) return this.#bean(entry, key, at, level);
    const element = key === undefined ? entry : named(entry, key);
    const { namespaces, registry } = this.#parts;
    if (namespaces) return namespaces.topLevel(element, level.defaults);
    registry.unhandledElements.push(element);
  }

  #bean(spec: BeanSpec, key: string | undefined, at: Place | undefined, level: DocumentLevel): Promise<void> | void {
    const { registry, problems, namespaces } = this.#parts;
    const id = key ?? spec.id;
    if (spec.when) {
      const { when, ...rest } = spec;
      const subject = { subject: id ? `bean "${id}"` : 'a bean', name: id, at };
      return this.#onCondition(when, subject, () => this.#bean(copyPlaces(spec, rest), key, at, level));
    }
    const names = id ? [id, ...(spec.aliases ?? [])] : [...(spec.aliases ?? [])];
    const clash = level.names.claim(names, at);
    if (clash) return problems.add([clash]);

    const definition = toDefinition(spec, at, level.defaults, names[0] ?? '');
    if (names.length === 0) {
      const generated = problems.attempt(at, () => generateName(definition, registry));
      if (generated === undefined) return;
      // The first anonymous bean of a class also answers to the class's name.
      const className = classNameOf(definition);
      names.push(generated, ...(className && !registry.isBeanNameInUse(className) ? [className] : []));
    }
    if (!namespaces || !hasForeignParts(definition)) return this.#register(names, definition);
    return namespaces.expand(definition, names[0]!, level.defaults).then((expanded) => this.#register(names, expanded));
  }

  #register(names: readonly string[], definition: Definition): void {
    const name = names[0]!;
    this.#parts.problems.attempt(definition.at, () => this.#parts.registry.add(name, definition));
    for (let index = 1; index < names.length; index++) this.#alias(name, names[index]!, definition.at);
  }

  #alias(name: string, alias: string, at: Place | undefined): void {
    this.#parts.problems.attempt(at, () => this.#parts.registry.registerAlias(name, alias, at));
  }

  #isActive(document: BeansDocument, isReachable = true): boolean {
    const { registry, environment, problems } = this.#parts;
    const { profile, beans, groups = [] } = document;
    let isActive = isReachable;
    if (profile?.trim()) {
      const at = placeOf(document, 'profile');
      isActive = problems.attempt(at, () => environment.acceptsProfiles(profile)) === true && isReachable;
      registry.profileUses.push({ expression: profile, isActive, at });
    }
    if (isActive) return true;
    // The profiles under an inactive one are still noted, so that `validate` knows every profile that there is.
    const listed = Array.isArray(beans) ? (beans as Entry[]).filter((entry) => 'group' in entry) : [];
    for (const group of [...listed.map((entry) => entry.group), ...groups]) this.#isActive(group, false);
    return false;
  }
}

/** A nested `<beans>` takes each default that it does not set, except that for the dependency check. */
function inherit({ dependencyCheck, ...outer }: Defaults = {}, own: Defaults = {}): Defaults {
  return { ...outer, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) };
}

function named(element: ForeignElement, id: string): ForeignElement {
  const attributes = copyPlaces(element.attributes ?? element, { ...element.attributes, id });
  return copyPlaces(element, { ...element, attributes });
}
