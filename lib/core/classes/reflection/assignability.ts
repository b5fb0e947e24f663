import type { Class } from '../../definitions/document.js';
import type { TypeHierarchy } from './type-hierarchy.js';
import { knowsAllProperties, propertyNamesOf, propertyOf } from './properties.js';
import { isOpen, isScalarType, type DeclaredType, type Fit, type Type } from '../types/type.js';
import { findMember, scalarType } from '../values.js';

/** Whether every value of one type is a value of another, with no conversion. */
export function fits(hierarchy: TypeHierarchy, value: Type, target: Type): Fit {
  if (target.kind === 'any') return 'yes';
  if (isOpen(value) || isOpen(target)) return 'maybe';
  if (value.kind === 'union') return agreed(value.members.map((each) => fits(hierarchy, each, target)));
  if (target.kind === 'union') return best(target.members.map((each) => fits(hierarchy, value, each)));
  const fit = fitsKind(hierarchy, value, target);
  return fit === 'no' && (value.isInferred || (target.isInferred && !isScalarType(value))) ? 'maybe' : fit;
}

export function best(fits: readonly Fit[]): Fit {
  return (['yes', 'maybe'] as const).find((fit) => fits.includes(fit)) ?? 'no';
}

export function worst(fits: readonly Fit[]): Fit {
  return (['no', 'maybe'] as const).find((fit) => fits.includes(fit)) ?? 'yes';
}

export function agreed(fits: readonly Fit[]): Fit {
  return (['yes', 'no'] as const).find((fit) => fits.every((each) => each === fit)) ?? 'maybe';
}

export function refusesNull({ kind, isNullable, isInferred }: Type): boolean {
  return (kind === 'number' || kind === 'boolean') && !isNullable && !isInferred;
}

/** The members that an object must have in order to be of the type. */
export function requiredMembers(hierarchy: TypeHierarchy, type: Type): { fields: string[]; methods: string[] } {
  const shapes = [...hierarchy.declaredShapes(type)].flatMap((shape) => shape ?? []);
  const fields = shapes.flatMap((shape) => [...shape.fields]);
  const optional = new Set(fields.filter(([, field]) => field.isOptional).map(([name]) => name));
  return {
    fields: fields.map(([name]) => name).filter((name) => !optional.has(name)),
    methods: shapes.flatMap((shape) => [...shape.methods.keys()]).filter((name) => !optional.has(name)),
  };
}

/** The `T` of `Partial<T>`, `Pick<T, K>` or `Omit<T, K>`. Whatever fits it fits them. */
export function wholeOf({ id, typeArguments }: DeclaredType): Type | undefined {
  return id === 'Partial' || id === 'Pick' || id === 'Omit' ? typeArguments[0] : undefined;
}

function fitsKind(hierarchy: TypeHierarchy, value: Type, target: Type): Fit {
  if (value.kind === 'null') return refusesNull(target) ? 'no' : 'yes';
  if (isScalarType(value)) return fitsScalar(value, target);
  switch (target.kind) {
    case 'class':
      return fitsClass(hierarchy, value, target.class);
    case 'declared':
      return fitsDeclared(hierarchy, value, target);
    case 'array':
    case 'set':
      if (value.kind === target.kind) return fitsItems(hierarchy, value.element, target.element);
      return fitsClass(hierarchy, value, target.kind === 'array' ? Array : Set);
    case 'map':
      if (value.kind !== 'map') return fitsClass(hierarchy, value, Map);
      return worst([fitsItems(hierarchy, value.key, target.key), fitsItems(hierarchy, value.value, target.value)]);
    case 'record':
      if (value.kind === 'record') return target.fields ? 'maybe' : fitsItems(hierarchy, value.value, target.value);
      return value.kind === 'map' ? 'no' : 'maybe';
    case 'function':
    case 'constructor':
      if (value.kind === target.kind || value.kind === 'constructor') return 'yes';
      return value.kind === 'function' || isStructural(value) ? 'maybe' : 'no';
    case 'provider':
      return value.kind === 'provider' ? fits(hierarchy, value.of, target.of) : 'maybe';
    default:
      return 'no';
  }
}

function fitsScalar(value: Type, target: Type): Fit {
  if (value.kind === 'enum' && target.kind === 'enum') return value.name === target.name ? 'yes' : 'maybe';
  const values = valuesOf(value);
  const allowed = valuesOf(target);
  if (values && allowed) return agreed(values.map((each) => (allowed.includes(each) ? 'yes' : 'no')));
  if (values) return agreed(values.map((each) => (scalarType(each).kind === target.kind ? 'yes' : 'no')));
  if (allowed) return allowed.some((each) => scalarType(each).kind === value.kind) ? 'maybe' : 'no';
  return value.kind === target.kind ? 'yes' : 'no';
}

