import type { FastifyReply, FastifyRequest } from 'fastify';
import { hasMethod, LOWEST_PRECEDENCE, type ApplicationContext, type BeanTypes } from '../../../extension.js';
import type { ModelAndView } from '../responses.js';
import type { Exchange } from './arguments.js';

/** Gives the page as text, bytes or a stream, or a promise of one. */
export type Render = (model: Record<string, unknown>, request: FastifyRequest, reply: FastifyReply) => unknown;
export type ResolvedView = Render | { render: Render };

export interface ViewResolver {
  /** Gives nothing for a name that it does not know. `locale` is the client's first language. */
  resolveViewName(
    name: string,
    locale: string | undefined,
  ): ResolvedView | undefined | Promise<ResolvedView | undefined>;
}

export class ViewResolvers implements ViewResolver {
  static readonly beanTypes: BeanTypes = { properties: { resolvers: [undefined], order: Number } };
  resolvers: readonly ViewResolver[] = [];
  order = LOWEST_PRECEDENCE;

  async resolveViewName(name: string, locale: string | undefined): Promise<ResolvedView | undefined> {
    for (const resolver of this.resolvers) {
      const view = await resolver.resolveViewName(name, locale);
      if (view) return view;
    }
    return undefined;
  }
}

export class BeanNameViewResolver implements ViewResolver {
  static readonly beanTypes: BeanTypes = { properties: { order: Number } };
  order = LOWEST_PRECEDENCE;
  #context: ApplicationContext | undefined;

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  async resolveViewName(name: string): Promise<ResolvedView | undefined> {
    const bean: unknown = this.#context?.containsBean(name) && (await this.#context.getBeanAsync(name));
    return hasMethod(bean, 'render') ? bean : undefined;
  }
}

export async function renderView(
  { viewName = '', model }: ModelAndView,
  { request, reply }: Exchange,
  resolver: ViewResolver,
): Promise<unknown> {
  const locale = /^[a-z]{2,3}(-[a-z\d]{2,8})*/i.exec(request.headers['accept-language'] ?? '')?.[0];
  const view = await resolver.resolveViewName(viewName, locale);
  if (!view) throw new Error(`no view resolver knows the view "${viewName}"; JSP is out of scope`);
  if (!reply.hasHeader('content-type')) reply.type('text/html; charset=utf-8');
  const values = Object.fromEntries(model);
  return typeof view === 'function' ? view(values, request, reply) : view.render(values, request, reply);
}
