import type { Reflector } from '../../../core/classes/reflection/reflector.js';
import type { Class } from '../../../core/definitions/document.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { PROTOTYPE } from '../../../core/linker/plan.js';
import { hasMethod } from '../../../core/linker/catalog/roles.js';
import type { Analysis } from '../../analysis.js';
import { concretePlans } from '../queries/plans.js';

/** Spring calls a DisposableBean's `destroy()`. Here that name is too common to be called unasked. */
export function* uncalledDestroy({ linker }: Analysis): Iterable<Diagnostic> {
  for (const { name, scope, definition, type } of concretePlans(linker)) {
    if (type.kind !== 'class' || scope === PROTOTYPE) continue;
    if (definition.destroyMethod || definition.defaultDestroyMethod === 'destroy') continue;
    if (!isMeantToBeDestroyed(type.class, linker.reflector)) continue;
    yield warning('uncalled-destroy', definition.places.class ?? definition.at, {
      message: `${type.class.name} declares DisposableBean, but nothing calls the destroy() of "${name}"`,
      subject: type.class.name,
      hint: 'rename the method to onBeanDestroy, or add destroy-method="destroy"',
    });
  }
}

function isMeantToBeDestroyed(Class: Class, reflector: Reflector): boolean {
  const prototype = Class.prototype as object | undefined;
  if (!prototype || !hasMethod(prototype, 'destroy') || 'onBeanDestroy' in prototype) return false;
  if (Symbol.dispose in prototype || Symbol.asyncDispose in prototype) return false;
  return reflector.declaredSupertypes(Class).some(({ name }) => name === 'DisposableBean');
}
