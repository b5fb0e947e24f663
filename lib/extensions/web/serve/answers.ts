import { Readable } from 'node:stream';
import { isPlainObject, type Reflection } from '../../../extension.js';
import type { PathPattern } from '../plan/paths.js';
import type { Answer, RouteCall } from '../plan/route.js';
import { isEntity, isModelAndView, ModelAndView, ResponseStatusException } from '../responses.js';
import type { Exchange } from './arguments.js';
import { JsonWriter } from './json.js';
import { problemBody } from './problems.js';
import { renderView, type ViewResolver } from './views.js';

const REDIRECT = 'redirect:';

export interface Answering {
  readonly answer: Answer;
  readonly call: RouteCall | undefined;
  readonly path: PathPattern;
}

/** Turns what a method returns into a response. Each method here sets the status and headers, and gives the body. */
export class AnswerWriter {
  readonly #plain: JsonWriter;
  readonly #withGetters: JsonWriter;
  readonly #views: ViewResolver;
  readonly #contextPath: string;

  constructor(types: Reflection, views: ViewResolver, contextPath: string) {
    this.#plain = new JsonWriter(types, false);
    this.#withGetters = new JsonWriter(types, true);
    this.#views = views;
    this.#contextPath = contextPath;
  }

  /** Undefined where the result is itself the body. */
  viewOf(result: unknown, { answer, call, path }: Answering, { model }: Exchange): ModelAndView | undefined {
    const isView = answer.view !== undefined || (answer.style === 'view' && answer.reason === undefined);
    if (!isModelAndView(result) && (!isView || isEntity(result))) return undefined;
    const isNothing = result === undefined || result === null;
    const takesReply = call?.parameters.some(({ source }) => source === 'reply');
    if (isNothing && answer.style === 'view' && (takesReply || answer.status !== undefined)) return undefined;

    const view = new ModelAndView(answer.view || nameFrom(path), model);
    if (isModelAndView(result)) view.viewName = result.viewName ?? view.viewName;
    if (typeof result === 'string' && answer.style === 'view') view.viewName = result;
    else if (!isNothing) for (const [name, value] of attributesOf(result)) view.addObject(name, value);
    return view;
  }

  render(view: ModelAndView, { answer, path }: Answering, exchange: Exchange): unknown {
    const name = view.viewName ?? '';
    if (name.startsWith(REDIRECT)) {
      const redirect = { url: name.slice(REDIRECT.length), isContextRelative: true, keepsQuery: false };
      return this.#redirect({ ...answer, redirect }, path, exchange, view.model);
    }
    if (answer.status) exchange.reply.code(answer.status);
    return renderView(view, exchange, this.#views);
  }

  body(result: unknown, { answer, path }: Answering, exchange: Exchange): unknown {
    const { request, reply } = exchange;
    if (answer.redirect) return this.#redirect(answer, path, exchange);
    if (answer.reason !== undefined) return problemBody(reply, { status: answer.status!, detail: answer.reason });
    let body = result;
    if (isEntity(result)) {
      reply.code(result.status).headers(result.headers as Record<string, string>);
      body = result.body;
    } else if (answer.status) reply.code(answer.status);
    else if ((result === undefined || result === null) && answer.style === 'plain' && reply.statusCode === 200) {
      if (request.method === 'GET' || request.method === 'HEAD') throw new ResponseStatusException(404);
      reply.code(204);
    }
    if (!isPlainObject(body) && isBytes(body)) return body;
    return (answer.style === 'plain' ? this.#plain : this.#withGetters).write(body) ?? undefined;
  }

  #redirect(answer: Answer, path: PathPattern, { request, reply }: Exchange, model?: Map<string, unknown>): undefined {
    const { url, isContextRelative, keepsQuery } = answer.redirect!;
    const filled = url.replace(/\{([\w$-]+)\}/g, (_, name: string) => {
      const key = path.variables.find((each) => each.name === name)?.key;
      const value = (model?.get(name) ?? (request.params as Record<string, unknown>)[key ?? '']) as string | undefined;
      if (value === undefined) throw new Error(`the redirect to ${url} has no value for {${name}}`);
      return encodeURIComponent(value);
    });
    const query = keepsQuery ? /\?(.+)/s.exec(request.url)?.[1] : undefined;
    const prefix = isContextRelative && /^\/(?!\/)/.test(filled) ? this.#contextPath : '';
    const location = prefix + filled + (query ? `${filled.includes('?') ? '&' : '?'}${query}` : '');
    reply.code(answer.status ?? 302).header('location', location.replace(/[^!-~]+/g, encodeURIComponent));
    return undefined;
  }
}

function isBytes(body: unknown): boolean {
  return body instanceof Uint8Array || body instanceof Readable || body instanceof ReadableStream;
}

/** From the fixed parts alone, so that no request can choose a view. */
function nameFrom({ parts }: PathPattern): string {
  const segments = parts.flatMap((part) => (typeof part === 'string' ? part.split('/').filter(Boolean) : []));
  return segments.join('/').replace(/\.\w+$/, '');
}

function attributesOf(result: unknown): Iterable<[string, unknown]> {
  if (isModelAndView(result)) return result.model;
  if (result instanceof Map) return result as Map<string, unknown>;
  if (isPlainObject(result)) return Object.entries(result);
  const isInstance = typeof result === 'object' && !Array.isArray(result);
  return [[isInstance ? result!.constructor.name.replace(/^./, (first) => first.toLowerCase()) : 'result', result]];
}
