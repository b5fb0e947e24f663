import type { ForeignElement } from '../../definitions/document.js';
import { childElements } from '../../formats/foreign.js';
import type { Linker } from '../../linker/linker.js';

/** Takes as beans of unknown type the ids of elements with no handler, and of beans that could not be read. */
export function declareUnseenBeans({ catalog }: Linker): void {
  const { unhandledElements, incompleteNames } = catalog.registry;
  for (const name of [...unhandledElements.flatMap(idsWithin), ...incompleteNames]) {
    if (!catalog.hasLocal(name)) catalog.addOutsider(name);
  }
}

function idsWithin(element: ForeignElement): string[] {
  const id = element.attributes?.id;
  return [...(id === undefined || id === null ? [] : [String(id)]), ...childElements(element).flatMap(idsWithin)];
}
