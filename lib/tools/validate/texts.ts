import type { TextOrigin } from '../../definitions/definition.js';
import type { BeanDefinitionRegistry } from '../../definitions/registry.js';
import { valuesOf } from '../../definitions/walk.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import type { Place, Source } from '../../diagnostics/source.js';
import { FileResource } from '../../resources/file-resource.js';

/** Every value in which placeholders were replaced. */
export function resolvedTexts(registry: BeanDefinitionRegistry): (TextOrigin & { at: Place | undefined })[] {
  return registry
    .getBeanDefinitionNames()
    .flatMap((name) => valuesOf(registry.definition(name)!))
    .flatMap((value) => (value.kind === 'text' && value.origin ? { ...value.origin, at: value.at } : []));
}

/** Nothing for a file that cannot be read, which whoever needed it has reported. */
export function sourceOf(file: string): Source | undefined {
  try {
    return new FileResource(file).source();
  } catch (thrown) {
    diagnosticsOf(thrown);
    return undefined;
  }
}
