import type { Definition } from '../../../core/definitions/definition.js';
import type { Defaults, Entry, ForeignAttribute, ForeignElement } from '../../../core/definitions/document.js';
import { BeanDefinitionRegistry } from '../../../core/definitions/checked-registry.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { isError, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { createLoader } from '../../../assembly/read-definitions.js';
import { ResourceLoader } from '../../../core/resources/resource-loader.js';
import type { Workspace } from '../workspace.js';

export interface NamedDefinition {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly definition: Definition;
}

export interface Interpretation {
  readonly definitions: readonly NamedDefinition[];
  /** The entry itself, or the parts of it, that no namespace handler takes. */
  readonly unhandled: readonly (ForeignElement | ForeignAttribute)[];
  readonly errors: readonly Diagnostic[];
}

/**
 * What the loader makes of one entry. Each has a registry to itself, so that a definition counts even if another
 * overrides it, or its profile is not active.
 */
export async function interpretEntry(entry: Entry, defaults: Defaults, workspace: Workspace): Promise<Interpretation> {
  const { environment, limits, extensions } = workspace;
  const registry = new BeanDefinitionRegistry();
  const loader = createLoader(
    { registry, environment, limits, resources: new ResourceLoader({ limits }) },
    { extensions },
  );
  await loader.loadDocument({ defaults, beans: [entry] });
  const definitions = registry
    .getBeanDefinitionNames()
    .map((name) => ({ name, aliases: registry.getAliases(name), definition: registry.definition(name)! }));
  const within = definitions.flatMap(({ definition }) => [
    ...withInnerBeans(definition).flatMap(({ extensions }) => extensions),
    ...valuesOf(definition).flatMap((value) => (value.kind === 'element' ? [value.element] : [])),
  ]);
  return {
    definitions,
    unhandled: [...registry.unhandledElements, ...within],
    errors: loader.diagnostics.filter(isError),
  };
}

export function withInnerBeans(definition: Definition): Definition[] {
  return [definition, ...valuesOf(definition).flatMap((value) => (value.kind === 'bean' ? [value.definition] : []))];
}
