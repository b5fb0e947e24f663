// Routes that bean files declare. They are read from definitions, so that the tools see them with nothing built.
import { failure, placeOf, type BeanSpec, type Place } from '../../../extension.js';
import { planCall } from './parameters.js';
import { joinPaths, parsePath } from './paths.js';
import { toStatus, type PlanInput } from './planner.js';
import type { RouteCall, ErrorStatus, PlannedRoute, ArgumentSource, StatedParameter } from './route.js';

interface WrittenParameter {
  readonly name: string;
  readonly in: ArgumentSource;
  readonly key?: string;
  readonly required?: string | boolean;
  readonly default?: string | number | boolean;
}

interface WrittenRoute {
  readonly verb: string;
  readonly prefix?: string;
  readonly path: string;
  readonly bean?: { readonly $idref: string };
  readonly method?: string;
  readonly params?: readonly WrittenParameter[];
  readonly schema?: string;
  readonly status?: string;
  readonly consumes?: string;
  readonly produces?: string;
  readonly view?: string;
  readonly redirect?: string;
  readonly contextRelative?: boolean;
  readonly keepQuery?: boolean;
}

export function declaredRoute(name: string, definition: BeanSpec, input: PlanInput): PlannedRoute {
  const written = definition.properties as unknown as WrittenRoute;
  const { verb, status, view, redirect } = written;
  const at = placeOf(definition);
  const path = parsePath(joinPaths(written.prefix, written.path), placeOf(written, 'path') ?? at);
  const call = written.bean && callOf(written, { verb, path }, placeOf(written, 'method') ?? at, input);
  return {
    verb,
    path,
    conditions: { consumes: listOf(written.consumes), produces: listOf(written.produces), params: [], headers: [] },
    call,
    answer: {
      style: 'plain',
      status: status === undefined ? undefined : toStatus(status, placeOf(written, 'status') ?? at),
      view,
      ...(redirect && {
        redirect: {
          url: redirect,
          isContextRelative: written.contextRelative ?? true,
          keepsQuery: !!written.keepQuery,
        },
      }),
    },
    owner: call?.bean ?? name,
    at,
  };
}

export function declaredErrorStatus(definition: BeanSpec): ErrorStatus {
  const written = definition.properties as { error: string; status: string; detail?: string };
  const status = toStatus(written.status, placeOf(written, 'status'));
  return { error: written.error.replace(/^.*[.#]/, ''), status, detail: written.detail };
}

function callOf(
  written: WrittenRoute,
  route: Pick<PlannedRoute, 'verb' | 'path'>,
  at: Place | undefined,
  input: PlanInput,
): RouteCall {
  const bean = input.registry.canonicalName(written.bean!.$idref);
  const stated = written.params?.map(statedParameter) ?? [];
  const site = { bean, type: input.classOf(bean), method: written.method!, stated, route, at };
  const call = planCall(site, input.classes.types);
  if (written.schema === undefined || (!site.type && stated.length === 0)) return call;
  const body = call.parameters.find(({ source, key }) => source === 'body' && key === '');
  if (!body) {
    const message = `the route has a schema, but no parameter of ${call.method}() takes the body`;
    throw failure('invalid-route', placeOf(written, 'schema'), {
      message,
      hint: 'add <web:param name="…" in="body"/>',
    });
  }
  const schema = JSON.parse(written.schema) as object;
  return { ...call, parameters: call.parameters.map((each) => (each === body ? { ...body, schema } : each)) };
}

function statedParameter(written: WrittenParameter): StatedParameter {
  return {
    parameter: written.name,
    source: written.in,
    key: written.key,
    isRequired: written.required === undefined ? undefined : String(written.required) === 'true',
    fallback: written.default?.toString(),
    at: placeOf(written),
  };
}

function listOf(text = ''): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}
