// Asks a type, with no instance at hand, for members as an expression or a property path would.
import { describeType } from '../../../core/classes/types/describe-type.js';
import type { FoundClass } from '../../../core/classes/registry/class-registry.js';
import { holderOf } from '../../../core/classes/modules/exports.js';
import { accessorName, parsePropertyPath } from '../../../core/classes/property-path.js';
import type { Reflector } from '../../../core/classes/reflection/reflector.js';
import { commonType, UNKNOWN, type ClassType, type Type } from '../../../core/classes/types/type.js';
import { findMember, memberNames } from '../../../core/classes/values.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { javaMethod } from '../../../core/expression/java/methods.js';
import type { MemberName } from '../../../core/extension/inspection.js';

/** None for a path that does not parse. */
export function membersOf(path: string): (MemberName | undefined)[] {
  try {
    return parsePropertyPath(path).map(({ kind, name }) => (kind === 'property' ? { kind, name } : undefined));
  } catch (thrown) {
    diagnosticsOf(thrown);
    return [];
  }
}

/** The first member along the path that its type lacks. Nothing is known after a step that is undefined. */
export function* lackingAlong(
  start: Type,
  path: readonly (MemberName | undefined)[],
  at: Place | undefined,
  reflector: Reflector,
): Iterable<Diagnostic> {
  let owner = start;
  for (const member of path) {
    if (!member || owner.kind !== 'class' || !reflector.knowsAllProperties(owner)) return;
    const type = typeOfMember(owner, member, reflector);
    if (!type) {
      const names = member.kind === 'method' ? reflector.methodNames(owner) : reflector.propertyNames(owner);
      const hint = didYouMean(member.name, names) ?? 'that is right only if the object is of a subclass';
      yield lack(`${describeType(owner)} has no ${member.kind}`, member, at, hint);
      return;
    }
    owner = type;
  }
}

/** The same for a static member, or an export of the class's module. */
export function* lackingStatic(found: FoundClass, member: MemberName, at: Place | undefined): Iterable<Diagnostic> {
  const { value, exports } = found;
  const has = (name: string): unknown =>
    findMember(value, name) ?? javaMethod(value, name) ?? (exports && holderOf(exports, name));
  if (spellingsOf(member).some(has)) return;
  const what = member.kind === 'method' ? 'static method' : 'field';
  yield lack(`${found.name} has no ${what}`, member, at, didYouMean(member.name, memberNames(value ?? exports)));
}

function typeOfMember(owner: ClassType, member: MemberName, reflector: Reflector): Type | undefined {
  for (const name of spellingsOf(member)) {
    const property = reflector.property(owner, name);
    if (property) return member.kind === 'property' || member.name !== name ? property.type : UNKNOWN;
    if (javaMethod(owner.class.prototype, name)) return UNKNOWN;
    if (reflector.hasMethod(owner, name) === 'no') continue;
    const isCalled = member.kind === 'method' || member.name !== name;
    return commonType((isCalled ? (reflector.methods(owner, name) ?? []) : []).map(({ returns }) => returns));
  }
  return undefined;
}

/** A property may be reached through a getter, and a getter or setter may stand for a plain field. */
export function spellingsOf({ kind, name }: MemberName): string[] {
  const field = (kind === 'method' ? name.replace(/^(get|is|set)(?=[A-Z])/, '') : name).replace(/^./, (initial) =>
    initial.toLowerCase(),
  );
  return kind === 'method' ? [name, field] : [name, field, accessorName('get', name), accessorName('is', name)];
}

function lack(what: string, { kind, name }: MemberName, at: Place | undefined, hint: string | undefined): Diagnostic {
  const details = { message: `${what} "${name}"`, subject: name, hint };
  return kind === 'method' ? warning('unknown-method', at, details) : warning('unknown-property', at, details);
}
