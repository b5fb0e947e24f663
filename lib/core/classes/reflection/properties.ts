import type { Class } from '../../definitions/document.js';
import type { TypeHierarchy } from './type-hierarchy.js';
import { accessorName, propertyOfSetter } from '../property-path.js';
import { fieldIn, type FieldInfo } from '../types/shape.js';
import { methodsOf } from './signatures.js';
import { ANY, UNKNOWN, type PropertyInfo, type Signature, type Type } from '../types/type.js';
import { ancestry, descriptionOf, findMember, isMethod, memberNames } from '../values.js';

/** By `beanTypes`, then the parameter of its `setName` method, then its field or accessor. */
export function propertyOf(hierarchy: TypeHierarchy, type: Type, name: string): PropertyInfo | undefined {
  const prototype: unknown = hierarchy.classOf(type)?.prototype;
  const setterName = accessorName('set', name);
  const hasSetter = prototype ? isMethod(prototype, setterName) : isDeclaredMethod(hierarchy, type, setterName);
  const setter = hasSetter ? setterName : undefined;
  const member = findMember(prototype, name);
  const isFixed = member !== undefined && !member.writable && !member.set;

  const stated = hierarchy
    .stated(type)
    .find(({ properties }) => properties.has(name))
    ?.properties.get(name);
  if (stated) return { type: stated, setter, isWritable: hasSetter || !isFixed, isOptional: false };

  if (hasSetter) {
    const taken = firstParameterType(methodsOf(hierarchy, type, setterName, 'methods') ?? []);
    const known = taken.kind === 'unknown' ? fieldOf(hierarchy, type, name)?.type : taken;
    return {
      type: known ?? UNKNOWN,
      setter,
      isWritable: true,
      isOptional: false,
      // Read late, since wiring has no need of the field.
      get isPrivate() {
        return fieldOf(hierarchy, type, name)?.isPrivate;
      },
    };
  }
  const field = fieldOf(hierarchy, type, name);
  if (field) {
    const { type: declared, isOptional, isWritable, isPrivate, allowsNull } = field;
    const startsWithValue =
      declared.kind === 'unknown' &&
      [...hierarchy.shapes(type)].some((shape) => fieldIn(shape, name)?.start === 'value');
    const traits = { isOptional, startsWithValue, ...(isPrivate && { isPrivate }), ...(allowsNull && { allowsNull }) };
    return { type: declared, setter, isWritable: prototype ? !isFixed : isWritable, ...traits };
  }
  if (!member || typeof member.value === 'function') return undefined;
  return { type: UNKNOWN, setter, isWritable: !isFixed, isOptional: false };
}

/** The nearest declaration that has a type. */
export function fieldOf(hierarchy: TypeHierarchy, type: Type, name: string): FieldInfo | undefined {
  let untyped: FieldInfo | undefined;
  for (const shape of hierarchy.shapes(type)) {
    const field = fieldIn(shape, name);
    if (field && field.type.kind !== 'unknown') return field;
    untyped ??= field;
  }
  return untyped;
}

export function isOpenField(hierarchy: TypeHierarchy, type: Type, name: string, hasArguments: boolean): boolean {
  if (hierarchy.stated(type).some(({ properties }) => properties.has(name))) return true;
  if (fieldOf(hierarchy, type, name)?.isWritable === false) return false;
  const Class = hasArguments ? hierarchy.classOf(type) : undefined;
  return !Class || !ancestry(Class).some((each) => fieldIn(hierarchy.codeShape(each), name)?.start === 'argument');
}

export function propertyNamesOf(hierarchy: TypeHierarchy, type: Type): string[] {
  const prototype: unknown = hierarchy.classOf(type)?.prototype;
  return [
    ...new Set([
      ...hierarchy.stated(type).flatMap(({ properties }) => [...properties.keys()]),
      ...[...hierarchy.shapes(type)].flatMap((shape) => [...(shape?.fields.keys() ?? [])]),
      ...memberNames(prototype).filter((name) => !isMethod(prototype, name)),
      ...methodNamesOf(hierarchy, type).flatMap((name) => propertyOfSetter(name) ?? []),
    ]),
  ];
}

export function methodNamesOf(hierarchy: TypeHierarchy, type: Type): string[] {
  const prototype: unknown = hierarchy.classOf(type)?.prototype;
  if (prototype) return memberNames(prototype).filter((name) => isMethod(prototype, name));
  return [...new Set([...hierarchy.shapes(type)].flatMap((shape) => [...(shape?.methods.keys() ?? [])]))];
}

/** Of a declared type it tells only that all its members were read. An instance may have more. */
export function knowsAllProperties(hierarchy: TypeHierarchy, type: Type): boolean {
  if (type.kind !== 'class') return [...hierarchy.declaredShapes(type)].every((shape) => shape && !shape.otherKeys);
  if (ancestry(type.class).some((each) => descriptionOf(each)?.isOpen)) return false;
  for (const Class of ancestry(type.class)) {
    const declared = [...hierarchy.typedShapes(Class)];
    if (declared.length > 0 && declared.every((shape) => shape?.isComplete)) return true;
    if (declared.some((shape) => shape?.otherKeys) || !hierarchy.codeShape(Class)?.isComplete) return false;
    // A compiler may drop a field that has no initial value, so the code alone does not tell.
    if (declared.length === 0 && !hierarchy.isPlain(Class)) return false;
  }
  return true;
}

export function declaresAllMembers(hierarchy: TypeHierarchy, type: Type): boolean {
  const declared = type.kind === 'class' ? hierarchy.declarationOf(type.class) : type;
  return declared !== undefined && knowsAllProperties(hierarchy, declared);
}

export function unsetFieldsOf(hierarchy: TypeHierarchy, Class: Class): string[] {
  const shapes = ancestry(Class).flatMap((each) => [...hierarchy.typedShapes(each)].filter((shape) => !!shape));
  const asserted = shapes.flatMap(({ fields }) =>
    [...fields].flatMap(([name, field]) => (field.isAsserted ? name : [])),
  );
  if (asserted.length === 0) return [];
  const plain = ancestry(Class).filter((each) => hierarchy.isPlain(each) && hierarchy.isExported(each));
  const all = [...shapes, ...plain.map((each) => hierarchy.codeShape(each))];
  return [...new Set(asserted)].filter((name) => !all.some((shape) => shape?.maySet?.(name)));
}

export function isDeclaredMethod(hierarchy: TypeHierarchy, type: Type, name: string): boolean {
  for (const shape of hierarchy.shapes(type)) if (shape?.methods.has(name)) return true;
  return false;
}

function firstParameterType(overloads: readonly Signature[]): Type {
  const usable = overloads.filter(({ parameters }) => parameters.slice(1).every(({ isOptional }) => isOptional));
  const types = usable.flatMap(({ parameters }) => parameters[0]?.type ?? []);
  if (types.some(({ kind }) => kind === 'any')) return ANY;
  return types.length > 1 ? { kind: 'union', members: types } : (types[0] ?? UNKNOWN);
}
