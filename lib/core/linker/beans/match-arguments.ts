// Decides which argument goes to which parameter: by index, name, type and position, in Spring's order.
import { refusesNull } from '../../classes/reflection/assignability.js';
import { isOpen, STRING, type Fit, type ParameterInfo, type Type } from '../../classes/types/type.js';
import type { Argument, Value } from '../../definitions/definition.js';
import { isNamed, namedType, typeOfValue } from '../values/value-types.js';
import type { Linking } from '../linking.js';

interface Match {
  /** For each parameter. */
  readonly matched: readonly (Argument | undefined)[];
  readonly left: readonly Argument[];
}

export function matchArguments(
  args: readonly Argument[],
  parameters: readonly ParameterInfo[],
  isAutowired: boolean,
  linking: Linking,
): Match {
  const left = [...args];
  // Where autowiring has parameters to fill, an argument goes only to a parameter that it suits.
  const isChoosy = isAutowired && args.length < parameters.length;
  const matched = parameters.map((parameter, index) => {
    const found =
      left.find((arg) => arg.index === index) ??
      left.find((arg) => arg.index === undefined && arg.name !== undefined && arg.name === parameter.name) ??
      pickUnlabelled(left.filter(isUnlabelled), parameter.type, parameters.slice(index + 1), isChoosy, linking);
    if (found) left.splice(left.indexOf(found), 1);
    return found;
  });
  return { matched, left };
}

export function isUnlabelled({ index, name }: Argument): boolean {
  return index === undefined && name === undefined;
}

export function isSimple(type: Type): boolean {
  if (type.kind === 'union') return type.members.every(isSimple);
  if (type.kind === 'class') return [Date, URL, RegExp].some((simple) => type.class === simple);
  return ['string', 'number', 'boolean', 'bigint', 'literal', 'enum', 'constructor', 'null'].includes(type.kind);
}

function pickUnlabelled(
  args: readonly Argument[],
  type: Type,
  later: readonly ParameterInfo[],
  isChoosy: boolean,
  linking: Linking,
): Argument | undefined {
  if (args.length <= 1 && !isChoosy && args[0]?.type === undefined) return args[0];
  const { reflector, conversion } = linking.environment;
  const picks = (arg: Argument, parameterType: Type): boolean => typePicks(arg, parameterType, linking);
  const free = args.filter((arg) => picks(arg, type) || !later.some((parameter) => picks(arg, parameter.type)));
  const ownType = (arg: Argument): Type => (isScalar(arg.value) ? STRING : typeOfValue(arg.value, linking));
  const fit = (arg: Argument): Fit => (picks(arg, type) ? 'yes' : reflector.fits(ownType(arg), type));
  const [first] = free;

  const fitsNoOther = (arg: Argument): boolean =>
    fit(arg) === 'yes' &&
    later.length > 0 &&
    later.every((parameter) => conversion.convertibility(ownType(arg), parameter.type) === 'no');
  // An expression, or a bean of unknown type, gives way to an argument that could go nowhere else.
  if (first && !isChoosy && fit(first) === 'maybe' && type.kind === 'class') return free.find(fitsNoOther) ?? first;
  if (first && !isChoosy && fit(first) !== 'no') return first;
  const suitable = free.find((arg) => fit(arg) === 'yes');
  if (suitable) return suitable;
  if (isChoosy) return free.find((arg) => (isScalar(arg.value) ? isSimple(type) : mayBeOf(arg, type, linking)));
  return free.find((arg) => conversion.convertibility(ownType(arg), type) !== 'no') ?? first ?? args[0];
}

/** A collection, or a bean whose type is not known, that the parameter could take. */
function mayBeOf({ value }: Argument, type: Type, linking: Linking): boolean {
  const own = typeOfValue(value, linking);
  const isBean = (value.kind === 'ref' || value.kind === 'bean') && !isOpen(own);
  return !isBean && linking.environment.conversion.convertibility(own, type) !== 'no';
}

function typePicks({ type: name, value, at }: Argument, parameterType: Type, linking: Linking): boolean {
  if (value.kind === 'constant' && value.value === null && refusesNull(parameterType)) return false;
  if (name === undefined || isOpen(parameterType)) return false;
  if (isNamed(parameterType, name)) return true;
  const type = namedType(name, at, linking);
  return type !== undefined && linking.environment.reflector.fits(type, parameterType) === 'yes';
}

/** A YAML number counts as text here, or `['${timeout}', 3]` would change places. */
function isScalar(value: Value): boolean {
  if (value.kind === 'constant') return typeof value.value === 'number' || typeof value.value === 'boolean';
  return value.kind === 'text' && !value.text.includes('#{');
}
