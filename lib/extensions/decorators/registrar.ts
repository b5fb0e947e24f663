// Puts the definitions of decorated classes and methods into the registry, under Spring's rules of who overrides whom.
import {
  allOf,
  failure,
  locate,
  oneOf,
  ownAnnotations,
  placeOf,
  PRIORITY,
  scopedTargetOf,
  type Annotation,
  type BeanNameGenerator,
  type BeansError,
  type BeanSpec,
  type Class,
  type Defaults,
  type Place,
  type ProxyMode,
} from '../../extension.js';
import { holds } from './conditions.js';
import * as D from './decorators.js';
import { isLazy } from './dependencies.js';
import type { Reading } from './reading.js';

export interface ComponentOptions {
  readonly nameGenerator?: BeanNameGenerator | undefined;
  readonly defaults?: Defaults | undefined;
  /** Takes the place of `@Scope`. */
  readonly scope?: ((type: Class) => { scopeName?: string; proxyMode?: ProxyMode }) | undefined;
  readonly scopedProxy?: ProxyMode | undefined;
}

/** What the decorators of a class or of a `@Bean` method say of its bean. */
export function settingsOf(annotations: readonly Annotation[]): BeanSpec {
  const dependsOn = allOf(annotations, D.DependsOn).flatMap(({ args }) => args);
  const priority = oneOf(annotations, D.Priority)?.args[0];
  return {
    scope: oneOf(annotations, D.Scope)?.args[0],
    lazyInit: isLazy(annotations),
    primary: oneOf(annotations, D.Primary) && true,
    fallback: oneOf(annotations, D.Fallback) && true,
    dependsOn: dependsOn.length > 0 ? dependsOn : undefined,
    description: oneOf(annotations, D.Description)?.args[0],
    role: oneOf(annotations, D.Role)?.args[0],
    order: oneOf(annotations, D.Order)?.args[0] ?? priority,
    meta: priority === undefined ? undefined : { [PRIORITY]: String(priority) },
    bind: oneOf(annotations, D.ConfigurationProperties)?.args[0],
    qualifiers: allOf(annotations, D.Qualifier).map(({ args: [value] }) => ({ type: value, value })),
  };
}

export function proxyModeOf(annotations: readonly Annotation[]): ProxyMode | undefined {
  return oneOf(annotations, D.Scope)?.args[1]?.proxyMode;
}

export class Registrar {
  readonly #reading: Reading;
  /** The class that each bean came from: its own, or the one that has its `@Bean` method. */
  readonly #origins = new Map<string, Class>();

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  /** Whether the bean comes from decorators, and not from a file or a definition in code. */
  owns(name: string): boolean {
    return this.#origins.has(name);
  }

  /** Gives the bean's name, unless a condition keeps it out. Any definition from elsewhere wins over a scanned one. */
  async addScanned(type: Class, options: ComponentOptions): Promise<string | undefined> {
    const name = await this.#admit(type, options);
    if (name === undefined) return undefined;
    const existing = this.#existing(name);
    const origin = this.#origins.get(name);
    if (origin === type) return undefined;
    if (!existing) await this.#addComponent(name, type, options);
    else if (origin) throw this.#clash(name, type, origin, existing);
    else if (this.#reading.classes.constructedClass(name) !== type) {
      this.#reading.definitions.giveWay(name, locate({ class: type }, this.#reading.classes.placeOf(type)));
    }
    return name;
  }

