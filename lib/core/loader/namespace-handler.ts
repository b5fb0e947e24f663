import type { Awaitable } from '../definitions/awaitable.js';
import type { BeanSpec, Defaults, ForeignAttribute, ForeignElement, ValueSpec } from '../definitions/document.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import type { Details, Severity } from '../diagnostics/diagnostic.js';
import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../resources/resource-loader.js';

/**
 * Turns the elements and attributes of one namespace into definitions. Any method may return a promise,
 * and may return `false` to decline, which leaves the element as if the namespace had no handler.
 */
export interface NamespaceHandler {
  /**
   * An element among the beans, or in the place of a value. The definition that it returns is registered under its
   * `id`, else the element's, else a generated name; in the place of a value it becomes an inner bean.
   * Among the beans it may return nothing, and register what it needs through the context.
   */
  parse?(element: ForeignElement, context: NamespaceContext): Awaitable<BeanSpec | false | void>;
  /** An element in the place of a value, if that is not to be an inner bean. It outranks `parse`. */
  parseValue?(element: ForeignElement, context: NamespaceContext): Awaitable<ValueSpec | false>;
  /** A child element or an attribute of a bean, whose `id` is its name. Returns the definition to use in its place. */
  decorate?(
    node: ForeignElement | ForeignAttribute,
    bean: BeanSpec,
    context: NamespaceContext,
  ): Awaitable<BeanSpec | false>;
}

/** Handlers by the URI of their namespace. A function is called only once a file uses its namespace. */
export type NamespaceHandlers = Readonly<Record<string, NamespaceHandler | (() => Awaitable<NamespaceHandler>)>>;

export interface NamespaceContext {
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  /** The file that holds the element, if a file does. */
  readonly file: string | undefined;
  /** Those of the enclosing `<beans>`. As in Spring, they are not applied to what a handler makes. */
  readonly defaults: Defaults;
  /** Whether the element stands in the place of a value, or on an inner bean. */
  readonly isNested: boolean;
  /** Registers a further bean, under its `id` or a generated name, and gives that name. */
  register(bean: BeanSpec): string;
  /** What a child such as `<bean>`, `<ref>` or `<list>` means, with the file's defaults applied. */
  valueOf(child: ForeignElement): ValueSpec;
  /** For a child that cannot run: it stops a start with this hint, `validate` checks it, and `migrate` sets it aside. */
  leaveUnhandled(child: ForeignElement, hint: string): void;
  /** Reports a problem at the element, or at one of its attributes. An error stops the start. */
  report(code: string, problem: Details & { readonly severity?: Severity; readonly attribute?: string }): void;
}
