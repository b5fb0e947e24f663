// The classes that a scan finds, by Spring's rules for packages and filters.
import {
  argumentsOf,
  codeOf,
  isFalse,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
} from '../../../java/declarations.js';
import type { JavaSourceFile } from '../../../java/java-files.js';
import type { JavaSources } from '../../../java/java-sources.js';
import { annotationNamesOf, componentPattern, isConcrete } from './stereotypes.js';

export interface JavaScan {
  readonly packages: readonly string[];
  readonly useDefaultFilters?: boolean | undefined;
  readonly includeFilters?: readonly JavaScanFilter[] | undefined;
  readonly excludeFilters?: readonly JavaScanFilter[] | undefined;
}

export interface JavaScanFilter {
  /** `annotation`, `assignable`, `regex`, `aspectj` or `custom`. */
  readonly type: string;
  readonly expression: string;
}

/** A filter that cannot be decided here counts as not matching. `onDoubt` is told of one that would include. */
export function scanComponents(
  scan: JavaScan,
  java: JavaSources,
  onDoubt: (filter: JavaScanFilter) => void,
): JavaClass[] {
  const { packages, useDefaultFilters = true, includeFilters = [], excludeFilters = [] } = scan;
  const marks = includeFilters.map(({ expression }) => simpleNameOf(expression));
  const pattern = includeFilters.every(({ type }) => type === 'annotation') ? componentPattern(java, marks) : /^/;
  const isIncluded = (type: JavaClass): boolean =>
    (useDefaultFilters && annotationNamesOf(type, java).has('Component')) ||
    includeFilters.some((filter) => matches(filter, type, java) ?? onDoubt(filter));
  return classesIn(packages, pattern, java).filter(
    (type) => isConcrete(type) && isIncluded(type) && !excludeFilters.some((filter) => matches(filter, type, java)),
  );
}

/** Of the files whose text matches, in and below packages that may have the wildcards `*`, `**` and `?`. */
export function classesIn(packages: readonly string[], pattern: RegExp, java: JavaSources): JavaClass[] {
  const files = new Set(packages.flatMap((each) => filesIn(each, java)));
  return java.files.matching([...files], pattern).flatMap((file) => java.files.classesOf(file));
}

export function filesIn(packagePattern: string, java: JavaSources): JavaSourceFile[] {
  const parts = packagePattern.split(/[./]/).filter(Boolean);
  if (!/[*?]/.test(packagePattern)) return java.filesBelow(parts.join('.'));
  const asPattern = (part: string): string =>
    part === '**'
      ? '(?:[^.]+\\.)*'
      : `${part
          .replace(/[^\w*?]/g, '.')
          .replace(/\*+/g, '[^.]*')
          .replaceAll('?', '[^.]')}\\.`;
  const fits = new RegExp(`^${parts.map(asPattern).join('')}`);
  return java.filesBelow('').filter(({ packageName }) => fits.test(`${packageName}.`));
}

/** The packages that an annotation such as `@ComponentScan` names, or else that of the class which has it. */
export function packagesNamedBy(annotation: JavaAnnotation, owner: JavaClass, java: JavaSources): string[] {
  const written = argumentsOf(annotation, 'value', 'basePackages', 'scanBasePackages');
  const ofClasses = argumentsOf(annotation, 'basePackageClasses', 'scanBasePackageClasses').flatMap((each) =>
    each.kind === 'class' ? java.resolve(each.name, owner).replace(/\.[^.]*$/, '') : [],
  );
  const packages = [...written.map((each) => java.textOf(each, owner) ?? codeOf(each)), ...ofClasses];
  return packages.length > 0 ? packages : [owner.packageName];
}

export function scanOf(annotation: JavaAnnotation, owner: JavaClass, java: JavaSources): JavaScan {
  const filters = (key: string): JavaScanFilter[] =>
    argumentsOf(annotation, key).flatMap((filter) => {
      if (filter.kind !== 'annotation') return [];
      const [kind] = argumentsOf(filter.annotation, 'type');
      const type = kind?.kind === 'name' ? simpleNameOf(kind.name).toLowerCase().replace('_type', '') : 'annotation';
      return argumentsOf(filter.annotation, 'value', 'classes', 'pattern').map((each) => {
        return {
          type,
          expression: each.kind === 'class' ? java.resolve(each.name, owner) : (java.textOf(each, owner) ?? ''),
        };
      });
    });
  return {
    packages: packagesNamedBy(annotation, owner, java),
    useDefaultFilters: !isFalse(annotation, 'useDefaultFilters'),
    includeFilters: filters('includeFilters'),
    excludeFilters: filters('excludeFilters'),
  };
}

/** Undefined where it cannot be told. */
function matches({ type, expression }: JavaScanFilter, candidate: JavaClass, java: JavaSources): boolean | undefined {
  switch (type) {
    case 'annotation':
      return annotationNamesOf(candidate, java).has(simpleNameOf(expression));
    case 'assignable': {
      const { classes, unknownSuperclass, unknownInterfaces } = java.lineageOf(candidate);
      const unknown = [unknownSuperclass ?? [], unknownInterfaces].flat();
      const wanted = java.find(expression);
      if (wanted) return classes.includes(wanted);
      return (
        unknown.some((name) => simpleNameOf(name) === simpleNameOf(expression)) || (unknown.length > 0 && undefined)
      );
    }
    case 'regex':
      return matchesWhole(expression, candidate.name);
    case 'aspectj': {
      if (!/^[\w.*]+$/.test(expression)) return undefined;
      const parts = expression.split('..').map((part) => part.replaceAll('.', '\\.').replaceAll('*', '[^.]*'));
      return matchesWhole(parts.join('\\.(?:.*\\.)?'), candidate.name);
    }
    default:
      return undefined;
  }
}

/** Undefined for a pattern that only Java can read. */
function matchesWhole(pattern: string, name: string): boolean | undefined {
  try {
    return new RegExp(`^(?:${pattern})$`).test(name);
  } catch {
    return undefined;
  }
}
