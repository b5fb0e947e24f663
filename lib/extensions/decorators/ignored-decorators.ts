import {
  annotationsOn,
  ASPECT_PROCESSOR_CLASS,
  DECORATOR_PROCESSOR,
  membersOf,
  oneOf,
  warning,
  type AnnotationType,
  type Class,
  type Diagnostic,
  type Inspection,
} from '../../extension.js';
import { Aspect } from './aspects/decorators.js';
import { Bean, EventListener, PostConstruct, PreDestroy } from './decorators.js';
import { isInjected } from './misuse.js';

const ON_METHODS: readonly AnnotationType[] = [Bean, EventListener, PostConstruct, PreDestroy];

/** As in Spring, decorators do nothing until the configuration turns them on, and nothing says so at the start. */
export function* ignoredDecorators(inspection: Inspection): Iterable<Diagnostic> {
  const { beans } = inspection;
  const processor = inspection.bean(DECORATOR_PROCESSOR);
  const readsMembers = processor && processor.definition.properties?.annotationConfig !== false;
  const readsAspects = beans.some((bean) => bean.class === ASPECT_PROCESSOR_CLASS);
  for (const { name, type, at } of beans.filter(({ isInner }) => !isInner)) {
    if (!type) continue;
    const ignored = (what: string, element: string): Diagnostic =>
      warning('ignored-decorator', at, {
        message: `${what} of ${type.name} will be ignored for "${name}"`,
        subject: name,
        hint: `add <${element}/>`,
      });
    if (!readsMembers && hasActiveMembers(type)) yield ignored('the decorators', 'context:annotation-config');
    if (!readsAspects && oneOf(annotationsOn(type), Aspect)) yield ignored('the advice', 'aop:aspectj-autoproxy');
  }
}

function hasActiveMembers(type: Class): boolean {
  return membersOf(type).some(
    ({ annotations }) => isInjected(annotations) || ON_METHODS.some((each) => oneOf(annotations, each)),
  );
}
