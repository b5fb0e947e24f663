import type { AnnotationType } from '../../classes/decorators/annotations.js';
import type { Class } from '../../definitions/document.js';
import { failure } from '../../diagnostics/beans-error.js';
import { abridged } from '../../diagnostics/render.js';
import { isFactoryReference, withoutFactoryPrefix } from '../../linker/bean-name.js';
import type { BeanLookup } from './bean-lookup.js';

type Hierarchical = BeanLookup & {
  getParentBeanFactory(): Hierarchical | undefined;
  getBeanNamesForAnnotation(decorator: AnnotationType): string[];
};

/** Spring's look-ups across a factory or a context and its ancestors. A bean hides those of its name further up. */
export const BeanFactoryUtils = {
  isFactoryDereference: (name: string): boolean => isFactoryReference(name),
  transformedBeanName: (name: string): string => withoutFactoryPrefix(name),
  isGeneratedBeanName: (name: string): boolean => name.includes('#'),
  originalBeanName: (name: string): string => name.split('#')[0]!,
  countBeansIncludingAncestors: (factory: Hierarchical): number => beanNamesIncludingAncestors(factory).length,
  beanNamesIncludingAncestors,
  beanNamesForTypeIncludingAncestors,
  beanNamesForAnnotationIncludingAncestors: (factory: Hierarchical, decorator: AnnotationType): string[] => [
    ...gather(factory, (each) => each.getBeanNamesForAnnotation(decorator)).keys(),
  ],
  beansOfTypeIncludingAncestors,
  beanOfTypeIncludingAncestors: <T>(...search: SearchByType<T>): T =>
    onlyOne(beansOfTypeIncludingAncestors(...search), search[1]),
  beanOfType: <T>(...[factory, type, includeNonSingletons = true, allowEagerInit]: SearchByType<T>): T =>
    onlyOne(factory.getBeansOfType(type, includeNonSingletons, allowEagerInit), type),
};

type SearchByType<T> = [
  factory: Hierarchical,
  type: Class<T>,
  includeNonSingletons?: boolean,
  allowEagerInit?: boolean,
];

function beanNamesIncludingAncestors(factory: Hierarchical): string[] {
  return [...gather(factory, (each) => each.getBeanNamesForType(null)).keys()];
}

function beanNamesForTypeIncludingAncestors(...search: SearchByType<unknown>): string[] {
  return [...holdersOfType(...search).keys()];
}

function beansOfTypeIncludingAncestors<T>(...search: SearchByType<T>): Map<string, T> {
  return new Map(Array.from(holdersOfType(...search), ([name, holder]) => [name, holder.getBean<T>(name)]));
}

function holdersOfType(
  ...[factory, type, includeNonSingletons = true, allowEagerInit]: SearchByType<unknown>
): Map<string, Hierarchical> {
  return gather(factory, (each) => each.getBeanNamesForType(type, includeNonSingletons, allowEagerInit));
}

/** Each name with the factory that has it. */
function gather(factory: Hierarchical, namesIn: (factory: Hierarchical) => string[]): Map<string, Hierarchical> {
  const parent = factory.getParentBeanFactory();
  const inherited = parent
    ? [...gather(parent, namesIn)].filter(([name]) => !factory.containsLocalBean(withoutFactoryPrefix(name)))
    : [];
  return new Map([...namesIn(factory).map((name) => [name, factory] as const), ...inherited]);
}

function onlyOne<T>(beans: Map<string, T>, { name: subject }: Class): T {
  const [bean] = beans.values();
  if (beans.size === 1) return bean!;
  if (beans.size === 0) throw failure('missing-bean', undefined, { message: `no bean is of type ${subject}`, subject });
  const listed = abridged(Array.from(beans.keys(), (name) => `"${name}"`)).join(', ');
  throw failure('ambiguous-bean', undefined, {
    message: `one ${subject} is asked for, but there are ${beans.size}: ${listed}`,
    subject,
  });
}
