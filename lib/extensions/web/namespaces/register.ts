import { locate, type BeanSpec, type CheckedElement, type NamespaceContext } from '../../../extension.js';
import { DISPATCHER, DISPATCHER_BEAN } from '../class-names.js';

/** Registers a part of the web layer, and the dispatcher that will find it. */
export function registerPart(part: BeanSpec, { at }: CheckedElement, context: NamespaceContext): void {
  context.register(locate({ ...part, role: 'infrastructure' }, at));
  registerDispatcher(at, context);
}

export function registerDispatcher(at: CheckedElement['at'], context: NamespaceContext): void {
  if (context.registry.containsBeanDefinition(DISPATCHER_BEAN)) return;
  context.register(locate({ id: DISPATCHER_BEAN, class: DISPATCHER, role: 'infrastructure' }, at));
}
