import { annotationsOn, oneOf, type AnnotationType } from '../../../core/classes/annotations.js';
import type { Class } from '../../../core/definitions/document.js';
import { Aspect } from '../../../extensions/decorators/aspects/decorators.js';
import { Bean, EventListener, PostConstruct, PreDestroy } from '../../../extensions/decorators/decorators.js';
import { membersOf } from '../../../extensions/decorators/members.js';
import { isInjected } from '../../../extensions/decorators/misuse.js';
import { ASPECT_PROCESSOR_CLASS } from '../../../core/definitions/components.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { concretePlans } from '../queries/plans.js';

const ON_METHODS: readonly AnnotationType[] = [Bean, EventListener, PostConstruct, PreDestroy];

/** As in Spring, decorators do nothing until the configuration turns them on, and nothing says so at the start. */
export function* ignoredDecorators({ linker }: Analysis): Iterable<Diagnostic> {
  const plans = concretePlans(linker);
  const readsAspects = plans.some(({ definition }) => definition.class === ASPECT_PROCESSOR_CLASS);
  for (const { name, type, definition } of plans) {
    if (type.kind !== 'class') continue;
    const ignored = (what: string, element: string): Diagnostic =>
      warning('ignored-decorator', definition.at, {
        message: `${what} of ${type.class.name} will be ignored for "${name}"`,
        subject: name,
        hint: `add <${element}/>`,
      });
    if (!linker.classWiring && hasActiveMembers(type.class))
      yield ignored('the decorators', 'context:annotation-config');
    if (!readsAspects && oneOf(annotationsOn(type.class), Aspect)) yield ignored('the advice', 'aop:aspectj-autoproxy');
  }
}

function hasActiveMembers(type: Class): boolean {
  return membersOf(type).some(
    ({ annotations }) => isInjected(annotations) || ON_METHODS.some((each) => oneOf(annotations, each)),
  );
}
