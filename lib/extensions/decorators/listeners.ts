// Methods with `@EventListener`.
import {
  failure,
  isClass,
  isPlainObject,
  membersOf,
  oneOf,
  type ApplicationContext,
  type BeanCalls,
  type CalledBean,
  type Class,
  type ClassInspector,
  type DecoratedMember,
  type Type,
} from '../../extension.js';
import { EventListener, Order } from './decorators.js';
import type { EventListenerOptions } from './options.js';
import type { Reading } from './reading.js';

/** A bean that does not exist yet is built, and a prototype is built anew, for each event that it wants. */
export function addListeners(context: ApplicationContext, { classes, calls }: Reading): void {
  for (const { name, class: type } of classes.beans()) {
    for (const member of membersOf(type).filter(({ annotations }) => oneOf(annotations, EventListener))) {
      const bean = { name, at: classes.placeOf(member.owner, member.name) };
      const wanted = {
        type: eventTypeOf(member, type, classes),
        order: oneOf(member.annotations, Order)?.args[0],
      };
      calls.addListener(name, wanted, listenerFor(member, bean, calls, context));
    }
  }
}

export function eventTypeOf(member: DecoratedMember, type: Class, inspector: ClassInspector): Type {
  const classes = [optionsOf(member).classes ?? []].flat();
  if (classes.length > 0 && classes.every(isClass)) {
    return { kind: 'union', members: classes.map((each) => inspector.types.typeOfClass(each)) };
  }
  const declared = inspector.signatureOf(member, type)?.parameters[0]?.type;
  if (declared && declared.kind !== 'unknown' && classes.length === 0) return declared;
  throw failure('invalid-decorator', undefined, {
    message: `it is not known which events ${member.owner.name}.${member.name}() wants`,
    hint: 'give it a parameter with a type, or name the classes, as in @EventListener(OrderPlaced)',
  });
}

function listenerFor(
  member: DecoratedMember,
  bean: CalledBean,
  calls: BeanCalls,
  context: ApplicationContext,
): (event: unknown) => unknown {
  const what = `listener ${member.name}()`;
  const { condition } = optionsOf(member);
  const publish = (earlier: unknown, event: unknown): unknown =>
    after(earlier, () => calls.call(bean, what, () => context.publishEvent(event)));
  const hear = (event: unknown): unknown =>
    after(calls.callMethod(bean, what, member, [event]), (result) => [result ?? []].flat().reduce(publish, undefined));
  if (!condition) return hear;
  return (event) => {
    const verdict = calls.call(bean, `the condition of ${what}`, () => condition(event as never));
    return after(verdict, (holds) => holds && hear(event));
  };
}

/** Unlike `await`, this leaves an event that nobody waits on to be delivered before `publishEvent` returns. */
function after(value: unknown, next: (value: unknown) => unknown): unknown {
  return value instanceof Promise ? value.then(next) : next(value);
}

function optionsOf({ annotations }: DecoratedMember): EventListenerOptions {
  const { args } = oneOf(annotations, EventListener)!;
  return isPlainObject(args[0]) ? args[0] : { classes: args as Class[] };
}
