import type { FastifyReply, FastifyRequest } from 'fastify';
import { describeType, isOpen, type ConversionService, type Place, type Type } from '../../../extension.js';
import { isTextual } from '../plan/parameters.js';
import type { PathPattern } from '../plan/paths.js';
import type { RouteCall, Parameter } from '../plan/route.js';
import { badRequest, Model, ResponseStatusException, type FieldError } from '../responses.js';
import { fieldPath, type Bodies } from './bodies.js';
import type { ObjectMaker } from './objects.js';

export const FORM = 'application/x-www-form-urlencoded';
/** How far the keys of a form, such as `owner.address.city`, are followed. */
const DEEPEST_FORM = 8;

/** One request on its way through a route. */
export interface Exchange {
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  model?: Model;
  error?: unknown;
}

export type Reader = (exchange: Exchange) => unknown;

/** Makes the functions that take a method's arguments from a request. */
export class ArgumentReaders {
  readonly #bodies: Bodies;
  readonly #objects: ObjectMaker;
  readonly #conversion: ConversionService;

  constructor(bodies: Bodies, objects: ObjectMaker, conversion: ConversionService) {
    this.#bodies = bodies;
    this.#objects = objects;
    this.#conversion = conversion;
  }

  readersOf({ parameters }: RouteCall, path: PathPattern | undefined, at: Place | undefined): Reader[] {
    const isBodyTaken = parameters.some(({ source, key }) => source === 'body' && key === '');
    return parameters.map((parameter): Reader => {
      const { source, key, type } = parameter;
      switch (source) {
        case 'request':
        case 'reply':
        case 'error':
          return (exchange) => exchange[source];
        case 'model':
          return (exchange) => (exchange.model ??= new Model());
        case 'path': {
          const variable = path?.variables.find(({ name }) => name === key)?.key ?? '';
          return ({ request }) => this.#fromText(own(request.params, variable), parameter, source);
        }
        case 'header':
          return ({ request }) => this.#fromText(own(request.headers, key), parameter, source);
        case 'query':
          return this.#queryReader(parameter, isBodyTaken, at);
        case 'body':
          return this.#bodyReader(parameter, at);
        case 'form':
          return (exchange) => {
            const { query, body } = exchange.request;
            const isForm = hasForm(exchange.request);
            if (body !== undefined && !isForm && !isBodyTaken) throw unsupported(FORM);
            const form = this.#fromForm({ ...(query as object), ...(isForm && (body as object)) }, type, '', 0);
            (exchange.model ??= new Model()).set(key, form);
            return form;
          };
      }
    });
  }

  /** What the query lacks may be a field of the body. */
  #queryReader(parameter: Parameter, isBodyTaken: boolean, at: Place | undefined): Reader {
    const { key } = parameter;
    let fromJson: ((json: unknown) => unknown) | undefined;
    return ({ request }) => {
      const text = own(request.query, key);
      const field = text === undefined && !isBodyTaken ? own(request.body, key) : undefined;
      if (field === undefined) return this.#fromText(text, parameter, 'query');
      if (hasForm(request)) return this.#fromText(field, parameter, 'body');
      return (fromJson ??= this.#bodies.readerOf(parameter, at))(field);
    };
  }

  #bodyReader(parameter: Parameter, at: Place | undefined): Reader {
    const { key } = parameter;
    const read = this.#bodies.readerOf(parameter, at);
    return ({ request }) => {
      if (hasForm(request)) throw unsupported('application/json');
      const json = key === '' ? request.body : own(request.body, key);
      return json === undefined ? this.#fromText(undefined, parameter, 'body') : read(json);
    };
  }

  #fromText(given: unknown, { key, type, isRequired, fallback }: Parameter, source: FieldError['in']): unknown {
    const isEmpty = given === '' && (fallback !== undefined || (type.kind !== 'string' && !isOpen(type)));
    const text = given === undefined || isEmpty ? fallback : given;
    if (text !== undefined) return this.#convert(text, type, source, key);
    if (isRequired) throw badRequest({ in: source, field: key, message: 'is missing' });
    return undefined;
  }

  #convert(text: unknown, type: Type, source: FieldError['in'], field: string): unknown {
    if (Array.isArray(text) && !('element' in type) && type.kind !== 'union')
      throw badRequest({ in: source, field, message: 'is given more than once' });
    try {
      const value = this.#conversion.convert(text, type);
      if (Array.isArray(value) ? !value.some(isNoNumber) : !isNoNumber(value)) return value;
    } catch {
      // Its message is for the author of a bean file.
    }
    throw badRequest({ in: source, field, message: `must be ${describeType(type)}` });
  }

  /** It goes by the fields of the type, so no key of the request chooses what is set. */
  #fromForm(texts: Record<string, unknown>, type: Type, outer: string, depth: number): object {
    if (type.kind === 'record' || type.kind === 'map' || isOpen(type)) {
      const valueType = 'value' in type ? (type.value as Type) : type;
      const keys = Object.keys(texts).filter((key) => key !== '__proto__' && outer === '');
      const entries = keys.map((key) => [key, this.#convert(texts[key], valueType, 'query', key)] as const);
      return type.kind === 'map' ? new Map(entries) : Object.fromEntries(entries);
    }
    const values: Record<string, unknown> = {};
    for (const { name, type: inner, isRequired } of this.#objects.fieldsOf(type)) {
      const key = fieldPath(outer, name);
      const isNested = depth < DEEPEST_FORM && Object.keys(texts).some((each) => each.startsWith(`${key}.`));
      const text = isTextual(inner) || inner.kind === 'declared' ? own(texts, key) : undefined;
      const value =
        isNested && inner.kind === 'declared'
          ? this.#fromForm(texts, inner, key, depth + 1)
          : this.#fromText(text, { source: 'query', key, type: inner, isRequired }, 'query');
      if (value !== undefined) values[name] = value;
    }
    return this.#objects.make(type, values);
  }
}

function own(holder: unknown, key: string): unknown {
  const has = typeof holder === 'object' && holder !== null && !Array.isArray(holder) && Object.hasOwn(holder, key);
  return has ? (holder as Record<string, unknown>)[key] : undefined;
}

/** A property may be NaN or Infinity, which no method expects of a request. */
function isNoNumber(value: unknown): boolean {
  return typeof value === 'number' && !Number.isFinite(value);
}

function hasForm({ headers }: FastifyRequest): boolean {
  const type = headers['content-type'];
  return type !== 'application/json' && !!type?.toLowerCase().startsWith(FORM);
}

function unsupported(wanted: string): ResponseStatusException {
  return new ResponseStatusException(415, `the body must be ${wanted}`);
}