function valuesOf(type: Type): (string | number | boolean)[] | undefined {
  if (type.kind === 'literal') return [type.value];
  return type.kind === 'enum' ? [...type.members.values()] : undefined;
}

function fitsItems(hierarchy: TypeHierarchy, value: Type, target: Type): Fit {
  return isOpen(target) ? 'yes' : fits(hierarchy, value, target);
}

function fitsClass(hierarchy: TypeHierarchy, value: Type, Target: Class): Fit {
  const Class = hierarchy.classOf(value);
  if (Class) {
    if (inherits(Class, Target)) return 'yes';
    // What a factory method is declared to return may be of a subclass.
    return inherits(Target, Class) || Target[Symbol.hasInstance] !== Function[Symbol.hasInstance] ? 'maybe' : 'no';
  }
  if (value.kind !== 'declared') return 'no';
  return hierarchy.supertypes(value).some((each) => inherits(hierarchy.classOf(each), Target)) ? 'yes' : 'maybe';
}

function fitsDeclared(hierarchy: TypeHierarchy, value: Type, target: DeclaredType): Fit {
  const byParts = target.parts && worst(target.parts.map((each) => fits(hierarchy, value, each)));
  if (byParts && (byParts === 'yes' || target.id === '&')) return byParts;
  const whole = wholeOf(target);
  if (whole) return fits(hierarchy, value, whole) === 'yes' ? 'yes' : 'maybe';
  if (value.kind === 'array' || value.kind === 'set') return mayBeList(hierarchy, value, target) ? 'maybe' : 'no';
  if (value.kind !== 'class' && value.kind !== 'declared') return 'maybe';
  if (value.kind === 'class' && hierarchy.libraryIds(value.class).includes(target.id)) return 'yes';
  const declared = hierarchy
    .supertypes(value)
    .filter((each): each is DeclaredType => each.kind === 'declared' && each.id === target.id);
  if (declared.length > 0) return best(declared.map((each) => fitsArguments(hierarchy, each, target)));
  return isUnlike(hierarchy, value, target) ? 'no' : 'maybe';
}

/** An interface may extend an array, or ask only for what one has. */
function mayBeList(hierarchy: TypeHierarchy, value: Type, target: DeclaredType): boolean {
  if (!knowsAllProperties(hierarchy, target)) return true;
  const { prototype } = value.kind === 'array' ? Array : Set;
  const { fields, methods } = requiredMembers(hierarchy, target);
  const wanted = [...fields, ...methods];
  return wanted.length > 0
    ? wanted.every((name) => name in prototype)
    : propertyNamesOf(hierarchy, target).length === 0;
}

/** An argument that is open on either side matches any, as a raw type does in Spring. */
function fitsArguments(hierarchy: TypeHierarchy, value: DeclaredType, target: DeclaredType): Fit {
  const each = target.typeArguments.map((wanted, index): Fit => {
    const given = value.typeArguments[index];
    if (!given || isOpen(given) || isOpen(wanted)) return 'yes';
    if (given.kind !== 'declared' || wanted.kind !== 'declared') return fits(hierarchy, given, wanted);
    if (given.id === wanted.id) return fitsArguments(hierarchy, given, wanted);
    const isBelow = (lower: DeclaredType, upper: DeclaredType): boolean =>
      hierarchy.supertypes(lower).some((above) => above.kind === 'declared' && above.id === upper.id);
    if (isBelow(given, wanted)) return 'yes';
    // A function's type parameter is read as its constraint, and a call may bind it to anything below that.
    return isBelow(wanted, given) ? 'maybe' : 'no';
  });
  return worst(each);
}

/** TypeScript lets any object of the right shape stand in, so only a class that has nothing of it is ruled out. */
function isUnlike(hierarchy: TypeHierarchy, value: Type, target: DeclaredType): boolean {
  const { fields, methods } = requiredMembers(hierarchy, target);
  const wanted = methods.length > 0 || target.isStructural ? methods : fields;
  if (wanted.length === 0 || value.kind !== 'class' || !knowsAllProperties(hierarchy, value)) return false;
  return !wanted.some((name) => findMember(value.class.prototype, name) ?? propertyOf(hierarchy, value, name));
}

function inherits(Class: Class | undefined, Base: Class): boolean {
  return Class === Base || Object.prototype.isPrototypeOf.call(Base.prototype ?? {}, Class?.prototype as object);
}

function isStructural(type: Type): boolean {
  return type.kind === 'declared' && type.isStructural;
}
