// Gives a Java context to the linker, together with the parts of it that a plain analysis would not link.
import { DEFAULT_TOOLKIT } from '../../../assembly/defaults.js';
import type { ApplicationContext } from '../../../core/context/application-context.js';
import type { Value } from '../../../core/definitions/definition.js';
import type { ForeignElement } from '../../../core/definitions/document.js';
import { toDefinition, toValue } from '../../../core/definitions/normalize.js';
import { placeOf } from '../../../core/definitions/places.js';
import type { BeanDefinitionRegistry } from '../../../core/definitions/registry.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { childElements, localName, namespaceOf, valueOfElement } from '../../../core/formats/foreign.js';
import { BEANS_NAMESPACE } from '../../../core/formats/namespaces.js';
import { analyze, type Analysis } from '../../analysis.js';
import { elementsIn } from '../../analysis/described-elements.js';
import type { JavaInjection } from '../../project/java/beans/injection-points.js';
import { loadJavaContext, type ContextContent } from '../../project/java/beans/java-beans.js';
import type { JavaContext } from '../../project/java/contexts/context.js';
import type { JavaProject } from '../../project/java/java-project.js';
import type { ValidateOptions } from '../options.js';
import { injectionsOf } from './check-injections.js';
import { replaceOwnConfigurers } from './own-configurers.js';

export interface ContextAnalysis {
  readonly context: JavaContext;
  readonly parent: ContextAnalysis | undefined;
  readonly analysis: Analysis;
  readonly application: ApplicationContext;
  readonly content: ContextContent;
  /** Of the beans that no condition guards. */
  readonly injections: readonly JavaInjection[];
  /** Without the copies and holders that were added for the linker. */
  readonly beans: number;
}

/** Unless the user has chosen profiles, all count at once, since a launch may turn on any of them. */
export async function analyzeContext(
  context: JavaContext,
  parent: ContextAnalysis | undefined,
  project: JavaProject,
  options: ValidateOptions,
): Promise<ContextAnalysis> {
  const { classPath } = context;
  const profiles =
    options.profiles?.length || context.origin !== 'settings' ? (options.profiles ?? []) : context.profiles;
  let loaded: Pick<ContextAnalysis, 'application' | 'content' | 'injections' | 'beans'> | undefined;
  const define = (application: ApplicationContext): void =>
    application.container.sources.add(async (registry, loader) => {
      const { environment, resources } = application.container.parts;
      const content = await loadJavaContext(context, { registry, environment, loader: await loader() });
      const beans = registry.getBeanDefinitionCount();
      for (const location of content.propertyFiles) {
        const found = attempt(() => resources.getResources(environment.resolvePlaceholders(location)));
        for (const file of found.filter((each) => each.exists()))
          await environment.addPropertyFile(file).catch(diagnosticsOf);
      }
      keepOverridden(registry, profiles.length === 0 && registry.profileUses.length > 0, context);
      addNestedBeans(registry);
      replaceOwnConfigurers(registry, classPath.java);
      const injections = content.usesAnnotations ? injectionsIn(registry, content, context) : [];
      const texts = injections.flatMap(({ value, at }): Value[] => (value ? [{ kind: 'text', text: value, at }] : []));
      addHolder(registry, '@Value', texts);
      loaded = { application, content, injections, beans };
    });
  const analysis = await analyze([], {
    ...options,
    classes: false,
    classpath: classPath.folders,
    parent: parent?.application,
    profiles,
    acceptsEveryProfile: profiles.length === 0 && !options.allProfiles,
    // Only Spring Boot reads application.properties unasked, and what it reads is then the deployment's to choose.
    properties: {
      'spring.config.location': 'optional:classpath:/no-boot-configuration/',
      ...context.properties,
      ...options.properties,
    },
    toolkit: { ...DEFAULT_TOOLKIT, createResources: () => project.resourcesOn(classPath) },
    define,
  });
  return { context, parent, analysis, ...loaded! };
}

function injectionsIn(
  registry: BeanDefinitionRegistry,
  { beans }: ContextContent,
  { classPath }: JavaContext,
): JavaInjection[] {
  return [...registry.definitions].flatMap(([name, outer]) => {
    const bean = beans.get(name);
    if (bean?.isConditional) return [];
    const inner = valuesOf(outer).flatMap((value) => (value.kind === 'bean' ? value.definition : []));
    const merged = [outer, ...inner].flatMap((written) => attempt(() => [registry.mergeInner(written)]));
    return merged.flatMap((definition) => (definition.abstract ? [] : injectionsOf(definition, bean, classPath.java)));
  });
}

/**
 * An earlier definition of a name is in force under another profile or in another order, so it is checked too.
 * That it is overridden is worth a warning only where the files and their order are certain.
 */
function keepOverridden(registry: BeanDefinitionRegistry, mixesProfiles: boolean, { origin }: JavaContext): void {
  registry.overridden.forEach(({ name, earlier }, index) => registry.add(`${name} (earlier, ${index + 1})`, earlier));
  if (mixesProfiles || origin === 'inferred' || origin === 'test') registry.overridden.length = 0;
}

/** The `<bean>` and `<ref>` inside the elements that cannot run, such as the interceptors of `<mvc:interceptors>`. */
function addNestedBeans(registry: BeanDefinitionRegistry): void {
  const valuesIn = (element: ForeignElement): Value[] => {
    const isValue = namespaceOf(element) === BEANS_NAMESPACE && ['bean', 'ref', 'idref'].includes(localName(element));
    return isValue
      ? attempt(() => [toValue(valueOfElement(element), placeOf(element))])
      : childElements(element).flatMap(valuesIn);
  };
  for (const element of [...registry.unhandledElements, ...[...registry.definitions.values()].flatMap(elementsIn)]) {
    addHolder(registry, `<${element.$element}>`, valuesIn(element));
  }
}

function addHolder(registry: BeanDefinitionRegistry, label: string, items: readonly Value[]): void {
  if (items.length === 0) return;
  const holder = toDefinition({ class: 'java.util.ArrayList', lazyInit: true }, items[0]!.at);
  const value = { kind: 'list', items, merge: false, at: holder.at } as const;
  const args = [{ index: undefined, name: undefined, type: undefined, value, at: holder.at }];
  const name = registry.containsBeanDefinition(label) ? `${label} (${registry.getBeanDefinitionCount()})` : label;
  registry.add(name, { ...holder, args });
}

/** For what is reported elsewhere, or is no concern of a check. */
function attempt<T>(work: () => T[]): T[] {
  try {
    return work();
  } catch (thrown) {
    diagnosticsOf(thrown);
    return [];
  }
}
