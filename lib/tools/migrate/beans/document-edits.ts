// A migration owns the documents that it read, and changes them in place, so that their comments stay where they are.
import type { Definition } from '../../../core/definitions/definition.js';
import type { Entry, ForeignElement } from '../../../core/definitions/document.js';
import { addComments, commentsOf, placeOf } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { localName, namespaceOf } from '../../../core/formats/foreign.js';
import { conventionalNamespace } from '../../../core/formats/namespaces.js';
import { isList } from '../../../core/formats/records.js';
import type { FlatDocument } from '../../convert/documents/flatten.js';

export type DocumentNode = Record<string, unknown>;

/** A member of an object or a list, and where it is held. */
export interface DocumentMember {
  readonly holder: DocumentNode;
  readonly key: string;
  readonly value: unknown;
  /** What holds the holder. */
  readonly owner: DocumentNode | undefined;
}

/** Every member at any depth, each before those that it holds. */
export function slotsIn(node: object, owner?: DocumentNode): DocumentMember[] {
  const holder = node as DocumentNode;
  return Object.entries(holder).flatMap(([key, value]) => [
    { holder, key, value, owner },
    ...(isList(value) || isPlainObject(value) ? slotsIn(value, holder) : []),
  ]);
}

/** What a definition was read from: the entry, or an inner bean of it. */
export function nodeOf(entry: Entry, { at }: Definition): DocumentNode | undefined {
  const nodes = [entry, ...slotsIn(entry).map(({ value }) => value)].filter(isPlainObject);
  return at && nodes.find((each) => !('$bean' in each) && placeOf(each)?.start === at.start);
}

export function elementsIn(entry: Entry): ForeignElement[] {
  return [entry, ...slotsIn(entry).map(({ value }) => value)].filter(isElement);
}

export function isElement(value: unknown): value is ForeignElement {
  return isPlainObject(value) && typeof value.$element === 'string';
}

export function attributeOf(element: ForeignElement, name: string): string | undefined {
  const value = element.attributes?.[name];
  return value === undefined || value === null ? undefined : String(value);
}

export function groupsIn(document: FlatDocument): FlatDocument[] {
  return document.beans.flatMap((entry) => ('group' in entry ? [entry.group as FlatDocument] : []));
}

/** Replaces a text wherever it stands alone or as an item between commas. */
export function replaceText(entry: Entry, text: string, replacement: string): void {
  for (const { holder, key, value } of slotsIn(entry)) {
    if (typeof value !== 'string' || key === 'id' || !value.includes(text)) continue;
    const items = value.trim() === text ? [text] : value.split(',');
    holder[key] = items.map((item) => (item.trim() === text ? replacement : item)).join(',');
  }
}

export function withComment<T extends object>(node: T, text: string): T {
  addComments(node, undefined, [{ text, side: 'before' }]);
  return node;
}

export function withCommentsOf<T extends object>(original: object, node: T): T {
  addComments(node, undefined, commentsOf(original));
  return node;
}

/** Gives a document other entries. */
export function setEntries(document: FlatDocument, beans: readonly Entry[]): void {
  Object.assign(document, { beans });
}

export function isSpring(entry: Entry, namespace: string, name: string): boolean {
  return isElement(entry) && localName(entry) === name && namespaceOf(entry) === conventionalNamespace(namespace);
}
