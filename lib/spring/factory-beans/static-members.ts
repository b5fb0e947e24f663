// What the twins that reach into another class or object have in common.
import type { FoundClass } from '../../classes/class-registry.js';
import { classOf, hasMembers } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { failure } from '../../diagnostics/beans-error.js';
import type { BeanFactory } from '../../factory/bean-factory.js';

/** `com.acme.Limits.MAX` as its class and its member. */
export function splitMember(qualified: string | undefined): [string, string] | undefined {
  const [, owner, member] = /^(.+)\.([^.]+)$/.exec(qualified?.trim() ?? '') ?? [];
  return owner && member ? [owner, member] : undefined;
}

/** The items of a list or a set. Anything else is the only item. */
export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) || value instanceof Set ? [...(value as Iterable<unknown>)] : [value];
}

export function typeOfResult(value: unknown): Class | undefined {
  return value === null || value === undefined
    ? undefined
    : classOf(hasMembers(value) ? value : (Object(value) as object));
}

export abstract class FactoryAware {
  protected factory!: BeanFactory;
  #beanName = '';

  setBeanFactory(factory: BeanFactory): void {
    this.factory = factory;
  }

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  /** As the file spells it, without the suffix that tells inner beans apart. */
  protected get writtenName(): string {
    return this.#beanName.replace(/#[\da-f]+$/, '');
  }

  protected findClass(name: string): FoundClass {
    return this.factory.classes.find(name.trim(), this.factory.registry.definition(this.#beanName)?.at?.source.file);
  }

  protected findMember(qualified: string, kind: string): [FoundClass, string] {
    const parts = splitMember(qualified);
    if (parts) return [this.findClass(parts[0]), parts[1]];
    throw failure('invalid-definition', undefined, {
      message: `"${qualified}" does not name a static ${kind}`,
      hint: `write the class, a dot and the ${kind}, as in com.acme.Limits.${kind === 'field' ? 'MAX' : 'reset'}`,
    });
  }
}
