// From requests for components to every definition that they lead to.
import { allOf, annotationsOn } from '../../core/classes/annotations.js';
import { isClass } from '../../core/classes/values.js';
import type { PendingComponents } from '../../core/definitions/components.js';
import type { Class, ValueSpec } from '../../core/definitions/document.js';
import { toDefinition } from '../../core/definitions/normalize.js';
import { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import { loadClasses } from '../../core/linker/load-classes.js';
import { ConfigurationDefiner } from './configuration/definer.js';
import { ConfigurationParser, type ConfigurationClass } from './configuration/parser.js';
import { Value } from './decorators.js';
import { isDecorated, membersOf } from './members.js';
import { Registrar, settingsOf } from './registrar.js';
import { scan } from './scan/scan.js';
import type { Session } from './session.js';

export class Gatherer {
  readonly #session: Session;
  readonly #registrar: Registrar;
  readonly #parser: ConfigurationParser;
  readonly #definer: ConfigurationDefiner;
  readonly #deferred: Class[] = [];
  #requestsTaken = 0;

  constructor(session: Session) {
    this.#session = session;
    this.#registrar = new Registrar(session);
    this.#parser = new ConfigurationParser(session, this.#registrar);
    this.#definer = new ConfigurationDefiner(session, this.#registrar);
  }

  /** Takes the new requests. Each one's beans stand where it stood among the definitions, as they do in Spring. */
  async addComponents(): Promise<void> {
    const { registry } = this.#session.context;
    const requests = registry.componentRequests.slice(this.#requestsTaken);
    if (requests.length === 0) return;
    this.#requestsTaken += requests.length;
    const before = registry.getBeanDefinitionNames();
    const positions = new Map(before.map((name, index) => [name, index]));
    const order: string[] = [];
    let copied = 0;
    for (const request of requests) {
      for (; copied < Math.min(request.position, before.length); copied++) order.push(before[copied]!);
      const names = await this.#take(request, (name) => (positions.get(name) ?? -1) >= request.position);
      for (const name of names) order.push(this.#registrar.targetOf(name), name);
    }
    registry.moveToFront(order);
  }

  /** Goes on for as long as configuration classes, through their files and registrars, bring further ones. */
  async addConfigurations(): Promise<void> {
    const { registry, classes } = this.#session.context;
    for (;;) {
      await this.addComponents();
      await loadClasses(registry, classes);
      let parsed = await this.#parser.parseBeans();
      if (parsed.length === 0) parsed = await this.#nextDeferred();
      if (parsed.length === 0) return;
      for (const each of parsed) await this.#definer.define(each);
    }
  }

  /** What a class says of its beans counts for those that a file defines too, as far as it does in Spring. */
  async completeDefinitions(): Promise<void> {
    const { registry, classes } = this.#session.context;
    const withValues = new BeanDefinitionRegistry();
    const beans = registry.getBeanDefinitionNames().map((name) => ({
      name,
      type: this.#session.classOfBean(name),
      merged: this.#session.container.factory.state.linker.catalog.definitionOf(name)!,
    }));
    for (const { name, type, merged } of beans) {
      if (!type || !isDecorated(type)) continue;
      const { order, bind, qualifiers = [] } = settingsOf(annotationsOn(type));
      if (bind !== undefined && merged.bind === undefined) registry.updateBeanDefinition(name, { bind });
      const added = qualifiers.filter(({ value }) => !merged.qualifiers.some((each) => each.value === value));
      if (added.length > 0 || (merged.order === undefined && order !== undefined)) {
        const written = registry.definition(name)!;
        registry.replace(name, {
          ...written,
          order: merged.order ?? order,
          qualifiers: [...written.qualifiers, ...added],
        });
      }
      const values = membersOf(type).flatMap(({ annotations }) => allOf(annotations, Value));
      const args = values.map(({ args: [value] }) => withoutPlaceholders(value));
      withValues.add(name, toDefinition({ args }, this.#session.placeOf(type)));
    }
    // The expressions among them may name classes.
    await loadClasses(withValues, classes);
  }

  async #nextDeferred(): Promise<ConfigurationClass[]> {
    while (this.#deferred.length > 0) {
      const parsed = await this.#parser.parseClasses(this.#deferred.splice(0, 1));
      if (parsed.length > 0) return parsed;
    }
    return [];
  }

  async #take(request: PendingComponents, comesLater: (name: string) => boolean): Promise<string[]> {
    const session = this.#session;
    if (request.scan) return scan({ ...request, scan: request.scan }, this.#registrar, session);
    const names = [];
    for (const type of request.classes ?? []) {
      const name = await session.attempt('registering', isClass(type) ? session.placeOf(type) : request.at, () => {
        if (!isClass(type)) throw notAClass(type);
        if (!request.isDeferred) return this.#registrar.addRegistered(type, comesLater);
        this.#deferred.push(type);
        return undefined;
      });
      if (name !== undefined) names.push(name);
    }
    return names;
  }
}

/** An expression parses only once something stands in the places of its placeholders. */
function withoutPlaceholders(value: ValueSpec): ValueSpec {
  return typeof value === 'string' ? value.replace(/\$\{[^{}]*\}/g, 'x') : (value ?? null);
}

function notAClass(given: unknown): Error {
  return failure('invalid-argument', undefined, {
    message: `register takes classes, but is given ${typeof given}`,
    hint: 'a class is undefined while a circular import is loading it',
  });
}
