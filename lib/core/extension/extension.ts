import type { Awaitable } from '../definitions/awaitable.js';
import type { Class } from '../definitions/document.js';
import type { Environment } from '../environment/environment.js';
import type { NamespaceHandler } from '../loader/namespace-handler.js';
import type { Namespace } from '../loader/namespace.js';
import type { BeanDetails, ExtensionRule } from './inspection.js';

/** The thing itself, or a function that is called only once the thing is needed. */
export type OnDemand<T> = T | (() => Awaitable<T>);

/** Gives classes by their full names. `environment` is that of the context which asks. */
export type ClassGroup = (context: {
  readonly environment: Environment;
}) => Awaitable<Readonly<Record<string, unknown>>>;

export interface Extension {
  readonly name: string;
  /** By their URIs. */
  readonly namespaces?: Readonly<Record<string, OnDemand<Namespace | NamespaceHandler>>>;
  /** Each full name to its class, or each pattern that ends in `*` to a group, which loads when a name fits it. */
  readonly classes?: Readonly<Record<string, Class | ClassGroup>>;
  /** For `validate`. */
  readonly rules?: OnDemand<readonly ExtensionRule[]>;
  /** For `graph` and `explain`. */
  readonly details?: OnDemand<readonly BeanDetails[]>;
  /** For `migrate`. The first that fits wins. */
  readonly advice?: OnDemand<readonly MigrationAdvice[]>;
}

/** What to use in the place of an element that cannot run, or of a Java class that is not to be ported. */
export interface MigrationAdvice {
  /** Tried on the element's namespace, followed by `#` and its name. */
  readonly element?: RegExp;
  /** Tried on the class's full name. */
  readonly class?: RegExp;
  readonly text: string;
}

/** Gives the extension its type. It is checked when a context or a tool takes it. */
export function defineExtension(extension: Extension): Extension {
  return extension;
}
