// tsx and esbuild check no types, so a misspelt option would otherwise be ignored.
import {
  didYouMean,
  error,
  isPlainObject,
  type Annotation,
  type AnnotationType,
  type Diagnostic,
} from '../../extension.js';
import * as A from './aspects/decorators.js';
import * as D from './decorators.js';

export const SCAN_OPTIONS =
  'basePackages resourcePattern useDefaultFilters includeFilters excludeFilters nameGenerator scopeResolver ' +
  'scopedProxy lazyInit';

const OPTIONS: readonly (readonly [AnnotationType, string])[] = [
  [D.Scope, 'proxyMode'],
  [D.Autowired, 'type required $set $map $record $oneOf $provider'],
  [D.EventListener, 'classes condition'],
  [D.Configuration, 'name proxyBeanMethods'],
  [D.Bean, 'name initMethod destroyMethod autowireCandidate defaultCandidate type'],
  [D.PropertySource, 'name encoding ignoreResourceNotFound'],
  [A.Before, 'pointcut argNames'],
  [A.After, 'pointcut argNames'],
  [A.Around, 'pointcut argNames'],
  [A.AfterReturning, 'pointcut argNames returning'],
  [A.AfterThrowing, 'pointcut argNames throwing'],
  [A.EnableAspectJAutoProxy, 'exposeProxy'],
];

/** The diagnostics have no place. */
export function strayOptionsOf({ key, name, args }: Annotation): Diagnostic[] {
  const known = OPTIONS.find(([type]) => type.key === key)?.[1];
  return known === undefined ? [] : args.flatMap((arg) => strayOptions(arg, known, `@${name}`));
}

export function strayOptions(options: unknown, known: string, owner: string): Diagnostic[] {
  const names = known.split(' ');
  const strays = Object.keys(isPlainObject(options) ? options : {}).filter((key) => !names.includes(key));
  return strays.map((key) =>
    error('invalid-decorator', undefined, {
      message: `${owner} has no option "${key}"`,
      subject: key,
      hint: didYouMean(key, names) ?? `it takes ${names.join(', ')}`,
    }),
  );
}
