import type { FastifyReply, FastifyRequest } from 'fastify';
import { failure, type ApplicationContext, type Place } from '../../../extension.js';
import { matchedPath, REST, type PathPattern } from '../plan/paths.js';
import type { RouteCall, ExceptionHandlerMethod, PlannedRoute, WebPlan } from '../plan/route.js';
import { hasStatus, ResponseStatusException } from '../responses.js';
import type { AnswerWriter } from './answers.js';
import type { ArgumentReaders, Exchange, Reader } from './arguments.js';
import { producedType } from './conditions.js';
import { nearest, problemOf } from './errors.js';
import type { HandlerInterceptor, MappedInterceptor } from './parts.js';
import { logFailure, problemBody } from './problems.js';

/** Gives the body, for Fastify to send. */
export type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

export interface HandlerParts {
  readonly context: ApplicationContext;
  readonly plan: WebPlan;
  readonly arguments: ArgumentReaders;
  readonly answers: AnswerWriter;
  readonly interceptors: readonly MappedInterceptor[];
}

type HandlerBean = Record<string, (...args: unknown[]) => unknown>;

/** Makes the function that serves a route: its interceptors, its method, its answer and its errors. */
export class Handlers {
  readonly #parts: HandlerParts;
  readonly #errorHandlers = new Map<ExceptionHandlerMethod, Reader>();

  constructor(parts: HandlerParts) {
    this.#parts = parts;
  }

  /** `action` takes the place of a method. */
  async handlerOf(route: PlannedRoute, action: Reader = () => undefined): Promise<Handler> {
    const { call, path, conditions, at } = route;
    const { answers } = this.#parts;
    const invoke = call ? await this.#invoker(call, path, at) : action;
    const interceptorsOf = this.#interceptorsOn(path);
    const info = { path: path.text, bean: call?.bean, method: call?.method };
    const variables = path.variables.flatMap(({ key }) => (key === REST ? [] : key));

    return async (request, reply) => {
      const exchange: Exchange = { request, reply };
      const entered: HandlerInterceptor[] = [];
      try {
        // The router lets a variable be empty, and Spring does not.
        for (const key of variables) if (paramsOf(request)[key] === '') throw new ResponseStatusException(404);
        for (const interceptor of interceptorsOf(request)) {
          if ((await interceptor.preHandle?.(request, reply, info)) === false) return undefined;
          if (reply.sent) return undefined;
          entered.unshift(interceptor);
        }
        let result = invoke(exchange);
        if (typeof (result as PromiseLike<unknown> | undefined)?.then === 'function') result = await result;
        const view = answers.viewOf(result, route, exchange);
        for (const interceptor of entered) await interceptor.postHandle?.(request, reply, info, view);
        if (reply.sent) return undefined;
        const type = conditions.produces.length > 0 && producedType(conditions.produces, request);
        if (type && !type.includes('*')) reply.type(type);
        return view ? await answers.render(view, route, exchange) : answers.body(result, route, exchange);
      } catch (error) {
        exchange.error = error;
        return await this.#recover(exchange, route);
      } finally {
        for (const interceptor of entered) {
          try {
            await interceptor.afterCompletion?.(request, reply, info, exchange.error);
          } catch (error) {
            logFailure(this.#parts.context, request, error, { at });
          }
        }
      }
    };
  }

  async #invoker(call: RouteCall, path: PathPattern | undefined, at: Place | undefined): Promise<Reader> {
    const { context } = this.#parts;
    const { bean: name, method } = call;
    const readers = this.#parts.arguments.readersOf(call, path, at);
    const invoke = (bean: HandlerBean, exchange: Exchange): unknown =>
      bean[method]!(...readers.map((read) => read(exchange)));
    if (!context.isSingleton(name))
      return async (exchange) => invoke(await context.getBeanAsync<HandlerBean>(name), exchange);

    const bean = await context.getBeanAsync<HandlerBean>(name);
    if (typeof bean[method] !== 'function')
      throw failure('unknown-method', at, { message: `"${name}" has no method "${method}"`, subject: method });
    if (bean[method].length > readers.length) {
      const message = `the parameters of ${name}.${method}() are not known`;
      throw failure('invalid-route', at, { message, hint: 'list them in their order, each with <web:param>' });
    }
    return (exchange) => invoke(bean, exchange);
  }

  #interceptorsOn(path: PathPattern): (request: FastifyRequest) => readonly HandlerInterceptor[] {
    const { interceptors } = this.#parts;
    const on = (text: string): HandlerInterceptor[] =>
      interceptors.filter((each) => each.appliesTo(text)).map(({ interceptor }) => interceptor);
    if (interceptors.length > 0 && path.variables.length > 0)
      return (request) => on(matchedPath(path, paramsOf(request)));
    const fixed = on(path.text);
    return () => fixed;
  }

  async #recover(exchange: Exchange, route: PlannedRoute): Promise<unknown> {
    const { context, plan } = this.#parts;
    const { request, reply } = exchange;
    let { error } = exchange;
    // A faulty request keeps its status, whatever catches all errors.
    const takes = ({ errors }: ExceptionHandlerMethod): ExceptionHandlerMethod['errors'] =>
      hasStatus(error) ? errors.filter((each) => each !== Error && each !== 'Error') : errors;
    const own = plan.errorHandlers.filter(({ call }) => call.bean === route.call?.bean);
    const shared = plan.errorHandlers.filter(({ isGlobal }) => isGlobal);
    const handler = nearest(own, takes, error) ?? nearest(shared, takes, error);
    reply.removeHeader('content-type');
    try {
      if (handler && !reply.sent) return await this.#handleError(handler, exchange, route);
    } catch (thrown) {
      error = thrown;
    }
    const problem = problemOf(error, plan.errorStatuses, context.environment) ?? { status: 500 };
    if (problem.status >= 500) logFailure(context, request, error, { bean: route.call?.bean, at: route.at });
    return reply.sent ? undefined : problemBody(reply, problem);
  }

  async #handleError(
    handler: ExceptionHandlerMethod,
    exchange: Exchange,
    { path, at }: PlannedRoute,
  ): Promise<unknown> {
    const { answers } = this.#parts;
    if (!this.#errorHandlers.has(handler))
      this.#errorHandlers.set(handler, await this.#invoker(handler.call, path, at));
    const result = await this.#errorHandlers.get(handler)!(exchange);
    const answering = { ...handler, path };
    const view = answers.viewOf(result, answering, exchange);
    return view ? answers.render(view, answering, exchange) : answers.body(result, answering, exchange);
  }
}

export function paramsOf({ params }: FastifyRequest): Record<string, string | undefined> {
  return params as Record<string, string | undefined>;
}
