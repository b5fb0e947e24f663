import type { Definition, TextOrigin } from '../../../core/definitions/definition.js';
import { placeOf } from '../../../core/definitions/places.js';
import type { BeanDefinitionRegistry } from '../../../core/definitions/registry.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import type { Place, Source } from '../../../core/diagnostics/source.js';

/** Every value in which placeholders were replaced. */
export function resolvedTexts(registry: BeanDefinitionRegistry): (TextOrigin & { at: Place | undefined })[] {
  return registry
    .getBeanDefinitionNames()
    .flatMap((name) => valuesOf(registry.definition(name)!))
    .flatMap((value) => ('origin' in value && value.origin ? { ...value.origin, at: value.at } : []));
}

/** Whether none of its values waits for a placeholder's. */
export function isResolved(definition: Definition, registry: BeanDefinitionRegistry): boolean {
  return valuesOf(definition).every((value) => value.kind !== 'text' || !registry.isUnresolved(value.text));
}

/** The texts that the definitions were read from, by their files. */
export function sourcesIn(registry: BeanDefinitionRegistry): Map<string, Source> {
  const places = [
    ...registry.getBeanDefinitionNames().map((name) => registry.definition(name)!.at),
    ...registry.unhandledElements.map((element) => placeOf(element)),
  ];
  const sources = new Map<string, Source>();
  for (const at of places) if (at) sources.set(at.source.file, at.source);
  return sources;
}
