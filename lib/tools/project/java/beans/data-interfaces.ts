// The interfaces that Spring Data and MyBatis make beans of.
import { simpleNameOf, type JavaClass } from '../../../java/declarations.js';
import type { JavaSources } from '../../../java/java-sources.js';
import { classesIn } from './component-scan.js';

export function repositoriesIn(packages: readonly string[], java: JavaSources): JavaClass[] {
  return interfacesIn(packages, /\binterface\s+\w+(<[^{;]*>)?\s+extends\b|@RepositoryDefinition/, java).filter(
    (type) => {
      const { classes, unknownInterfaces } = java.lineageOf(type);
      const ofLibraries = [
        ...classes.filter(({ isLibrary }) => isLibrary).map(({ name }) => name),
        ...unknownInterfaces,
      ];
      const isRepository =
        type.annotations.has('RepositoryDefinition') || ofLibraries.some((name) => name.endsWith('Repository'));
      return isRepository && !type.annotations.has('NoRepositoryBean');
    },
  );
}

/** The classes that give a repository its hand-written methods. They are beans too. */
export function implementationsOf(repository: JavaClass, java: JavaSources): JavaClass[] {
  const interfaces = java
    .lineageOf(repository)
    .classes.filter(({ annotations }) => !annotations.has('NoRepositoryBean'));
  return interfaces.flatMap(({ name, isLibrary }) => (isLibrary ? [] : (java.find(`${name}Impl`) ?? [])));
}

/** `mark` is the annotation that a mapper must have. */
export function mappersIn(packages: readonly string[], mark: string | undefined, java: JavaSources): JavaClass[] {
  const name = mark && simpleNameOf(mark).replace(/\W/g, '');
  const pattern = name ? new RegExp(`@[\\w.]*${name}\\b`) : /\binterface\s/;
  return interfacesIn(packages, pattern, java).filter(({ annotations }) => !name || annotations.has(name));
}

function interfacesIn(packages: readonly string[], pattern: RegExp, java: JavaSources): JavaClass[] {
  return classesIn(packages, pattern, java).filter(
    ({ kind, modifiers }) => kind === 'interface' && !modifiers.has('annotation'),
  );
}
