import {
  ClassInspector,
  ContextControl,
  DefinitionEditor,
  diagnosticsOf,
  hasMethod,
  PropertyReader,
  type ApplicationContext,
  type PropertySource,
} from '../../../extension.js';
import { Binder } from './binder.js';
import { Branch } from './branch.js';

/** Gives each definition that has `bind` the properties under that prefix, and takes the `bind` away. */
export function bindProperties(context: ApplicationContext): void {
  const { registry, environment, resourceLoader } = context;
  const control = new ContextControl(context);
  const definitions = new DefinitionEditor(context);
  const classes = new ClassInspector(context.beanFactory);
  const sources = sourcesOf(context);
  const root = Branch.of(sources);
  const { limits } = resourceLoader;
  const binder = new Binder(classes.types, new PropertyReader(sources, environment, limits), limits);

  // All are worked out first, since a child inherits the prefix and each change makes the linker forget its types.
  const bound = registry.getBeanDefinitionNames().flatMap((name) => {
    const merged = definitions.merged(name);
    if (merged?.bind === undefined || merged.abstract || !definitions.usesClasses) {
      return registry.getBeanDefinition(name).bind === undefined ? [] : { name, values: {} };
    }
    try {
      return { name, values: binder.bind(merged, classes.instanceType(name), root.at(merged.bind)) };
    } catch (thrown) {
      control.report(diagnosticsOf(thrown));
      return { name, values: {} };
    }
  });
  for (const { name, values } of bound) definitions.amend(name, { ...values, bind: undefined });
  control.report(binder.diagnostics);
}

/** As in Spring Boot, the files of a placeholder configurer count too. */
function sourcesOf({ beanFactory, environment }: ApplicationContext): PropertySource[] {
  const applied = beanFactory.getSingletonNames().flatMap((name) => {
    const bean = beanFactory.getSingleton(name);
    return hasMethod(bean, 'getAppliedPropertySources') ? (bean.getAppliedPropertySources() as PropertySource[]) : [];
  });
  const own = [...environment.propertySources];
  return [...own, ...applied.filter((source) => !own.some(({ name }) => name === source.name))];
}