  /** `comesLater` tells whether a definition that has the name was given after the class, and so overrides it. */
  async addRegistered(type: Class, comesLater: (name: string) => boolean): Promise<string | undefined> {
    const name = await this.#admit(type, {});
    if (name === undefined || this.#origins.get(name) === type) return undefined;
    if (!comesLater(name)) await this.#addComponent(name, type, {});
    return name;
  }

  /** Classes of different packages may share a name, and nobody chose this one, so it overrides nothing. */
  async addImported(type: Class): Promise<string> {
    const { registry } = this.#reading.context;
    const wanted = this.#nameOf(type, {});
    const isChosen = Boolean(oneOf(ownAnnotations(type), D.Component)?.args[0]);
    const name = !isChosen && registry.isBeanNameInUse(wanted) ? this.#reading.definitions.unusedName(wanted) : wanted;
    await this.#addComponent(name, type, {});
    return name;
  }

  /** A `@Bean` method overrides a scanned bean and another class's method, but gives way to a file's definition. */
  async addProduct(name: string, spec: BeanSpec, type: Class, proxyMode: ProxyMode | undefined): Promise<void> {
    const { registry } = this.#reading.context;
    const existing = this.#existing(name);
    const origin = this.#origins.get(name);
    if (existing && origin === type) {
      throw failure('duplicate-name', undefined, {
        message: `${type.name} gives the name "${name}" to two beans`,
        subject: name,
        related: [{ message: 'the other one', at: placeOf(existing) }],
        hint: "name one of them, as in @Bean('other')",
      });
    }
    if (existing && !origin && (existing.role ?? 'application') === 'application') {
      this.#reading.definitions.giveWay(name, spec);
    } else {
      await this.#add(name, spec, type, proxyMode);
    }
    for (const alias of spec.aliases ?? []) registry.registerAlias(name, alias, placeOf(this.#existing(name)!));
  }

  /** The name of the definition that makes the instance, which for a proxied bean is not the bean's own. */
  targetOf(name: string): string {
    const target = scopedTargetOf(name);
    return this.#reading.context.registry.containsBeanDefinition(target) ? target : name;
  }

  #existing(name: string): BeanSpec | undefined {
    const { registry } = this.#reading.context;
    return registry.containsBeanDefinition(name) ? registry.getBeanDefinition(name) : undefined;
  }

  async #admit(type: Class, options: ComponentOptions): Promise<string | undefined> {
    const name = this.#nameOf(type, options);
    const element = this.#reading.element(type, ownAnnotations(type), name);
    return (await holds(element, ['parse'], this.#reading)) ? name : undefined;
  }

  #nameOf(type: Class, { nameGenerator }: ComponentOptions): string {
    const { context, definitions } = this.#reading;
    const stated = allOf(ownAnnotations(type), D.Component).find(({ args }) => args[0])?.args[0];
    const name: unknown =
      stated ?? (nameGenerator ? nameGenerator(type, context.registry) : definitions.defaultName(type));
    if (typeof name === 'string' && name.trim() !== '') return name;
    throw failure('invalid-decorator', undefined, {
      message: `the bean of ${type.name || 'an anonymous class'} has no name`,
      hint: "give it one, as in @Component('orders')",
    });
  }

  #addComponent(name: string, type: Class, options: ComponentOptions): Promise<void> {
    const annotations = ownAnnotations(type);
    const settings = settingsOf(annotations);
    const { scopeName: scope, proxyMode } = options.scope?.(type) ?? {
      scopeName: settings.scope,
      proxyMode: proxyModeOf(annotations) ?? (settings.scope === undefined ? undefined : options.scopedProxy),
    };
    const spec = { ...settings, class: type, scope };
    return this.#add(name, spec, type, proxyMode, options.defaults, this.#reading.classes.placeOf(type));
  }

  async #add(
    name: string,
    spec: BeanSpec,
    origin: Class,
    proxyMode: ProxyMode | undefined,
    defaults?: Defaults,
    at?: Place,
  ): Promise<void> {
    const { context, definitions } = this.#reading;
    this.#origins.set(name, origin);
    if (!proxyMode || proxyMode === 'no') return definitions.define(name, spec, { at, defaults });
    const { addScopedProxy } = await import('./aspects/scoped-proxy.js');
    addScopedProxy(name, definitions.complete(name, spec, { at, defaults }), context.registry);
    this.#origins.set(this.targetOf(name), origin);
  }

  #clash(name: string, type: Class, other: Class, existing: BeanSpec): BeansError {
    return failure('duplicate-name', this.#reading.classes.placeOf(type), {
      message: `two classes claim the name "${name}": ${other.name} and ${type.name}`,
      subject: name,
      related: [{ message: 'the other class', at: placeOf(existing) }],
      hint: "name one of them, as in @Component('other'), or exclude it from the scan",
    });
  }
}
