// These libraries add elements and attributes with each release, so a description lists only what names a bean or a class.
import type { AttributeDescription, AttributeKind, ElementDescription, Namespace } from '../../extension.js';

/** In each text, spaces stand between the names. */
export interface ElementFacts {
  /** The attributes that name a bean which the element registers. `id` always does. */
  readonly ids?: string;
  readonly references?: string;
  readonly classes?: string;
  readonly registers?: string;
  /** The name of its bean where it has no `id`. */
  readonly defaultId?: string;
  readonly attributes?: ElementDescription['attributes'];
}

export const REFERENCE_LIST: AttributeDescription = { kind: 'reference', list: true };
export const ID_LIST: AttributeDescription = { kind: 'id', list: true };

/**
 * A namespace in which any element may stand anywhere, and have any attribute. `shared` holds for each element, listed
 * or not. A key of `listed` may name several elements.
 */
export function openNamespace(shared: ElementFacts, listed: Readonly<Record<string, ElementFacts>> = {}): Namespace {
  const elements: Record<string, ElementDescription> = {};
  for (const [names, own] of Object.entries<ElementFacts>({ '*': {}, ...listed })) {
    const description: ElementDescription = {
      attributes: { '*': 'text', id: 'id', ...attributesOf(shared), ...attributesOf(own) },
      registers: [...words(shared.registers), ...words(own.registers)],
      children: elements,
      content: 'any',
    };
    for (const name of words(names)) elements[name] = description;
  }
  return { elements };
}

function attributesOf({
  ids,
  references,
  classes,
  defaultId,
  attributes,
}: ElementFacts): ElementDescription['attributes'] {
  const each = (kind: AttributeKind, names: string | undefined): Record<string, AttributeKind> =>
    Object.fromEntries(words(names).map((name) => [name, kind]));
  return {
    ...each('id', ids),
    ...each('reference', references),
    ...each('class', classes),
    ...(defaultId !== undefined && { id: { kind: 'id', default: defaultId } }),
    ...attributes,
  };
}

function words(text = ''): string[] {
  return text.match(/\S+/g) ?? [];
}
