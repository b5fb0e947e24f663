// Methods with `@EventListener`.
import { brandOf } from '../../core/aop/proxy/brand.js';
import { oneOf } from '../../core/classes/annotations.js';
import type { Reflector } from '../../core/classes/reflector.js';
import type { Type } from '../../core/classes/type.js';
import { isClass } from '../../core/classes/values.js';
import { ApplicationEvent } from '../../core/context/events/events.js';
import { deliveryOf } from '../../core/context/events/listeners.js';
import type { Class } from '../../core/definitions/document.js';
import { isPlainObject } from '../../core/definitions/plain-data.js';
import { isScopedTarget, scopedTargetOf } from '../../core/definitions/scoped-target.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import type { FactoryState } from '../../core/factory/factory-state.js';
import { classOfInstance } from '../../core/factory/look-up/learn-types.js';
import { obtain } from '../../core/factory/look-up/obtain.js';
import type { Task } from '../../core/factory/tasks/task.js';
import { callUser } from '../../core/factory/tasks/user-code.js';
import { EventListener, Order } from './decorators.js';
import { callMember, membersOf, signatureOf, type Member } from './members.js';
import type { EventListenerOptions } from './options.js';
import type { Session } from './session.js';

/** A bean that does not exist yet is built, and a prototype is built anew, for each event that it wants. */
export function addListeners(session: Session): void {
  const { state } = session.container.factory;
  const { catalog, reflector } = state.linker;
  for (const name of catalog.localNames()) {
    if (catalog.definitionOf(name)?.abstract || isScopedTarget(name)) continue;
    const instance = catalog.typesOf(name).product ? undefined : state.singletons.instances.ready.get(name);
    const type = classOfInstance(instance) ?? reflector.classOf(catalog.typeOf(name));
    if (!type || state.standIns.has(instance)) continue;
    for (const member of membersOf(type)) {
      if (oneOf(member.annotations, EventListener)) addListener(name, member, type, session);
    }
  }
}

export function eventTypeOf(member: Member, type: Class, reflector: Reflector): Type {
  const classes = [optionsOf(member).classes ?? []].flat();
  if (classes.length > 0 && classes.every(isClass)) {
    return { kind: 'union', members: classes.map((each) => reflector.typeOfClass(each)) };
  }
  const declared = signatureOf(member, type, reflector)?.parameters[0]?.type;
  if (declared && declared.kind !== 'unknown' && classes.length === 0) return declared;
  throw failure('invalid-decorator', undefined, {
    message: `it is not known which events ${member.owner.name}.${member.name}() wants`,
    hint: 'give it a parameter with a type, or name the classes, as in @EventListener(OrderPlaced)',
  });
}

function addListener(name: string, member: Member, type: Class, session: Session): void {
  const { container, reflector } = session;
  const { state } = container.factory;
  const owner = { name, at: session.placeOf(member.owner, member.name) };
  const wanted = eventTypeOf(member, type, reflector);
  const { condition } = optionsOf(member);

  function* hear(event: unknown): Task<void> {
    const what = `listener ${member.name}()`;
    if (condition) {
      const holds = yield* callUser(state.runner, `the condition of ${what}`, owner, () => condition(event as never));
      if (!holds) return;
    }
    const bean = member.access ? yield* unproxied(state, name) : yield obtain(state, name);
    const result = yield* callUser(state.runner, what, owner, () => callMember(member, bean, [event]));
    for (const each of [result ?? []].flat()) {
      yield* callUser(state.runner, what, owner, () => container.host.context.publishEvent(each));
    }
  }
  const listener = {
    eventType: ApplicationEvent,
    order: oneOf(member.annotations, Order)?.args[0],
    onApplicationEvent(event: ApplicationEvent): unknown {
      const delivery = deliveryOf(event, wanted, reflector);
      return delivery && state.runner.run(hear(delivery[0]));
    },
  };
  container.events.add(listener, name);
}

/** A proxy has none of its target's `#private` methods. */
function* unproxied(state: FactoryState, name: string): Task {
  const target = scopedTargetOf(name);
  const bean = (yield obtain(state, state.linker.catalog.hasLocal(target) ? target : name)) as object;
  return brandOf(bean)?.root ?? bean;
}

function optionsOf({ annotations }: Member): EventListenerOptions {
  const { args } = oneOf(annotations, EventListener)!;
  return isPlainObject(args[0]) ? args[0] : { classes: args as Class[] };
}
