// The decorated members of a class, with those that it inherits.
import { propertyOfSetter } from '../property-path.js';
import type { Class } from '../../definitions/document.js';
import { ownMarks, type Annotation, type DecoratorSite } from './annotations.js';
import type { Reflector } from '../reflection/reflector.js';
import type { Signature } from '../types/type.js';
import { ancestry } from '../values.js';

export interface DecoratedMember extends DecoratorSite {
  readonly member: string | symbol;
  /** For messages and for reflection. */
  readonly name: string;
  /** The property that it stands for: a field's own name, or `pool` for a method `setPool`. */
  readonly property: string | undefined;
  /** The class in which it is written. */
  readonly owner: Class;
  readonly annotations: readonly Annotation[];
}

type Instance = Record<string | symbol, unknown>;

/** Those of ancestors come first. A member that is decorated again is known by its nearest decorators alone. */
export function membersOf(type: Class): DecoratedMember[] {
  const members = new Map<unknown, DecoratedMember>();
  for (const owner of ancestry(type).reverse()) {
    for (const mark of ownMarks(owner)) {
      const { kind, member, access, isStatic } = mark;
      if (member === undefined || kind === 'parameter') continue;
      const name = String(member);
      const property = kind === 'method' ? propertyOfSetter(name) : name;
      members.set(access ?? (isStatic ? `static ${name}` : member), { ...mark, member, name, property, owner });
    }
  }
  return [...members.values()];
}

export function isDecorated(type: Class): boolean {
  return ancestry(type).some((each) => ownMarks(each).length > 0);
}

export function callMember({ member, access }: DecoratedMember, bean: unknown, args: readonly unknown[] = []): unknown {
  const method = access ? access.get!(bean) : (bean as Instance)[member];
  return Reflect.apply(method as () => unknown, bean, args);
}

export function setMember({ member, access }: DecoratedMember, bean: unknown, value: unknown): void {
  if (access) access.set!(bean, value);
  else (bean as Instance)[member] = value;
}

/** `type` is the bean's class, which may give type arguments to the member's owner. */
export function signatureOf(method: DecoratedMember, type: Class, reflector: Reflector): Signature | undefined {
  const { name, owner, access, isStatic } = method;
  if (access) return reflector.privateShape(owner)?.methods.get(name)?.[0];
  if (isStatic) return reflector.factoryMethod({ name: owner.name, value: owner }, name)?.signatures?.[0];
  return reflector.methods(reflector.typeOfClass(type), name)?.[0];
}
