// A definition as the registry holds it: the document format's many spellings brought to one, each part with its place.
import type { Place } from '../diagnostics/source.js';
import type { AutowiredSpec, BeanSettings, ForeignAttribute, ForeignElement, Qualifier } from './document.js';

interface HasPlace {
  readonly at: Place | undefined;
}

export interface Definition extends BeanSettings, HasPlace {
  /** Where each setting was written; after merging, that may be in a parent. */
  readonly places: { readonly [Key in keyof BeanSettings]?: Place | undefined };
  /** For each setting whose placeholders were replaced. */
  readonly origins?: { readonly [Key in keyof BeanSettings]?: TextOrigin };
  readonly dependsOn: readonly PlacedName[];
  readonly args: readonly Argument[];
  readonly properties: readonly Property[];
  readonly calls: readonly CallDefinition[];
  readonly meta: Readonly<Record<string, string>>;
  readonly qualifiers: readonly Qualifier[];
  readonly overrides: readonly MethodOverride[];
  /** Those that no namespace handler took. */
  readonly extensions: readonly (ForeignElement | ForeignAttribute)[];
}

export interface PlacedName extends HasPlace {
  readonly name: string;
}

export interface Argument extends HasPlace {
  readonly index: number | undefined;
  readonly name: string | undefined;
  readonly type: string | undefined;
  readonly value: Value;
}

/** `name` may be a path, such as `address.city` or `tags[0]`. */
export interface Property extends PlacedName {
  readonly value: Value;
  /** Set after the definition was registered, as a post-processor does, so `at` may be only the bean's place. */
  readonly isUpdated?: true;
}

export interface CallDefinition extends HasPlace {
  readonly method: string;
  readonly args: readonly Argument[];
  readonly chain?: true;
}

export interface MethodOverride extends HasPlace {
  readonly kind: 'lookup' | 'replace';
  readonly method: string;
  /** The bean that is looked up, or the replacer. Empty for a look-up by return type. */
  readonly bean: string;
  readonly argTypes?: readonly string[];
}

export type Value =
  | TextValue
  | ConstantValue
  | TypedValue
  | ReferenceValue
  | IdrefValue
  | ExportValue
  | InnerBeanValue
  | SequenceValue
  | EntriesValue
  | AutowiredValue
  | ElementValue;

export interface TextValue extends HasPlace {
  readonly kind: 'text';
  readonly text: string;
  /** Present once placeholders were replaced: what the file says, and where each part came from. */
  readonly origin?: TextOrigin;
}

export interface TextOrigin {
  readonly written: string;
  readonly placeholders: readonly PlaceholderUse[];
  /** @internal The text with the values in it escaped that are taken as they are, if it has any. */
  readonly escaped?: string | undefined;
}

export interface PlaceholderUse {
  readonly key: string;
  /** The name of the property source that had the key; absent where the placeholder's default was taken. */
  readonly source?: string;
  /** The key as that source spells it, where a relaxed name matched. */
  readonly matchedKey?: string;
  /** Its key or its source shows the value to be a secret. */
  readonly isSecret?: true;
}

/** Null, a number or a boolean; from code, also a function or an instance. */
export interface ConstantValue extends HasPlace {
  readonly kind: 'constant';
  readonly value: unknown;
}

export interface TypedValue extends HasPlace {
  readonly kind: 'typed';
  readonly type: string;
  readonly value: Value;
}

export interface ReferenceValue extends PlacedName {
  readonly kind: 'ref';
  readonly toParent: boolean;
  /** The value is this method of the bean, bound to it. */
  readonly method?: PlacedName;
  readonly origin?: TextOrigin;
}

export interface IdrefValue extends PlacedName {
  readonly kind: 'idref';
  readonly origin?: TextOrigin;
}

export interface ExportValue extends PlacedName {
  readonly kind: 'export';
  readonly isFunction: boolean;
  readonly origin?: TextOrigin;
}

export interface InnerBeanValue extends HasPlace {
  readonly kind: 'bean';
  readonly id: string | undefined;
  readonly definition: Definition;
}

export interface SequenceValue extends HasPlace {
  readonly kind: 'list' | 'set';
  readonly items: readonly Value[];
  readonly merge: boolean;
}

/** The keys of `props` and `object` are always text values. */
export interface EntriesValue extends HasPlace {
  readonly kind: 'map' | 'props' | 'object';
  readonly entries: readonly (readonly [Value, Value])[];
  readonly merge: boolean;
}

export interface AutowiredValue extends AutowiredSpec, HasPlace {
  readonly kind: 'autowired';
}

/** An element that no namespace handler took. */
export interface ElementValue extends HasPlace {
  readonly kind: 'element';
  readonly element: ForeignElement;
}
