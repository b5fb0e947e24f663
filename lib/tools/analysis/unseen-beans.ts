import type { ForeignElement } from '../../core/definitions/document.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { childElements } from '../../core/formats/foreign.js';
import type { Linker } from '../../core/linker/linker.js';

/** Takes as beans of unknown type the ids of elements with no handler, and of beans that could not be read. */
export function declareUnseenBeans({ catalog }: Linker, registered: readonly string[]): void {
  const { unhandledElements, incompleteNames } = catalog.registry;
  for (const name of [...unhandledElements.flatMap(idsWithin), ...registered, ...incompleteNames]) {
    if (!catalog.hasLocal(name)) catalog.addSingleton(name);
  }
}

/** A bean whose faulty class or argument was left out is not blamed again for lacking it. */
export function followsFromLostPart({ code, path }: Diagnostic, { incompleteNames }: BeanDefinitionRegistry): boolean {
  return (code === 'missing-class' || code === 'argument-count') && incompleteNames.has(path?.at(-1) ?? '');
}

function idsWithin(element: ForeignElement): string[] {
  const id = element.attributes?.id;
  return [...(id === undefined || id === null ? [] : [String(id)]), ...childElements(element).flatMap(idsWithin)];
}
