import { parse as parseForm } from 'node:querystring';
import type { FastifyInstance } from 'fastify';
import {
  BeanCalls,
  ClassInspector,
  ConversionService,
  placeOf,
  throwIfErrors,
  type ApplicationContext,
  type Place,
} from '../../../extension.js';
import { CONTROLLERS, CORS, INTERCEPTOR, RESOURCES } from '../class-names.js';
import { openApiDocument, type OpenApiInfo } from '../openapi.js';
import { matchedPath, parsePath } from '../plan/paths.js';
import { definitionsOf, planWeb } from '../plan/plan.js';
import type { PlannedRoute, WebPlan } from '../plan/route.js';
import { Validators } from '../plan/validators.js';
import { ResponseStatusException } from '../responses.js';
import { AnswerWriter } from './answers.js';
import { ArgumentReaders, FORM } from './arguments.js';
import { Bodies } from './bodies.js';
import { registerCors, type CorsMapping } from './cors.js';
import { Handlers, paramsOf } from './handlers.js';
import { ObjectMaker } from './objects.js';
import type { Controllers, MappedInterceptor } from './parts.js';
import { fastifyErrorHandler } from './problems.js';
import type { Resources } from './resources.js';
import { addRoutes, type Endpoint } from './route-table.js';
import { ViewResolvers, type ViewResolver } from './views.js';

export interface MountOptions {
  /** By default it is on if a bean of the context has that scope. */
  readonly requestScope?: boolean | undefined;
}

/** All routes of a context, as a Fastify plug-in. It is the bean `webDispatcher`. */
export class WebDispatcher {
  #context!: ApplicationContext;
  #classes!: ClassInspector;
  #planned: WebPlan | undefined;

  /** For `fastify.register`. Its hooks and its error handler stay with its own routes. */
  readonly plugin = async (fastify: FastifyInstance, { requestScope }: MountOptions = {}): Promise<void> => {
    fastify.setErrorHandler(fastifyErrorHandler(this.#context));
    for (let context: ApplicationContext | undefined = this.#context; context; context = context.parent)
      if (requestScope ?? hasRequestBeans(context)) fastify.addHook('onRequest', context.requestScope.middleware);
    if (!fastify.hasContentTypeParser(FORM)) {
      fastify.addContentTypeParser(FORM, { parseAs: 'string' }, (_, text, done) =>
        done(null, parseForm(text as string, '&', '=', { maxKeys: 0 })),
      );
    }
    const cors = await this.#parts<CorsMapping>(CORS);
    const mappings = cors.map(({ part }) => part);
    if (cors[0]) await registerCors(fastify, mappings, cors[0].at);

    const handlers = await this.#handlers(fastify.prefix);
    const endpoints: Endpoint[] = [];
    for (const route of this.#plan.routes) endpoints.push({ ...route, handler: await handlers.handlerOf(route) });
    addRoutes(fastify, [...endpoints, ...(await this.#resourceEndpoints(handlers))]);
  };

  /** The OpenAPI 3.1 document of the routes. */
  openApi(info: OpenApiInfo = {}): object {
    return openApiDocument(this.#plan, this.#classes.types, this.#context.environment, info);
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
    this.#classes = new ClassInspector(context.beanFactory);
  }

  /** A faulty route stops the start even where nothing mounts it. */
  afterSingletonsInstantiated(): void {
    void this.#plan;
  }

  get #plan(): WebPlan {
    if (this.#planned) return this.#planned;
    const context = this.#context;
    const known = new Map(this.#classes.beans().map((bean) => [bean.name, bean.class]));
    const plan = planWeb({
      registry: context.registry,
      environment: context.environment,
      classes: this.#classes,
      classOf: (bean) => [known.get(bean) ?? context.getType(bean)].find((type) => type !== Object),
    });
    throwIfErrors(plan.diagnostics);
    return (this.#planned = plan);
  }

  async #parts<T>(className: string): Promise<{ part: T; at: Place | undefined }[]> {
    const parts = [];
    for (const [name, definition] of definitionsOf(className, this.#context))
      parts.push({ part: await this.#context.getBeanAsync<T>(name), at: placeOf(definition) });
    return parts;
  }

  async #handlers(contextPath: string): Promise<Handlers> {
    const [context, plan, { types }] = [this.#context, this.#plan, this.#classes];
    const controllers = await this.#parts<Controllers>(CONTROLLERS);
    const interceptors = await this.#parts<MappedInterceptor>(INTERCEPTOR);
    const ignore = (what: string, at: Place | undefined): void =>
      context.log.warn('ignored-web-setting', `${what} would configure Spring MVC itself, and is not used`, { at });
    for (const { part, at } of [...controllers, ...interceptors])
      for (const name of part.unused) ignore(`"${name}"`, at);

    let conversion = context.beanFactory.conversionService;
    for (const { part, at } of controllers) {
      if (part.conversionService instanceof ConversionService) conversion = part.conversionService;
      else if (part.conversionService) ignore('the conversion service', at);
    }
    const objects = new ObjectMaker(this.#classes);
    const parameters = plan.routes.flatMap(({ call }) => call?.parameters ?? []);
    await objects.loadClassesIn(
      parameters.flatMap(({ source, type }) => (['request', 'reply', 'model'].includes(source) ? [] : type)),
    );
    const views = new ViewResolvers();
    views.resolvers = (await new BeanCalls(context).beansWith<ViewResolver>('resolveViewName')).map(({ bean }) => bean);
    return new Handlers({
      context,
      plan,
      arguments: new ArgumentReaders(new Bodies(new Validators(types), objects, conversion), objects, conversion),
      answers: new AnswerWriter(types, views, contextPath),
      interceptors: interceptors.map(({ part }) => part),
    });
  }

  async #resourceEndpoints(handlers: Handlers): Promise<Endpoint[]> {
    const all = await this.#parts<Resources>(RESOURCES);
    const nearestFirst = all.map(({ part }) => part).sort((a, b) => b.mapping.length - a.mapping.length);
    const endpoints = [];
    for (const { part, at } of all) {
      const path = parsePath(part.route, at);
      const conditions = { consumes: [], produces: [], params: [], headers: [] };
      const route: PlannedRoute = {
        verb: 'GET',
        path,
        conditions,
        call: undefined,
        answer: { style: 'plain' },
        owner: '',
        at,
      };
      const handler = await handlers.handlerOf(route, async (exchange) => {
        for (const resources of nearestFirst) {
          const file = await resources.find(matchedPath(path, paramsOf(exchange.request)), exchange);
          if (file) return file;
        }
        throw new ResponseStatusException(404);
      });
      endpoints.push({ ...route, handler });
    }
    return endpoints;
  }
}

/** The scope costs time on every promise, so it is left off where nothing needs it. */
function hasRequestBeans({ registry }: ApplicationContext): boolean {
  return registry.getBeanDefinitionNames().some((name) => registry.getBeanDefinition(name).scope === 'request');
}
