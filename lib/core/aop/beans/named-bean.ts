import { findMember } from '../../classes/values.js';
import type { Value } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import { orderOf } from '../../factory/order.js';
import type { Linker } from '../../linker/linker.js';
import { ADVICE_METHODS, isAdvice, requireAdvice } from '../advice.js';

/** The tools have only the linker. */
export interface Surroundings {
  readonly linker: Linker;
  readonly factory?: BeanFactory | undefined;
}

export function surroundingsOf(factory: BeanFactory): Surroundings {
  return { linker: factory.state.linker, factory };
}

export function classOfBean(name: string, { catalog, reflector }: Linker): Class | undefined {
  const { instance, product } = catalog.typesOf(name);
  return reflector.classOf(name.startsWith('&') ? instance : (product ?? instance));
}

export function mustWait(thrown: unknown): boolean {
  return thrown instanceof BeansError && thrown.code === 'must-wait';
}

/** Runs `use` at once if the beans that it gets need no waiting, and otherwise again when they are built. */
export function withBeans<T>(factory: BeanFactory, names: () => readonly string[], use: () => T): T | Promise<T> {
  try {
    return use();
  } catch (thrown) {
    const all = names();
    if (!mustWait(thrown) || all.length === 0) throw thrown;
    // The one that was asked for goes on being built.
    const underWay = all.filter((name) => factory.isCurrentlyInCreation(name));
    const awaited = underWay.length > 0 ? underWay : all;
    const rest = all.filter((name) => !awaited.includes(name));
    return Promise.all(awaited.map((name) => factory.getBeanAsync(name))).then(() =>
      withBeans(factory, () => rest, use),
    );
  }
}

/** An aspect or advice, which is built only when needed, so that it may itself depend on beans that are advised. */
export class NamedBean {
  readonly name: string;
  readonly #surroundings: Surroundings;
  #singleton: object | undefined;

  constructor(name: string, surroundings: Surroundings) {
    this.name = surroundings.linker.catalog.nameForParent(name);
    this.#surroundings = surroundings;
  }

  get class(): Class | undefined {
    return classOfBean(this.name, this.#surroundings.linker);
  }

  isSingleton(): boolean {
    return this.#singleton !== undefined || this.#surroundings.factory!.isSingleton(this.name);
  }

  get(): object {
    if (this.#singleton) return this.#singleton;
    const bean = this.#surroundings.factory!.getBean<object>(this.name);
    if (this.isSingleton()) this.#singleton = bean;
    return bean;
  }

  /** Gives it if it is built already, and keeps it, since a first call may come while the context closes. */
  getIfBuilt(): object | undefined {
    const { factory } = this.#surroundings;
    return factory?.containsSingleton(this.name) && this.isSingleton() ? this.get() : undefined;
  }

  /** Throws if its class shows that it is no advice. */
  requireAdviceClass(): void {
    const { class: Class } = this;
    const { reflector } = this.#surroundings.linker;
    if (!Class || isAdvice(Class.prototype)) return;
    const lacks = (method: string): boolean => reflector.hasMethod({ kind: 'class', class: Class }, method) === 'no';
    if (ADVICE_METHODS.every(lacks)) requireAdvice(undefined, `the bean "${this.name}"`);
  }

  /** It is built for this only if its class may state an order. */
  order(): number | undefined {
    const { factory, linker } = this.#surroundings;
    const definition = linker.catalog.definitionOf(this.name);
    const written = numberIn(definition?.properties.find(({ name }) => name === 'order')?.value);
    if (written !== undefined) return written;
    const Class = this.class;
    const mayState =
      !Class ||
      findMember(Class.prototype, 'getOrder') !== undefined ||
      linker.reflector.property({ kind: 'class', class: Class }, 'order') !== undefined;
    return (factory && mayState && this.isSingleton() ? orderOf(this.get()) : undefined) ?? definition?.order;
  }
}

function numberIn(value: Value | undefined): number | undefined {
  if (value?.kind === 'constant') return typeof value.value === 'number' ? value.value : undefined;
  return value?.kind === 'text' && !Number.isNaN(Number(value.text)) ? Number(value.text) : undefined;
}
