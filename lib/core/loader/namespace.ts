// The one description of a namespace's elements, which the reader and every tool go by.
import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanSpec, Class, ForeignElement, ValueSpec } from '../definitions/document.js';
import type { Place } from '../diagnostics/source.js';
import type { NamespaceContext, NamespaceHandler } from './namespace-handler.js';

/** Handlers or descriptions by the URI of their namespace. A function is called only once a file uses its namespace. */
export type Namespaces = Readonly<
  Record<string, NamespaceHandler | Namespace | (() => Awaitable<NamespaceHandler | Namespace>)>
>;

export interface Namespace {
  /** By their names, without a prefix. Here and in `children`, `*` stands for all that are not listed. */
  readonly elements: Readonly<Record<string, ElementDescription>>;
}

/** An element that has no `class`, `parse` or `decorate` is checked, but cannot run. */
export interface ElementDescription {
  /** One sentence for an editor to show. */
  readonly summary?: string;
  /**
   * A kind alone stands for an optional attribute of that kind. A name such as `*-ref` or `*` stands for those with
   * that ending that are not listed, and the longest ending counts.
   */
  readonly attributes?: Readonly<Record<string, AttributeKind | AttributeDescription>>;
  readonly children?: Readonly<Record<string, ElementDescription>>;
  /** What else it may hold: text, the elements of other namespaces such as `<bean>` and `<ref>`, or anything. */
  readonly content?: 'text' | 'beans' | 'any';
  /** It may not stand in the place of a value. */
  readonly topLevel?: boolean;
  /**
   * The names of the beans that it registers, besides those that its attributes of the kind `id` give. In
   * `{id}.handler` the braces stand for that attribute's value. `*` says that it may register any name.
   */
  readonly registers?: readonly string[];
  /** Without `parse`, the element is one bean of this class. */
  readonly class?: string | Class;
  /** As the `parse` of a handler. */
  parse?(element: CheckedElement, context: NamespaceContext): Awaitable<BeanSpec | false | void>;
  /** For an element inside a `<bean>`. Returns the definition to use in the bean's place. */
  decorate?(element: CheckedElement, bean: BeanSpec, context: NamespaceContext): Awaitable<BeanSpec | false>;
}

/** An `id` names a bean that the element registers, and a `reference` one that it needs. */
export type AttributeKind = 'text' | 'boolean' | 'number' | 'id' | 'reference' | 'class';

export interface AttributeDescription {
  /** `text` by default. */
  readonly kind?: AttributeKind;
  readonly summary?: string;
  readonly required?: boolean;
  readonly choices?: readonly string[];
  readonly default?: string;
  /** It holds several names, with commas or spaces between them. */
  readonly list?: boolean;
  /** A value that starts with this, such as `#`, names a bean, whatever the kind is. */
  readonly referencePrefix?: string;
  /** The property that it sets in the element's bean. */
  readonly property?: string;
}

/** An element that fits its description, in whichever format it was written. */
export interface CheckedElement {
  /** Without its prefix. */
  readonly name: string;
  readonly at: Place | undefined;
  readonly written: ForeignElement;
  /** An attribute, trimmed. Where it is empty or absent, its default. */
  text(attribute: string): string | undefined;
  /** As `text`, but it is an error if there is none. */
  required(attribute: string): string;
  flag(attribute: string): boolean | undefined;
  /** An attribute as it is written, even if it is empty. */
  raw(attribute: string): string | undefined;
  /** The place of an attribute, or else of the element. */
  placeOf(attribute: string): Place | undefined;
  /** The described children with these names, or all of them, in their order. */
  children(...names: string[]): CheckedElement[];
  /**
   * A definition with the `property` of each attribute that is there, and with further properties. Each of those
   * may name the attribute that it came from, so that a fault in it is shown there. Undefined values are left out.
   */
  bean(
    Class: string | Class,
    properties?: Readonly<Record<string, readonly [value: ValueSpec | undefined, attribute?: string]>>,
  ): BeanSpec;
}
