// The OpenAPI 3.1 document of a plan.
import { STATUS_CODES } from 'node:http';
import { isOpen, type Environment, type Reflection, type Type } from '../../extension.js';
import { fieldsOf } from './plan/fields.js';
import {
  ANY_VERB,
  mayHaveBody,
  VERBS,
  type RouteCall,
  type Parameter,
  type PlannedRoute,
  type WebPlan,
} from './plan/route.js';
import { Schemas, type JsonSchema } from './plan/schemas.js';

export interface OpenApiInfo {
  /** By default the property spring.application.name. */
  readonly title?: string | undefined;
  /** By default the property spring.application.version. */
  readonly version?: string | undefined;
  /** The URL that the paths start from. */
  readonly server?: string | undefined;
}

const TEXT = { type: 'string' };
const FIELD_ERROR = { type: 'object', properties: { in: TEXT, field: TEXT, message: TEXT } };
const PROBLEM = {
  type: 'object',
  properties: {
    ...{ type: TEXT, title: TEXT, status: { type: 'integer' }, detail: TEXT, instance: TEXT },
    errors: { type: 'array', items: FIELD_ERROR },
  },
};
const PROBLEM_RESPONSE = { $ref: '#/components/responses/Problem' };

export function openApiDocument(plan: WebPlan, types: Reflection, environment: Environment, info: OpenApiInfo): object {
  const writer = new OperationWriter(types);
  const paths: Record<string, Record<string, object>> = {};
  const templates = new Map<string, PlannedRoute>();
  // A route of one verb comes before a route of any.
  const routes = plan.routes.toSorted((a, b) => Number(a.verb === ANY_VERB) - Number(b.verb === ANY_VERB));
  for (const route of routes.filter(({ call }) => call)) {
    // The format forbids two paths that differ only in the names of their variables.
    const shape = templateOf(route).replace(/\{[^}]*\}/g, '{}');
    if (!templates.has(shape)) templates.set(shape, route);
    const first = templates.get(shape)!;
    const item = (paths[templateOf(first)] ??= {});
    const verbs = route.verb === ANY_VERB ? VERBS.filter((verb) => !/HEAD|OPTIONS/.test(verb)) : [route.verb];
    for (const verb of verbs) item[verb.toLowerCase()] ??= writer.operation({ ...route, verb }, variablesOf(first));
  }
  const problem = { description: 'A problem', content: { 'application/problem+json': { schema: PROBLEM } } };
  return {
    openapi: '3.1.0',
    info: {
      title: info.title ?? environment.getProperty('spring.application.name', 'application'),
      version: info.version ?? environment.getProperty('spring.application.version', '0.0.0'),
    },
    ...(info.server && { servers: [{ url: info.server }] }),
    paths,
    components: { schemas: { ...writer.schemas.named }, responses: { Problem: problem } },
  };
}

function variablesOf({ path }: PlannedRoute): string[] {
  return path.variables.map(({ name }, index) => name ?? `wildcard${index + 1}`);
}

function templateOf(route: PlannedRoute): string {
  const names = variablesOf(route);
  return route.path.parts.map((part) => (typeof part === 'string' ? part : `{${names.shift()}}`)).join('');
}

class OperationWriter {
  readonly schemas: Schemas;
  readonly #types: Reflection;
  readonly #ids = new Set<string>();

  constructor(types: Reflection) {
    this.schemas = new Schemas(types);
    this.#types = types;
  }

