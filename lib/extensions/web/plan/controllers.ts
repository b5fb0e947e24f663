// Routes and exception handlers from the decorators of a bean's class.
import {
  ancestry,
  annotationsOf,
  annotationsOn,
  failure,
  membersOf,
  oneOf,
  ownMarks,
  unionMembers,
  type Annotation,
  type BeanClass,
  type DecoratedMember,
  type Place,
} from '../../../extension.js';
import {
  ControllerAdvice,
  ExceptionHandler,
  mappingOptions,
  ModelAttribute,
  PathVariable,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  ResponseBody,
  ResponseStatus,
  type BodyOptions,
  type ParameterOptions,
  type RequestMappingOptions,
} from '../decorators.js';
import { planCall, type CallSite } from './parameters.js';
import { joinPaths, parsePath } from './paths.js';
import { attempt, toStatus, type PlanInput } from './planner.js';
import { ANY_VERB, VERBS } from './route.js';
import type {
  Answer,
  ExceptionHandlerMethod,
  PlannedRoute,
  ArgumentSource,
  StatedParameter,
  WebPlan,
} from './route.js';

const SOURCES: ReadonlyMap<symbol, ArgumentSource> = new Map([
  [PathVariable.key, 'path'],
  [RequestParam.key, 'query'],
  [RequestHeader.key, 'header'],
  [RequestBody.key, 'body'],
  [ModelAttribute.key, 'form'],
]);
const OPTIONS = ['path', 'method', 'consumes', 'produces', 'params', 'headers', 'bind'];

export function hasMappings({ class: type }: Pick<BeanClass, 'class'>): boolean {
  return membersOf(type).some(({ annotations }) => oneOf(annotations, RequestMapping));
}

export function planController(bean: BeanClass, plan: WebPlan, input: PlanInput): void {
  for (const member of membersOf(bean.class)) {
    const annotations = annotationsOn(bean.class, member.member);
    const [mapping, handler] = [oneOf(annotations, RequestMapping), oneOf(annotations, ExceptionHandler)];
    if (!mapping && !handler) continue;
    const at = input.classes.placeOf(member.owner, member.name) ?? bean.at;
    attempt(plan, at, () => {
      if (member.access || member.isStatic)
        throw failure('invalid-route', at, { message: `${member.name} is private or static, so it cannot be a route` });
      const site = { bean: bean.name, type: bean.class, method: member.name, stated: onParameters(bean, member), at };
      const answer = answerOf([...annotations, ...annotationsOn(bean.class)], at);
      if (mapping) plan.routes.push(...routesOf(mappingOptions(mapping.args), site, answer, input));
      if (handler) plan.errorHandlers.push(errorHandlerOf(handler.args, site, answer, input));
    });
  }
}

function routesOf(own: RequestMappingOptions, site: CallSite, answer: Answer, input: PlanInput): PlannedRoute[] {
  const { at } = site;
  const outer = mappingOptions(oneOf(annotationsOn(site.type!), RequestMapping)?.args ?? []);
  const stray = Object.keys({ ...outer, ...own }).find((key) => !OPTIONS.includes(key));
  if (stray)
    throw failure('invalid-route', at, { message: `a mapping has no option "${stray}"`, hint: OPTIONS.join(', ') });
  const both = (key: 'method' | 'params' | 'headers'): string[] => [outer[key] ?? [], own[key] ?? []].flat();
  const nearest = (key: 'consumes' | 'produces'): string[] => [own[key] ?? outer[key] ?? []].flat();
  const pathsOf = ({ path = [] }: RequestMappingOptions): string[] => (path.length === 0 ? [''] : [path].flat());

  const verbs = [...new Set(both('method').map((verb) => verb.toUpperCase()))];
  const unknown = verbs.find((verb) => !VERBS.includes(verb));
  if (unknown) throw failure('invalid-route', at, { message: `"${unknown}" is not one of ${VERBS.join(', ')}` });
  const conditions = {
    consumes: nearest('consumes'),
    produces: nearest('produces'),
    params: both('params'),
    headers: both('headers'),
  };
  const stated = [...site.stated];
  for (const [parameter, decorator] of Object.entries(own.bind ?? {})) {
    const [binding] = statedBy(parameter, annotationsOf(decorator) ?? []);
    if (!binding)
      throw failure('invalid-route', at, {
        message: `"bind" gives no source for "${parameter}"`,
        hint: `call a decorator, as in ${parameter}: RequestParam()`,
      });
    stated.push(binding);
  }
  const paths = pathsOf(outer).flatMap((prefix) => pathsOf(own).map((path) => joinPaths(prefix, path)));
  return [...new Set(paths)].flatMap((text) => {
    const path = parsePath(input.environment.resolveRequiredPlaceholders(text), at);
    return (verbs.length > 0 ? verbs : [ANY_VERB]).map((verb) => {
      const route = { verb, path, takesForms: answer.style === 'view' };
      const call = planCall({ ...site, stated, route }, input.classes.types);
      return { verb, path, conditions, call, answer, owner: site.bean, at };
    });
  });
}

function errorHandlerOf(
  given: ExceptionHandlerMethod['errors'],
  site: CallSite,
  answer: Answer,
  input: PlanInput,
): ExceptionHandlerMethod {
  const call = planCall(site, input.classes.types);
  const taken = call.parameters.find(({ source }) => source === 'error')?.type;
  const names = (taken ? unionMembers(taken) : []).flatMap((type) =>
    type.kind === 'declared' ? type.name : type.kind === 'class' ? type.class.name : [],
  );
  if (given.length + names.length === 0)
    throw failure('invalid-route', site.at, {
      message: `nothing says which errors ${site.method}() handles`,
      hint: 'name their class, as in @ExceptionHandler(RangeError)',
    });
  const isGlobal = oneOf(annotationsOn(site.type!), ControllerAdvice) !== undefined;
  return { errors: given.length > 0 ? given : names, call, answer, isGlobal };
}

function answerOf(annotations: readonly Annotation[], at: Place | undefined): Answer {
  const [status, reason] = oneOf(annotations, ResponseStatus)?.args ?? [];
  return {
    style: oneOf(annotations, ResponseBody) ? 'body' : 'view',
    status: status === undefined ? undefined : toStatus(status, at),
    reason,
  };
}

function onParameters(bean: BeanClass, { member }: DecoratedMember): StatedParameter[] {
  return ancestry(bean.class)
    .flatMap((type) => ownMarks(type))
    .filter((mark) => mark.kind === 'parameter' && mark.member === member)
    .flatMap(({ parameter, annotations }) => statedBy(parameter!, annotations));
}

function statedBy(parameter: string | number, annotations: readonly Annotation[]): StatedParameter[] {
  return annotations.flatMap(({ key, args: [given] }) => {
    const source = SOURCES.get(key);
    const options = (typeof given === 'string' ? { name: given } : (given ?? {})) as ParameterOptions & BodyOptions;
    const { name, required, defaultValue, schema } = options;
    return source ? { parameter, source, key: name, isRequired: required, fallback: defaultValue, schema } : [];
  });
}
