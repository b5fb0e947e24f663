import type { Comment } from '../../../../core/definitions/places.js';
import { conventionalNamespace, prefixOf } from '../../../../core/formats/namespaces.js';
import { commentsAt, commentsWithin } from '../../documents/comments.js';
import type { XmlAttribute, XmlElement } from './printer.js';

export type AttributeValues = Readonly<Record<string, string | number | boolean | undefined>>;

/** An element of the beans or the Beanwire namespace. Attributes with no value are left out. */
export function element(
  name: string,
  attributes: AttributeValues = {},
  children: XmlElement['children'] = [],
): XmlElement {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return {
    name,
    namespace: conventionalNamespace(prefixOf(name))!,
    attributes: given.map(([key, value]): XmlAttribute => {
      const namespace = key.includes(':') ? conventionalNamespace(prefixOf(key)) : undefined;
      return { name: key, value: String(value), namespace };
    }),
    children,
    comments: [],
  };
}

/** Hands out each comment once. XML has no place for some, such as one on an attribute: those go to what holds them. */
export class PendingComments {
  readonly #taken = new Set<Comment>();

  /** The element that was written for a member of the document, with that member's comments. */
  on(written: XmlElement, holder: object, key: string | number): XmlElement {
    return this.add(written, commentsAt(holder, key));
  }

  /** The element with every comment within `value` that found no closer place. */
  sweep(written: XmlElement, value: unknown): XmlElement {
    return this.add(written, commentsWithin(value));
  }

  /** The elements for the members of a key such as `properties`, the first of which gets the comments of that key. */
  section(written: XmlElement[], holder: object, key: string): XmlElement[] {
    const [first] = written;
    if (!first) return written;
    const comments = commentsAt(holder, key);
    const leading = comments.filter(({ side }) => side !== 'after');
    written[0] = { ...first, comments: [...this.#take(leading).map(above), ...first.comments] };
    written.push(this.add(written.pop()!, comments));
    return written;
  }

  add(written: XmlElement, comments: readonly Comment[]): XmlElement {
    const fresh = this.#take(comments);
    return fresh.length === 0 ? written : { ...written, comments: [...fresh, ...written.comments] };
  }

  #take(comments: readonly Comment[]): Comment[] {
    const fresh = [...new Set(comments)].filter((comment) => !this.#taken.has(comment));
    for (const comment of fresh) this.#taken.add(comment);
    return fresh;
  }
}

function above({ text }: Comment): Comment {
  return { text, side: 'before' };
}