  /** `variables` are the names that the document gives to the variables of the path. */
  operation(route: PlannedRoute, variables: readonly string[]): object {
    const call = route.call!;
    const inPath = route.path.variables.map(({ name }, index) => {
      const type = call.parameters.find(({ source, key }) => source === 'path' && key === name)?.type;
      return { name: variables[index], in: 'path', required: true, schema: this.#textSchema(type) };
    });
    const parameters = [...inPath, ...call.parameters.flatMap((each) => this.#parameters(each, route.verb))];
    const requestBody = mayHaveBody(route.verb) || route.verb === 'DELETE' ? this.#requestBody(route) : undefined;
    return {
      operationId: this.#uniqueId(call),
      tags: [call.bean],
      ...(parameters.length > 0 && { parameters }),
      ...(requestBody && { requestBody }),
      responses: {
        ...this.#success(route),
        ...((parameters.length > 0 || requestBody) && { 400: PROBLEM_RESPONSE }),
        default: PROBLEM_RESPONSE,
      },
    };
  }

  #uniqueId({ bean, method }: RouteCall): string {
    let id = `${bean}.${method}`;
    for (let count = 2; this.#ids.has(id); count++) id = `${bean}.${method}${count}`;
    this.#ids.add(id);
    return id;
  }

  #textSchema(type: Type | undefined): JsonSchema {
    return type && !isOpen(type) ? this.schemas.of({ ...type, isNullable: false }) : TEXT;
  }

  #parameters({ source, key, type, isRequired }: Parameter, verb: string): object[] {
    if (source === 'query' || source === 'header')
      return [{ name: key, in: source, required: isRequired, schema: this.#textSchema(type) }];
    if (source !== 'form' || mayHaveBody(verb)) return [];
    return fieldsOf(type, this.#types).flatMap((field) =>
      this.#parameters({ ...field, source: 'query', key: field.name }, verb),
    );
  }

  #requestBody({ call, conditions, verb }: PlannedRoute): object | undefined {
    const taken = call!.parameters.filter(({ source }) => source === 'body');
    const form = mayHaveBody(verb) ? call!.parameters.find(({ source }) => source === 'form') : undefined;
    const whole = taken.find(({ key }) => key === '') ?? (taken.length === 0 ? form : undefined);
    if (!whole && taken.length === 0) return undefined;
    const schema = whole
      ? this.#bodySchema(whole, call!)
      : {
          type: 'object',
          properties: Object.fromEntries(taken.map(({ key, type }) => [key, this.schemas.of(type)])),
          required: taken.flatMap(({ key, isRequired }) => (isRequired ? key : [])),
        };
    const usual = whole?.source === 'form' ? 'application/x-www-form-urlencoded' : 'application/json';
    return {
      required: taken.some(({ isRequired }) => isRequired),
      content: contentOf(conditions.consumes, usual, schema),
    };
  }

  /** A given schema becomes a component, and its references to its own parts are led there. */
  #bodySchema({ schema, type }: Parameter, { bean, method }: RouteCall): JsonSchema {
    if (!schema) return this.schemas.of(type);
    const name = `${bean}.${method}.body`.replace(/[^\w.-]/g, '_');
    const $ref = `#/components/schemas/${name}`;
    const { $id, ...rest } = JSON.parse(
      JSON.stringify(schema).replaceAll('"$ref":"#', `"$ref":"${$ref}`),
    ) as JsonSchema;
    this.schemas.named[name] = rest;
    return { $ref };
  }

  #success({ call, answer, conditions, verb }: PlannedRoute): Record<number, object> {
    const declared = call!.returns;
    const isEntity = declared.kind === 'declared' && declared.name === 'ResponseEntity';
    const returns: Type = isEntity ? (declared.typeArguments[0] ?? { kind: 'unknown' }) : declared;
    const isPage = answer.view !== undefined || (answer.style === 'view' && !isEntity);
    const isEmpty = returns.kind === 'null' && !isPage;
    const status = answer.status ?? (isEmpty && answer.style === 'plain' && !isEntity && verb !== 'GET' ? 204 : 200);
    const usual = isPage ? 'text/html' : returns.kind === 'string' ? 'text/plain' : 'application/json';
    const content = contentOf(conditions.produces, usual, isPage ? TEXT : this.schemas.of(returns));
    const hasContent = !isEmpty && verb !== 'HEAD' && status !== 204;
    return { [status]: { description: STATUS_CODES[status] ?? 'Success', ...(hasContent && { content }) } };
  }
}

function contentOf(stated: readonly string[], usual: string, schema: JsonSchema): object {
  return Object.fromEntries((stated.length > 0 ? stated : [usual]).map((type) => [type, { schema }]));
}
