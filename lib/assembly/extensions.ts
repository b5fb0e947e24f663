// The parts of the user's extensions and of the built-in ones, as the container and the tools take them.
import type { BuiltIns } from '../core/classes/class-registry.js';
import { markedWhenLoaded } from '../core/context/built-in-classes.js';
import { Environment } from '../core/environment/environment.js';
import type { ClassGroup, Extension } from '../core/extension/extension.js';
import type { NamespaceHandlers } from '../core/loader/namespace.js';
import { BUILT_IN_EXTENSIONS } from './built-in-extensions.js';

export interface ExtensionOptions {
  /** Your own extensions. Their namespaces and classes outrank the built-in ones. */
  readonly extensions?: readonly Extension[] | undefined;
  /** Handlers of further namespaces, by URI. They outrank those of extensions. */
  readonly namespaceHandlers?: NamespaceHandlers | undefined;
}

/** @internal */
export function namespacesOf({ extensions = [], namespaceHandlers }: ExtensionOptions): NamespaceHandlers {
  const all = [...extensions, ...BUILT_IN_EXTENSIONS].reverse();
  return Object.assign({}, ...all.map(({ namespaces }) => namespaces), namespaceHandlers) as NamespaceHandlers;
}

/** @internal */
export function classesOf({ extensions = [] }: ExtensionOptions, environment?: Environment): BuiltIns {
  const groupsOf = ({ classes = {} }: Extension): BuiltIns =>
    Object.entries(classes).map(([name, given]) => ({
      prefix: name.replace(/\*$/, ''),
      load: async () =>
        name.endsWith('*')
          ? (given as ClassGroup)({ environment: environment ?? new Environment() })
          : { [name]: given },
    }));
  return [...extensions.flatMap(groupsOf), ...markedWhenLoaded(BUILT_IN_EXTENSIONS.flatMap(groupsOf))];
}
