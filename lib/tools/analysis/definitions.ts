import type { Definition } from '../../core/definitions/definition.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { valuesOf } from '../../core/definitions/walk.js';

/** Every definition as it was written, inner beans' too. */
export function allDefinitions(registry: BeanDefinitionRegistry): Definition[] {
  const all: Definition[] = [];
  for (const definition of registry.definitions.values()) {
    all.push(definition);
    for (const value of valuesOf(definition)) if (value.kind === 'bean') all.push(value.definition);
  }
  return all;
}
