import { argumentsOf, type JavaClass, type JavaMethodDeclaration } from '../../../java/declarations.js';
import type { JavaSources } from '../../../java/java-sources.js';
import { annotationNamesOf, componentNameOf, componentPattern } from './stereotypes.js';

/** The first is the bean's name, and the others are aliases. */
export function namesOfBeanMethod(method: JavaMethodDeclaration, owner: JavaClass, java: JavaSources): string[] {
  const stated = argumentsOf(method.annotations.get('Bean'), 'value', 'name').flatMap(
    (each) => java.textOf(each, owner) ?? [],
  );
  return stated.length > 0 ? stated : [method.name];
}

/** Every name that the sources could give a bean, whether a context finds it or not, with the classes that give it. */
export function beanNamesIn(java: JavaSources): Map<string, JavaClass[]> {
  const names = new Map<string, JavaClass[]>();
  for (const type of java.search('', componentPattern(java, ['Bean']))) {
    const ofMethods = type.methods.filter(({ annotations }) => annotations.has('Bean'));
    const own = annotationNamesOf(type, java).has('Component') ? [componentNameOf(type, java)] : [];
    for (const name of [...own, ...ofMethods.flatMap((method) => namesOfBeanMethod(method, type, java))]) {
      names.set(name, [...(names.get(name) ?? []), type]);
    }
  }
  return names;
}

/** The classes and interfaces that would have this name by default. It parses only their files. */
export function classesNamedLike(beanName: string, java: JavaSources): JavaClass[] {
  return java.namesLike(beanName).flatMap((name) => java.find(name) ?? []);
}
