import type { Definition } from '../definitions/definition.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { failure } from '../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';
import { givenValueOf } from '../definitions/given.js';

/** Spring's name for an anonymous bean: `com.acme.Mailer#0`, `base$child#0` or `factory$created#0`. */
export function generateName(definition: Definition, registry: BeanDefinitionRegistry): string {
  const { parent, factoryBean, supplier } = definition;
  const stem =
    classNameOf(definition) ||
    (parent && `${parent}$child`) ||
    (factoryBean && `${factoryBean}$created`) ||
    givenValueOf(definition)?.name ||
    (supplier && 'bean');
  if (stem) return registry.unusedName(stem);
  throw failure('invalid-definition', definition.at, {
    message: 'a bean with no id needs a class, a parent or a factory bean',
  });
}

export function classNameOf(definition: Definition): string | undefined {
  return typeof definition.class === 'function' ? definition.class.name || 'bean' : definition.class;
}

/** The names taken in one `<beans>`. Only a bean from elsewhere may override. */
export class UsedNames {
  readonly #places = new Map<string, Place | undefined>();

  /** Takes the names, or gives the reason why not. */
  claim(names: readonly string[], at: Place | undefined): Diagnostic | undefined {
    for (const name of names) {
      if (!this.#places.has(name)) continue;
      return error('duplicate-name', at, {
        message: `the name "${name}" is already used among these beans`,
        subject: name,
        related: [{ message: 'its first use', at: this.#places.get(name) }],
        hint: 'rename one of them; a bean overrides only one from another file or group',
      });
    }
    for (const name of names) this.#places.set(name, at);
    return undefined;
  }
}
