// Java converts a value wherever it goes to another type. This writes those conversions, or refuses them.
import type { ClassModel, ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { ancestorOf, ANY, isForeign, isPrimitive, isSubtype, lineageOf, named, NULL } from '../model/types.js';
import { primitiveOf, shortName, typeOfClass } from '../model/types.js';
import { helper, literal } from '../write/text.js';
import { binary, primary } from './precedence.js';
import type { TypedCode, BodyScope } from './scope.js';

/** JavaScript has no such types, so these values can be told only by the type that Java gives them. */
const KNOWN_BY_TYPE = /^(double|float|char|Double|Float|Character|Entry|HttpStatus)$/;
const PLAIN_VALUES = /^(String|UUID|Integer|Long|Short|Byte|Character|Boolean)$/;

export function valueAs(node: Syntax, type: ResolvedType, scope: BodyScope): string {
  return convert(scope.expression(node, type), type, node, scope);
}

export function convert(from: TypedCode, to: ResolvedType, node: Syntax, scope: BodyScope): string {
  const { type, code } = from;
  if (type === NULL) return code;
  const primitive = primitiveOf(to);
  if (primitive && (isPrimitive(to) || isPrimitive(type)))
    return castNumber(unboxed(from, node, scope), primitive, node, scope);
  if (/^(View|Collector|Column|NeutralLocale|Case(Ins|S)ensitive)$/.test(type.name)) {
    scope.refuse(
      node,
      type.name === 'View' ? 'it keeps a view of a map' : `it keeps ${node.text.slice(0, 40)}`,
      'it keeps a view or a class of the JDK',
    );
  }
  if (losesType(type, to)) scope.refuse(node, 'it takes a double, a float or a char for an Object');
  if (type === ANY || to === ANY || to.name === 'Object' || isForeign(to)) return code;
  if (to.library?.isFunction && type.model) {
    const { javaName, parameters } = to.library.methods[0]!;
    const own = lineageOf(type).flatMap(({ model }) => model?.methods ?? []);
    const method = own.find((each) => each.javaName === javaName && each.parameters.length === parameters.length);
    if (!method) return scope.refuseMember(node, type, javaName);
    if (method.isAsync) scope.refuse(node, 'it waits for I/O in a lambda');
    return helper('bound', code, literal(method.name));
  }
  const isOurs = !type.model || !to.library || isException(to) || to.name === 'Enum' || to.name === 'Comparable';
  if (isOurs && isSubtype(scope.program.library.boxed(type), to)) return code;
  if (lineageOf(type).some(isForeign)) return scope.refuseMember(node, type, '');
  return scope.refuse(node, `it takes a ${shortName(type)} for a ${shortName(to)}`, 'a conversion is not known');
}

function losesType(from: ResolvedType, to: ResolvedType): boolean {
  if (isPrimitive(to) || (from.name === to.name && from.args.length === 0)) return false;
  const within = ({ name, args }: ResolvedType): boolean => KNOWN_BY_TYPE.test(name) || args.some(within);
  if (/^(Object|Number|Comparable|\?)$/.test(to.name) || isForeign(to)) return within(from);
  return (ancestorOf(from, to.name)?.args ?? []).some((each, index) => losesType(each, to.args[index] ?? ANY));
}

export function isKnownByType({ name }: ResolvedType): boolean {
  return KNOWN_BY_TYPE.test(name);
}

export function isException(type: ResolvedType): boolean {
  return ancestorOf(type, 'Throwable') !== undefined;
}

export function unboxed(from: TypedCode, node: Syntax, scope: BodyScope): TypedCode {
  if (isPrimitive(from.type)) return from;
  const primitive = primitiveOf(from.type);
  if (!primitive)
    return scope.refuse(node, `it takes a ${shortName(from.type)} for a primitive`, 'a conversion is not known');
  return { code: nonNull(from), type: named(primitive) };
}

export function nonNull({ code, type, value, template, isNeverNull }: TypedCode): string {
  const isSafe = isPrimitive(type) || value !== undefined || template !== undefined || isNeverNull;
  return isSafe || /^(true|false|this)$/.test(code) ? code : helper('nonNull', code);
}

/** From one primitive to another, as a cast does. */
export function castNumber(from: TypedCode, to: string, node: Syntax, scope: BodyScope): string {
  const { name } = from.type;
  if (name === to) return from.code;
  if (name === 'char') {
    return castNumber({ code: `${primary(from.code)}.charCodeAt(0)`, type: named('int') }, to, node, scope);
  }
  const isFraction = name === 'double' || name === 'float';
  if (to === 'double') return from.code;
  if (to === 'float') {
    const isExact = typeof from.value === 'number' && Math.fround(from.value) === from.value;
    return isExact ? from.code : `Math.fround(${from.code})`;
  }
  if (to === 'long') return isFraction ? helper('toLong', from.code) : from.code;
  const int = isFraction ? helper('toInt', from.code) : name === 'long' ? binary(from.code, '|', '0') : from.code;
  if (to === 'int') return int;
  if (to === 'char') return `String.fromCharCode(${int})`;
  if (to !== 'byte' && to !== 'short') return scope.refuse(node, 'a conversion is not known');
  const shift = to === 'byte' ? 24 : 16;
  const fits = name === 'byte' || (typeof from.value === 'number' && (from.value << shift) >> shift === from.value);
  return fits ? int : binary(binary(int, '<<', String(shift)), '>>', String(shift));
}

/** Code that a template literal turns into the text that Java prints. */
export function printable({ code, type }: TypedCode, node: Syntax, scope: BodyScope): string {
  if (primitiveOf(type) === 'double') return helper('textOfDouble', code);
  if (type.name === 'float' || !canPrint(type)) {
    if (lineageOf(type).some(isForeign)) scope.refuseMember(node, type, 'toString');
    scope.refuse(node, `it prints a ${shortName(type)}`);
  }
  const isPlain = isPrimitive(type) || PLAIN_VALUES.test(type.name) || type.name === 'StringBuilder';
  return isPlain || type.model?.java.kind === 'enum' ? code : helper('text', code);
}

export function printed(from: TypedCode, node: Syntax, scope: BodyScope): string {
  const code = printable(from, node, scope);
  if (code !== from.code || (from.type.name === 'String' && nonNull(from) === code) || from.type.name === 'char')
    return code;
  return `String(${code})`;
}

/** The helper refuses at run time an Object that it cannot print as Java does. */
export function canPrint(type: ResolvedType): boolean {
  if (isPrimitive(type) || PLAIN_VALUES.test(type.name) || type.bound || isException(type)) return true;
  if (/^(List|Set|Collection|Map|Optional)$/.test(type.name)) return type.args.every(canPrint);
  return type.model ? !hasForeignBase(type.model) : /^(Object|StringBuilder|null|\?)$/.test(type.name);
}

function hasForeignBase({ superclass }: ClassModel): boolean {
  if (!superclass) return false;
  return superclass.model ? hasForeignBase(superclass.model) : superclass.name !== 'Enum' && !isException(superclass);
}

function mayDefineEquals(model: ClassModel): boolean {
  const family = [model, ...model.descendants].flatMap((each) => lineageOf(typeOfClass(each)));
  return family.some(({ model: each }) => {
    if (!each) return false;
    const isGenerated = each.java.modifiers.has('record') || generatesEquals(each);
    return isGenerated || hasForeignBase(each) || each.methods.some(({ name }) => name === 'equals');
  });
}

export function generatesEquals({ java }: ClassModel): boolean {
  return ['Data', 'Value', 'EqualsAndHashCode'].some((name) => java.annotations.has(name));
}

/** Whether two values of the type are equal in Java just if they are `===` here. */
export function isKey(type: ResolvedType): boolean {
  return (
    PLAIN_VALUES.test(type.name) || type.name === 'Class' || (type.model !== undefined && !mayDefineEquals(type.model))
  );
}

export function canCompare(type: ResolvedType): boolean {
  if (type.name === 'List') return type.args.length > 0 && canCompare(type.args[0]!);
  const model = lineageOf(type).find((each) => each.model)?.model;
  return isKey(type) || (model !== undefined && !hasForeignBase(model));
}

export function canOrder(type: ResolvedType): boolean {
  const hasOwn = lineageOf(type).some(({ model }) => model?.methods.some(({ name }) => name === 'compareTo'));
  return /^(String|Integer|Long)$/.test(type.name) || type.model?.java.kind === 'enum' || hasOwn;
}
