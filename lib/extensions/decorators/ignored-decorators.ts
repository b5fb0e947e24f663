import { annotationsOn, oneOf, type AnnotationType } from '../../core/classes/annotations.js';
import { isDecorated, membersOf } from '../../core/classes/decorators/members.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/checked-registry.js';
import { ASPECT_PROCESSOR_CLASS, DECORATOR_PROCESSOR } from '../../core/definitions/components.js';
import type { Class } from '../../core/definitions/document.js';
import { warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { ClassInspector } from '../../core/extension/class-inspector.js';
import { Aspect } from './aspects/decorators.js';
import { Bean, EventListener, PostConstruct, PreDestroy } from './decorators.js';
import { isInjected } from './misuse.js';

const ON_METHODS: readonly AnnotationType[] = [Bean, EventListener, PostConstruct, PreDestroy];

/** As in Spring, decorators do nothing until the configuration turns them on, and nothing says so at the start. */
export function* ignoredDecorators(analysis: { readonly registry: BeanDefinitionRegistry }): Iterable<Diagnostic> {
  const { registry } = analysis;
  const inspector = new ClassInspector(analysis);
  const beans = inspector.beans().filter(({ class: type }) => isDecorated(type));
  if (beans.length === 0) return;
  const readsMembers =
    registry.containsBeanDefinition(DECORATOR_PROCESSOR) &&
    registry.getBeanDefinition(DECORATOR_PROCESSOR).properties?.annotationConfig !== false;
  const readsAspects = registry
    .getBeanDefinitionNames()
    .some((name) => registry.getBeanDefinition(name).class === ASPECT_PROCESSOR_CLASS);
  for (const { name, class: type, at } of beans) {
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
