import type { Definition } from '../../definitions/definition.js';
import type { BeanDefinitionRegistry } from '../../definitions/registry.js';
import { valuesOf } from '../../definitions/walk.js';

/** Every definition as it was written, inner beans' too. */
export function allDefinitions(registry: BeanDefinitionRegistry): Definition[] {
  return registry.getBeanDefinitionNames().flatMap((name) => {
    const definition = registry.definition(name)!;
    return [definition, ...valuesOf(definition).flatMap((value) => (value.kind === 'bean' ? value.definition : []))];
  });
}
