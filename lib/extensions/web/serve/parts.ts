// The beans that the elements of web: and mvc: register, for the dispatcher to find.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { AntPathMatcher, failure, hasMethod, type BeanTypes } from '../../../extension.js';
import type { ModelAndView } from '../responses.js';

/** A route or an error's status. The plan is made from its definition, so the bean only has to take the properties. */
export class Declaration {
  static readonly beanTypes: BeanTypes = {
    properties: Object.fromEntries(
      'verb prefix path bean method params schema status consumes produces view redirect contextRelative keepQuery error detail'
        .split(' ')
        .map((name) => [name, undefined]),
    ),
  };
}

export class Controllers {
  static readonly beanTypes: BeanTypes = { properties: { conversionService: undefined, unused: [String] } };
  conversionService: unknown;
  /** The names of beans that would configure Spring's own machinery. */
  unused: readonly string[] = [];
}

/** The route that an interceptor runs around. */
export interface HandlerInfo {
  /** As it is declared, such as `/books/{id}`. */
  readonly path: string;
  readonly bean: string | undefined;
  readonly method: string | undefined;
}

/** Each method may be left out, and may be async. */
export interface HandlerInterceptor {
  /** To end the request, it answers or sets a status, and returns false. */
  preHandle?(request: FastifyRequest, reply: FastifyReply, handler: HandlerInfo): unknown;
  postHandle?(request: FastifyRequest, reply: FastifyReply, handler: HandlerInfo, view?: ModelAndView): unknown;
  afterCompletion?(request: FastifyRequest, reply: FastifyReply, handler: HandlerInfo, error?: unknown): unknown;
}

export class MappedInterceptor {
  static readonly beanTypes: BeanTypes = {
    properties: { interceptor: undefined, includes: [String], excludes: [String], unused: [String] },
  };
  interceptor: HandlerInterceptor = {};
  includes: readonly string[] = [];
  excludes: readonly string[] = [];
  unused: readonly string[] = [];
  readonly #matcher = new AntPathMatcher();

  afterPropertiesSet(): void {
    if (['preHandle', 'postHandle', 'afterCompletion'].some((name) => hasMethod(this.interceptor, name))) return;
    const message = 'the interceptor has none of the methods preHandle, postHandle and afterCompletion';
    throw failure('invalid-definition', undefined, { message });
  }

  appliesTo(path: string): boolean {
    const matches = (pattern: string): boolean => this.#matcher.match(pattern.replace(/^\/?/, '/'), path);
    return (this.includes.length === 0 || this.includes.some(matches)) && !this.excludes.some(matches);
  }
}
