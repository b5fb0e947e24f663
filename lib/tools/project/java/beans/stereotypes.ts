// Which annotations make a class a component, and what the component is called.
import {
  argumentsOf,
  decapitalized,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
} from '../../../java/declarations.js';
import type { JavaSources } from '../../../java/java-sources.js';

/** Each of Spring's stereotypes, to the one that it is annotated with. */
const STEREOTYPES: ReadonlyMap<string, string | undefined> = new Map([
  ['Component', undefined],
  ...[
    'Service',
    'Repository',
    'Controller',
    'Configuration',
    'ControllerAdvice',
    'Endpoint',
    'MessageEndpoint',
    'JsonComponent',
    'Named',
    'ManagedBean',
  ].map((name) => [name, 'Component'] as const),
  ['RestController', 'Controller'],
  ['RepositoryRestController', 'Controller'],
  ['RestControllerAdvice', 'ControllerAdvice'],
  ...['SpringBootApplication', 'SpringBootConfiguration', 'AutoConfiguration'].map(
    (name) => [name, 'Configuration'] as const,
  ),
]);
/** Dubbo has a `@Service` too, and JSF a `@ManagedBean`. */
const SPRINGS = /^(org\.springframework\.|(javax|jakarta)\.(inject|annotation)\.|[^.]*$)/;

/** The simple names of a class's annotations, and of those on them at any depth. */
export function annotationNamesOf(type: JavaClass, java: JavaSources): Set<string> {
  const names = new Set<string>();
  const owners = new Set([type]);
  for (const owner of owners) {
    for (const annotation of owner.annotations.values()) {
      const fullName = java.resolve(annotation.name, owner);
      const own = java.find(fullName);
      const simpleName = simpleNameOf(fullName);
      if (own) owners.add(own);
      if (STEREOTYPES.has(simpleName) && !SPRINGS.test(fullName)) continue;
      for (let name: string | undefined = simpleName; name; name = STEREOTYPES.get(name)) names.add(name);
    }
  }
  return names;
}

/** Matches the text of each file that may declare a component. `more` are further annotations to look for. */
export function componentPattern(java: JavaSources, more: readonly string[] = []): RegExp {
  const marks = [...STEREOTYPES.keys(), ...more];
  const own = java.annotationTypes.filter((each) => marks.some((mark) => annotationNamesOf(each, java).has(mark)));
  const names = [...marks, ...own.map(({ name }) => simpleNameOf(name))].map((name) => name.replace(/\W/g, ''));
  return new RegExp(String.raw`@(?:[\w.]+\.)?(${names.join('|')})\b`);
}

/** A class that Spring can make an instance of without another one. */
export function isConcrete({ kind, name, modifiers, methods }: JavaClass): boolean {
  const isAbstract = modifiers.has('abstract') && !methods.some(({ annotations }) => annotations.has('Lookup'));
  return kind === 'class' && !isAbstract && (!name.includes('$') || modifiers.has('static') || modifiers.has('record'));
}

/** The name that a stereotype gives. */
export function statedNameOf(type: JavaClass, java: JavaSources): string | undefined {
  const names = (annotation: JavaAnnotation): boolean => {
    const simpleName = simpleNameOf(annotation.name);
    if (STEREOTYPES.has(simpleName)) return !simpleName.endsWith('Advice');
    const own = java.find(java.resolve(annotation.name, type));
    return own !== undefined && annotationNamesOf(own, java).has('Component');
  };
  const stated = [...type.annotations.values()]
    .filter(names)
    .map((each) => java.textOf(argumentsOf(each, 'value')[0], type));
  return stated.find(Boolean);
}

export function componentNameOf(type: JavaClass, java: JavaSources): string {
  return (
    statedNameOf(type, java) ?? decapitalized(type.name.slice(type.name.lastIndexOf('.') + 1).replaceAll('$', '.'))
  );
}
