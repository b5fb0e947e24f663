// Decides where each argument of a method comes from.
import {
  describeType,
  didYouMean,
  failure,
  isOpen,
  isScalarType,
  kebabCase,
  memberNames,
  unionMembers,
  type BeansError,
  type Class,
  type ParameterInfo,
  type Place,
  type Reflection,
  type Type,
} from '../../../extension.js';
import type { PathPattern } from './paths.js';
import { mayHaveBody, type RouteCall, type Parameter, type ArgumentSource, type StatedParameter } from './route.js';

const ANYTHING: Type = { kind: 'unknown' };

export interface CallSite {
  readonly bean: string;
  /** Undefined where only the instance will show it. */
  readonly type: Class | undefined;
  readonly method: string;
  readonly stated: readonly StatedParameter[];
  /** Absent for an exception handler. */
  readonly route?: { readonly verb: string; readonly path: PathPattern; readonly takesForms?: boolean };
  readonly at: Place | undefined;
}

const BY_TYPE: ReadonlyMap<string, ArgumentSource> = new Map([
  ['FastifyRequest', 'request'],
  ['FastifyReply', 'reply'],
  ['Model', 'model'],
  ['ModelMap', 'model'],
]);
/** For a parameter whose type says nothing. */
const BY_NAME: ReadonlyMap<string, ArgumentSource> = new Map([
  ['request', 'request'],
  ['req', 'request'],
  ['reply', 'reply'],
  ['response', 'reply'],
  ['res', 'reply'],
  ['model', 'model'],
  ['body', 'body'],
]);

export function planCall(site: CallSite, types: Reflection): RouteCall {
  const { bean, type, method, stated, at } = site;
  if (type) types.discover(type);
  const signature = type && types.methods(types.typeOfClass(type), method)?.at(-1);
  if (type && !signature) requireMethod(type, method, at, types);
  const declared = signature?.parameters ?? stated.map(({ parameter }) => untyped(String(parameter)));
  for (const { parameter, at: place } of stated) {
    if (typeof parameter === 'number' || declared.some(({ name }) => name === parameter)) continue;
    const names = declared.flatMap(({ name }) => name ?? []);
    const message = `${method}() has no parameter "${parameter}"`;
    throw failure('invalid-route', place ?? at, { message, hint: didYouMean(parameter, names) });
  }
  const parameters = declared.filter(({ isRest }) => !isRest).map((each, index) => planParameter(each, index, site));
  if (parameters.filter(({ source, key }) => source === 'body' && key === '').length > 1)
    throw refuse(site, 'has two parameters that would each take the body', 'state the source of one of them');
  return { bean, method, parameters, returns: signature?.isVoid ? { kind: 'null' } : (signature?.returns ?? ANYTHING) };
}

function requireMethod(type: Class, method: string, at: Place | undefined, types: Reflection): void {
  const names = memberNames(type.prototype as object);
  const field = types.property(types.typeOfClass(type), method)?.type;
  if (names.includes(method) || (field && (isOpen(field) || field.kind === 'function'))) return;
  const message = `${type.name} has no method "${method}"`;
  throw failure('unknown-method', at, { message, subject: method, hint: didYouMean(method, names) });
}

function untyped(name: string): ParameterInfo {
  return { name, type: ANYTHING, isOptional: false, isRest: false };
}

function planParameter({ name, type, isOptional }: ParameterInfo, index: number, site: CallSite): Parameter {
  const stated = site.stated.find(({ parameter }) => parameter === name || parameter === index);
  const source = stated?.source ?? impliedSource(name, type, site);
  const isWhole = source === 'body' && (stated !== undefined || !isTextual(type) || isOpen(type) || name === 'body');
  const key = stated?.key ?? (isWhole ? '' : source === 'header' ? kebabCase(name ?? '') : (name ?? ''));
  const shown = `"${name ?? index + 1}"`;

  if (source === 'path' || source === 'query' || source === 'header') {
    if (key === '') throw refuse(site, `has no name for its parameter ${shown}`, 'state its source and its key');
    if (!canBeRead(type)) throw refuse(site, `cannot take ${shown} from a request, since it is ${describeType(type)}`);
  }
  const variables = site.route?.path.variables.flatMap((each) => each.name ?? []) ?? [];
  if (source === 'path' && !variables.includes(key) && stated?.isRequired !== false && !isOptional)
    throw refuse(site, `takes {${key}}, which its path lacks`, didYouMean(key, variables));
  if (source === 'body' && ['GET', 'HEAD'].includes(site.route?.verb ?? ''))
    throw refuse(site, `takes ${shown} from the body, but a ${site.route!.verb} request has none`);

  const mayLack = isOptional || type.isNullable || stated?.fallback !== undefined;
  const isRequired = stated?.isRequired ?? !mayLack;
  return {
    source,
    key: source === 'header' ? key.toLowerCase() : key,
    type,
    isRequired,
    fallback: stated?.fallback,
    schema: stated?.schema,
  };
}

function impliedSource(name = '', type: Type, { route }: CallSite): ArgumentSource {
  if (route?.path.variables.some((each) => each.name === name)) return 'path';
  const byType = BY_TYPE.get(type.kind === 'declared' ? type.name : type.kind === 'class' ? type.class.name : '');
  const byName = isOpen(type) || (name === 'model' && type.kind === 'map') ? BY_NAME.get(name) : undefined;
  if (byType ?? byName) return (byType ?? byName)!;
  if (!route) return 'error';
  const hasBody = mayHaveBody(route.verb);
  if (hasBody && name === 'body') return 'body';
  if (isTextual(type) && name !== '') return 'query';
  return hasBody && !route.takesForms ? 'body' : 'form';
}

/** Whether a value of the type is written as one text, or as several. */
export function isTextual(type: Type): boolean {
  return unionMembers(type).every((each) =>
    'element' in each ? isTextual(each.element) : isOpen(each) || isScalarType(each) || each.kind === 'class',
  );
}

/** Text for a constructor would be the name of a class to load. */
function canBeRead(type: Type): boolean {
  return unionMembers(type).every((each) =>
    'element' in each
      ? canBeRead(each.element)
      : !['constructor', 'function', 'provider', 'map', 'record'].includes(each.kind),
  );
}

function refuse({ type, bean, method, at }: CallSite, problem: string, hint?: string): BeansError {
  return failure('invalid-route', at, { message: `${type?.name ?? bean}.${method}() ${problem}`, hint });
}
