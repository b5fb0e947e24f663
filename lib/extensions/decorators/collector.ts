// From requests for components to every definition that they lead to.
import {
  allOf,
  annotationsOn,
  failure,
  isClass,
  isDecorated,
  locate,
  membersOf,
  PRIORITY,
  type BeanSpec,
  type Class,
  type PendingComponents,
  type ValueSpec,
} from '../../extension.js';
import { ConfigurationDefiner } from './configuration/definer.js';
import { ConfigurationParser, type ConfigurationClass } from './configuration/parser.js';
import { Value } from './decorators.js';
import type { Reading } from './reading.js';
import { Registrar, settingsOf } from './registrar.js';
import { scan } from './scan/scan.js';

export class ComponentCollector {
  readonly #reading: Reading;
  readonly #registrar: Registrar;
  readonly #parser: ConfigurationParser;
  readonly #definer: ConfigurationDefiner;
  readonly #deferred: Class[] = [];
  #requestsTaken = 0;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#registrar = new Registrar(reading);
    this.#parser = new ConfigurationParser(reading, this.#registrar);
    this.#definer = new ConfigurationDefiner(reading, this.#registrar);
  }

  /** Takes the new requests. Each one's beans stand where it stood among the definitions, as they do in Spring. */
  async addComponents(): Promise<void> {
    const { context, definitions } = this.#reading;
    const requests = definitions.componentRequests.slice(this.#requestsTaken);
    if (requests.length === 0) return;
    this.#requestsTaken += requests.length;
    const before = context.registry.getBeanDefinitionNames();
    const positions = new Map(before.map((name, index) => [name, index]));
    const order: string[] = [];
    let copied = 0;
    for (const request of requests) {
      for (; copied < Math.min(request.position, before.length); copied++) order.push(before[copied]!);
      const names = await this.#take(request, (name) => (positions.get(name) ?? -1) >= request.position);
      for (const name of names) order.push(this.#registrar.targetOf(name), name);
    }
    definitions.moveToFront(order);
  }

  /** Goes on for as long as configuration classes, through their files and registrars, bring further ones. */
  async addConfigurations(): Promise<void> {
    for (;;) {
      await this.addComponents();
      await this.#reading.definitions.loadClasses();
      let parsed = await this.#parser.parseBeans();
      if (parsed.length === 0) parsed = await this.#nextDeferred();
      if (parsed.length === 0) return;
      for (const each of parsed) await this.#definer.define(each);
    }
  }

  /** What a class says of its beans counts for those that a file defines too, as far as it does in Spring. */
  async completeDefinitions(): Promise<void> {
    const { context, classes, definitions } = this.#reading;
    const beans = context.registry.getBeanDefinitionNames().flatMap((name) => {
      const type = classes.constructedClass(name);
      return type && isDecorated(type) ? { name, type, merged: definitions.merged(name)! } : [];
    });
    for (const { name, type, merged } of beans) {
      const changes = this.#missingSettings(name, settingsOf(annotationsOn(type)), merged);
      if (Object.keys(changes).length > 0) definitions.amend(name, changes);
    }
    // The expressions among their values may name classes.
    await definitions.loadClasses(
      beans.map(({ type }) => {
        const values = membersOf(type).flatMap(({ annotations }) => allOf(annotations, Value));
        return locate({ args: values.map(({ args: [value] }) => withoutPlaceholders(value)) }, classes.placeOf(type));
      }),
    );
  }

  #missingSettings(name: string, { order, bind, meta, qualifiers = [] }: BeanSpec, merged: BeanSpec): BeanSpec {
    const written = (): BeanSpec => this.#reading.context.registry.getBeanDefinition(name);
    const added = qualifiers.filter(({ value }) => !merged.qualifiers?.some((each) => each.value === value));
    return {
      ...(bind !== undefined && merged.bind === undefined && { bind }),
      ...(order !== undefined && merged.order === undefined && { order }),
      ...(meta && merged.meta?.[PRIORITY] === undefined && { meta: { ...written().meta, ...meta } }),
      ...(added.length > 0 && { qualifiers: [...(written().qualifiers ?? []), ...added] }),
    };
  }

  async #nextDeferred(): Promise<ConfigurationClass[]> {
    while (this.#deferred.length > 0) {
      const parsed = await this.#parser.parseClasses(this.#deferred.splice(0, 1));
      if (parsed.length > 0) return parsed;
    }
    return [];
  }

  async #take(request: PendingComponents, comesLater: (name: string) => boolean): Promise<string[]> {
    const reading = this.#reading;
    if (request.scan) return scan({ ...request, scan: request.scan }, this.#registrar, reading);
    const names = [];
    for (const type of request.classes ?? []) {
      const name = await reading.attempt(
        'registering',
        isClass(type) ? reading.classes.placeOf(type) : request.at,
        () => {
          if (!isClass(type)) throw notAClass(type);
          if (!request.isDeferred) return this.#registrar.addRegistered(type, comesLater);
          this.#deferred.push(type);
          return undefined;
        },
      );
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
