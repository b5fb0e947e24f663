// Defines the beans of parsed configuration classes: the class itself, its `@Bean` methods, its files and registrars.
import {
  failure,
  isPlainObject,
  locate,
  membersOf,
  oneOf,
  ownAnnotations,
  withoutTargetPrefix,
  type BeanSpec,
  type DecoratedMember,
} from '../../../extension.js';
import { holds } from '../conditions.js';
import * as D from '../decorators.js';
import { argumentsOf, isLazy } from '../dependencies.js';
import type { BeanOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { proxyModeOf, settingsOf, type Registrar } from '../registrar.js';
import type { ConfigurationClass } from './parser.js';

export class ConfigurationDefiner {
  readonly #reading: Reading;
  readonly #registrar: Registrar;
  readonly #verdicts = new Map<ConfigurationClass, boolean>();

  constructor(reading: Reading, registrar: Registrar) {
    this.#reading = reading;
    this.#registrar = registrar;
  }

  async define(configuration: ConfigurationClass): Promise<void> {
    const reading = this.#reading;
    const { context } = reading;
    const { type, files, registrars } = configuration;
    if (!(await this.#isWanted(configuration))) return this.#withdraw(configuration);
    await reading.attempt(`defining ${type.name}`, reading.classes.placeOf(type), async () => {
      configuration.beanName ??= await this.#registrar.addImported(type);
      await this.#defineMethods(configuration, this.#registrar.targetOf(configuration.beanName));
    });
    for (const { location, at } of files) {
      await reading.attempt('@ImportResource', at, () => this.#importFile(location, at?.source.file));
    }
    for (const { registrar, importer } of registrars) {
      await reading.attempt(`${registrar.constructor.name}.registerBeanDefinitions()`, importer.at, () =>
        registrar.registerBeanDefinitions(importer, context.registry, context),
      );
    }
    // The conditions of the next class may ask for the types of these beans.
    if (files.length + registrars.length > 0) await reading.definitions.loadClasses();
  }

  /** An imported class goes with the last of its importers. */
  async #isWanted(configuration: ConfigurationClass): Promise<boolean> {
    const known = this.#verdicts.get(configuration);
    if (known !== undefined) return known;
    const { type, beanName, importers } = configuration;
    // Classes that import each other do not keep each other wanted.
    this.#verdicts.set(configuration, false);
    let isWanted = false;
    for (const importer of importers) isWanted ||= !importer || (await this.#isWanted(importer));
    const element = this.#reading.element(type, ownAnnotations(type), beanName);
    isWanted &&= await holds(element, ['register'], this.#reading);
    this.#verdicts.set(configuration, isWanted);
    return isWanted;
  }

  #withdraw({ beanName }: ConfigurationClass): void {
    const { registry } = this.#reading.context;
    if (beanName === undefined) return;
    for (const name of new Set([beanName, withoutTargetPrefix(beanName)])) {
      if (registry.containsBeanDefinition(name)) registry.removeBeanDefinition(name);
    }
  }

  async #defineMethods({ type }: ConfigurationClass, factoryBean: string): Promise<void> {
    const reading = this.#reading;
    const members = membersOf(type).filter(
      (each) => oneOf(each.annotations, D.Bean) && each.kind === 'method' && !each.access,
    );
    const lookups: [string, string][] = [];
    for (const member of this.#inSourceOrder(members)) {
      const { name: names = member.name } = optionsOf(member);
      const [name = member.name, ...aliases] = [names].flat();
      const element = reading.element(member.owner, member.annotations, name, member.name);
      if (!(await holds(element, ['parse', 'register'], reading))) continue;
      await reading.attempt(`defining "${name}"`, element.at, async () => {
        const spec = { ...this.#specOf(member, type, factoryBean), aliases };
        await this.#registrar.addProduct(name, locate(spec, element.at), type, proxyModeOf(member.annotations));
        if (!member.isStatic) lookups.push([member.name, name]);
      });
    }
    if (lookups.length === 0 || !proxiesBeanMethods(type)) return;
    const { registry } = reading.context;
    const lookupMethods = { ...Object.fromEntries(lookups), ...registry.getBeanDefinition(factoryBean).lookupMethods };
    registry.updateBeanDefinition(factoryBean, { lookupMethods });
  }

  /** As in Spring, a class's own methods come before those that it inherits. Compilers move static ones about. */
  #inSourceOrder(members: readonly DecoratedMember[]): DecoratedMember[] {
    const owners = [...new Set(members.map(({ owner }) => owner))].sort((a, b) => (b.prototype instanceof a ? 1 : -1));
    const offsetOf = ({ owner, name }: DecoratedMember): number =>
      this.#reading.classes.placeOf(owner, name)?.start ?? 0;
    return members.toSorted((a, b) => owners.indexOf(a.owner) - owners.indexOf(b.owner) || offsetOf(a) - offsetOf(b));
  }

  #specOf(member: DecoratedMember, type: ConfigurationClass['type'], factoryBean: string): BeanSpec {
    const {
      initMethod,
      destroyMethod = '(inferred)',
      autowireCandidate,
      defaultCandidate,
      type: targetType,
    } = optionsOf(member);
    const settings = settingsOf(member.annotations);
    return {
      ...settings,
      ...(member.isStatic ? { class: member.owner } : { factoryBean }),
      factoryMethod: member.name,
      autowire: 'constructor',
      args: argumentsOf(member, this.#reading.classes.signatureOf(member, type) ?? { parameters: [] }),
      lazyInit: settings.lazyInit ?? isLazy(ownAnnotations(member.owner)),
      initMethod,
      destroyMethod,
      autowireCandidate,
      defaultCandidate,
      targetType,
    };
  }

  async #importFile(location: string, from: string | undefined): Promise<void> {
    const { environment, resourceLoader } = this.#reading.context;
    const files = resourceLoader.getResources(environment.resolveRequiredPlaceholders(location), from);
    for (const file of files) await file.load();
    const missing = files.find((file) => !file.exists());
    if (missing) {
      const message = `@ImportResource names "${location}", but ${missing.getDescription()} does not exist`;
      throw failure('missing-resource', undefined, { message, subject: location });
    }
    await this.#reading.control.include(files.map((file) => file.location));
  }
}

function optionsOf({ annotations }: DecoratedMember): BeanOptions {
  const given = oneOf(annotations, D.Bean)?.args[0];
  return isPlainObject(given) ? given : { name: given as BeanOptions['name'] };
}

function proxiesBeanMethods(type: ConfigurationClass['type']): boolean {
  const configuration = oneOf(ownAnnotations(type), D.Configuration);
  const options = configuration?.args[0];
  return !!configuration && (typeof options !== 'object' || options.proxyBeanMethods !== false);
}
