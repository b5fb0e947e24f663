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
import { Bean, EventListener, Lookup, PostConstruct, PreDestroy } from './decorators.js';
import { isInjected } from './misuse.js';

const ON_METHODS: readonly AnnotationType[] = [Bean, EventListener, Lookup, PostConstruct, PreDestroy];

/** As in Spring, decorators do nothing until the configuration turns them on, and nothing says so at the start. */
export function* ignoredDecorators(inspection: Inspection): Iterable<Diagnostic> {
  const { beans } = inspection;
  const processor = inspection.bean(DECORATOR_PROCESSOR);
  const readsMembers = processor && processor.definition.properties?.annotationConfig !== false;
  const readsAspects = beans.some((bean) => bean.class === ASPECT_PROCESSOR_CLASS);
  for (const bean of beans.filter(({ isInner }) => !isInner)) {
    const { name, type, at } = bean;
    if (!type) continue;
    const ignored = (what: string, hint: string): Diagnostic =>
      warning('ignored-decorator', at, {
        message: `${what} of ${type.name} will be ignored for "${name}"`,
        subject: name,
        hint,
      });
    if (!readsMembers && hasActiveMembers(type)) yield ignored('the decorators', 'add <context:annotation-config/>');
    if (!readsAspects && oneOf(annotationsOn(type), Aspect))
      yield ignored('the advice', 'add <aop:aspectj-autoproxy/>');
    const hasLookups = membersOf(type).some(({ annotations }) => oneOf(annotations, Lookup));
    if (readsMembers && hasLookups && bean.definition.factoryMethod !== undefined) {
      yield ignored('@Lookup', 'let the container call the constructor, or inject a BeanProvider');
    }
  }
}

function hasActiveMembers(type: Class): boolean {
  return membersOf(type).some(
    ({ annotations }) => isInjected(annotations) || ON_METHODS.some((each) => oneOf(annotations, each)),
  );
}
