// The parts of the user's extensions and of the built-in ones, as the container and the tools take them.
import type { BuiltIns } from '../core/classes/registry/class-registry.js';
import { markedWhenLoaded } from '../core/context/built-in-classes.js';
import { BeansError, failure, messageOf } from '../core/diagnostics/beans-error.js';
import { Environment } from '../core/environment/environment.js';
import { checkExtension } from '../core/extension/check-extension.js';
import type { ClassGroup, Extension } from '../core/extension/extension.js';
import type { Namespaces } from '../core/loader/namespace.js';
import { BUILT_IN_EXTENSIONS } from './built-in-extensions.js';

export interface ExtensionOptions {
  /** Your own extensions, or the names of their modules. Their namespaces and classes outrank the built-in ones. */
  readonly extensions?: readonly (Extension | string)[] | undefined;
  /** Handlers of further namespaces, by URI. They outrank those of extensions. */
  readonly namespaceHandlers?: Namespaces | undefined;
}

interface ToolParts {
  rules: Extract<Extension['rules'], readonly unknown[]>;
  details: Extract<Extension['details'], readonly unknown[]>;
  advice: Extract<Extension['advice'], readonly unknown[]>;
}

/** @internal */
export function givenExtensions({ extensions = [] }: ExtensionOptions): readonly (Extension | string)[] {
  if (Array.isArray(extensions)) return extensions as readonly (Extension | string)[];
  throw failure('invalid-option', undefined, { message: 'the option "extensions" is a list', subject: 'extensions' });
}

/** @internal */
export function namespacesOf(options: ExtensionOptions): Namespaces {
  const all = [...usersOwn(options), ...BUILT_IN_EXTENSIONS].reverse().map(({ namespaces }) => namespaces);
  return Object.assign({}, ...all, options.namespaceHandlers) as Namespaces;
}

/** @internal */
export function classesOf(options: ExtensionOptions, environment?: Environment): BuiltIns {
  const groupsOf = ({ classes = {} }: Extension): BuiltIns =>
    Object.entries(classes).map(([name, given]) => ({
      prefix: name.replace(/\*$/, ''),
      load: async () =>
        name.endsWith('*')
          ? (given as ClassGroup)({ environment: environment ?? new Environment() })
          : { [name]: given },
    }));
  return [...usersOwn(options).flatMap(groupsOf), ...markedWhenLoaded(BUILT_IN_EXTENSIONS.flatMap(groupsOf))];
}

/** @internal Loads the rules, details or advice of all extensions. */
export async function partsOf<Key extends keyof ToolParts>(
  key: Key,
  options: ExtensionOptions,
): Promise<ToolParts[Key][number][]> {
  const parts: unknown[] = [];
  for (const { name, [key]: given = [] } of [...usersOwn(options), ...BUILT_IN_EXTENSIONS]) {
    try {
      const list: unknown = typeof given === 'function' ? await (given as () => unknown)() : given;
      if (!Array.isArray(list)) throw new Error('its function gave no list');
      parts.push(...(list as unknown[]));
    } catch (cause) {
      const message = `the ${key} of the extension "${name}" failed to load: ${messageOf(cause)}`;
      throw cause instanceof BeansError ? cause : failure('invalid-extension', undefined, { message }, { cause });
    }
  }
  return parts as ToolParts[Key][number][];
}

function usersOwn(options: ExtensionOptions): Extension[] {
  return givenExtensions(options).map((each) => {
    if (typeof each !== 'string') return checkExtension(each);
    const message = `the extension "${each}" is given by its name, but nothing can be imported here`;
    throw failure('invalid-extension', undefined, { message, hint: 'import it, and give the extension itself' });
  });
}
