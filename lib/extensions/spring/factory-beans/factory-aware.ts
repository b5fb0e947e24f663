import { failure, findClass, type BeanFactory, type FoundClass } from '../../../extension.js';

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
  protected beanName = '';

  setBeanFactory(factory: BeanFactory): void {
    this.factory = factory;
  }

  setBeanName(name: string): void {
    this.beanName = name;
  }

  /** As the file spells it, without the suffix that tells inner beans apart. */
  protected get writtenName(): string {
    return this.beanName.replace(/#[\da-f]+$/, '');
  }

  protected findMember(qualified: string, kind: string): [FoundClass, string] {
    const parts = splitMember(qualified);
    if (parts) return [findClass(this.factory, parts[0], this.beanName), parts[1]];
    throw failure('invalid-definition', undefined, {
      message: `"${qualified}" does not name a static ${kind}`,
      hint: `write the class, a dot and the ${kind}, as in com.acme.Limits.${kind === 'field' ? 'MAX' : 'reset'}`,
    });
  }
}
