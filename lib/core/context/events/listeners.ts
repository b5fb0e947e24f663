// Which events a listener wants.
import type { Reflector } from '../../classes/reflection/reflector.js';
import { LIBRARY_ID } from '../../classes/types/shape.js';
import { ANY, isOpen, type Type } from '../../classes/types/type.js';
import { ancestry, classOf, hasMembers } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { ApplicationEvent, isApplicationEvent, NEEDS_ASKING_FOR } from './events.js';

export interface ApplicationListener<Event = ApplicationEvent> {
  onApplicationEvent(event: Event): unknown;
  /** Only events of this class, or payloads of it, which then come unwrapped. Else the parameter's type decides. */
  readonly eventType?: Class | readonly Class[];
}

/** The type that the class gives the parameter of `onApplicationEvent`. */
export function declaredEventType(listenerType: Type, reflector: Reflector): Type {
  const declared = reflector.methods(listenerType, 'onApplicationEvent')?.[0]?.parameters[0]?.type;
  return declared && !declared.isInferred ? declared : ANY;
}

export function wantedBy(listener: ApplicationListener<never>, reflector: Reflector): Type {
  const classes = [listener.eventType].flat().filter((each): each is Class => typeof each === 'function');
  if (classes.length === 0) return declaredEventType(reflector.typeOfValue(listener), reflector);
  return { kind: 'union', members: classes.map((each) => reflector.typeOfClass(each)) };
}

/** The arguments to call a listener with, or nothing if the event is not for it. */
export function deliveryOf(event: ApplicationEvent, wanted: Type, reflector: Reflector): [unknown] | undefined {
  if (isOpen(wanted)) return NEEDS_ASKING_FOR in event ? undefined : [event];
  if (isOf(event, wanted, reflector)) return [event];
  return 'payload' in event && isOf(event.payload, wanted, reflector) ? [event.payload] : undefined;
}

function isOf(value: unknown, wanted: Type, reflector: Reflector): boolean {
  if (wanted.kind === 'union') return wanted.members.some((member) => isOf(value, member, reflector));
  if (value === null || value === undefined) return false;
  if (reflector.fits(reflector.typeOfValue(value), wanted) === 'yes') return true;
  if (!hasMembers(value)) return reflector.isInstance(value, wanted);
  if (wanted.kind === 'class') return isSameEvent(value, wanted.class);
  if (wanted.kind !== 'declared') return false;
  if (wanted.isStructural && !wanted.id.startsWith(LIBRARY_ID)) {
    const { fields, methods } = reflector.requiredMembers(wanted);
    return [...fields, ...methods].every((name) => name in value);
  }
  // An event's class is seldom a bean's, so its source is not known, and only its name can be compared.
  return ancestry(classOf(value) ?? Object).some(({ name }) => name === wanted.name);
}

/** A CommonJS project under tsx has its own copy of this library, whose event classes only their names can match. */
function isSameEvent(value: object, wanted: Class): boolean {
  const isOfOtherCopy = isApplicationEvent(wanted.prototype) && !ancestry(wanted).includes(ApplicationEvent);
  return (
    isOfOtherCopy &&
    value instanceof ApplicationEvent &&
    ancestry(classOf(value)!).some(({ name }) => name === wanted.name)
  );
}
