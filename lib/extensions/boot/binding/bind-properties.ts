import type { Container } from '../../../core/context/container.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { PlaceholderResolver } from '../../../core/environment/placeholder-resolver.js';
import type { PropertySource } from '../../../core/environment/property-source.js';
import { hasMethod } from '../../../core/linker/catalog/roles.js';
import { Binder } from './binder.js';
import { Branch } from './branch.js';
import { LeafReader } from './leaves.js';

/** Gives each definition that has `bind` the properties under that prefix, and takes the `bind` away. */
export function bindProperties(container: Container): void {
  const { registry, sources, factory } = container;
  const { catalog, reflector, limits, ignoresUnknownClasses } = factory.state.linker;
  const propertySources = sourcesOf(container);
  const root = Branch.of(propertySources);
  const resolver = new PlaceholderResolver(propertySources, { limits, secrets: container.parts.environment.secrets });
  const binder = new Binder(reflector, new LeafReader(resolver), limits);

  // All are worked out first, since a child inherits the prefix and each change makes the linker forget its types.
  const bound = registry.getBeanDefinitionNames().flatMap((name) => {
    const { bind, ...written } = registry.definition(name)!;
    const merged = catalog.definitionOf(name);
    if (merged?.bind === undefined || merged.abstract || ignoresUnknownClasses) {
      return bind === undefined ? [] : { name, definition: written };
    }
    try {
      return { name, definition: binder.bind(written, merged, catalog.typesOf(name).instance, root.at(merged.bind)) };
    } catch (thrown) {
      sources.report(diagnosticsOf(thrown));
      return { name, definition: written };
    }
  });
  for (const { name, definition } of bound) registry.replace(name, definition);
  sources.report(binder.diagnostics);
}

/** As in Spring Boot, the files of a placeholder configurer count too. */
function sourcesOf({ factory, parts }: Container): PropertySource[] {
  const applied = factory.getSingletonNames().flatMap((name) => {
    const bean = factory.getSingleton(name);
    return hasMethod(bean, 'getAppliedPropertySources') ? (bean.getAppliedPropertySources() as PropertySource[]) : [];
  });
  const own = [...parts.environment.propertySources];
  return [...own, ...applied.filter((source) => !own.some(({ name }) => name === source.name))];
}
