import type { FoundClass } from '../../../core/classes/class-registry.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import type { BeanFactory } from '../../../core/factory/bean-factory.js';

/** `com.acme.Limits.MAX` as its class and its member. */
export function splitMember(qualified: string | undefined): [string, string] | undefined {
  // A long name may be broken over lines.
  const joined = (qualified ?? '')
    .split('.')
    .map((part) => part.trim())
    .join('.');
  const [, owner, member] = /^(.+)\.([^.]+)$/.exec(joined) ?? [];
  return owner && member ? [owner, member] : undefined;
}

/** A twin that looks up classes and their static members through its factory. */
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

  /** Where the bean is defined, which relative names of classes start from. */
  protected get file(): string | undefined {
    return this.factory.registry.definition(this.#beanName)?.at?.source.file;
  }

  protected findClass(name: string): FoundClass {
    return this.factory.classes.find(name.trim(), this.file);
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
