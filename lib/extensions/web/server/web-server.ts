import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance, FastifyPluginAsync, FastifyServerOptions } from 'fastify';
import { ContextClosedEvent, failure, hasMethod, type ApplicationContext, type BeanTypes } from '../../../extension.js';
import { DISPATCHER_BEAN } from '../class-names.js';
import { loadPackage } from '../load-package.js';
import { VERBS } from '../plan/route.js';
import type { WebDispatcher } from '../serve/dispatcher.js';
import { fastifyErrorHandler, pathOf, problemBody } from '../serve/problems.js';
import { Health } from './health.js';
import { SETTINGS, ServerSettings, type StatedSettings } from './settings.js';

export interface PluginUse {
  /** A plug-in, an object with `register`, or the name of a package. */
  readonly plugin: unknown;
  readonly options?: unknown;
}

/** As Spring Boot's server does, it starts after other life-cycle beans and stops before them. */
const PHASE = 2 ** 31 - 1 - 2048;
/** Node's limit on the size of headers is the one that counts. */
const LONGEST_VARIABLE = 16_384;

/** `<web:server>`: Fastify, with the routes of the context and the probes. */
export class WebServer {
  static readonly beanTypes: BeanTypes = {
    properties: {
      ...Object.fromEntries(Object.keys(SETTINGS).map((name) => [name, String])),
      requestScope: Boolean,
      plugins: [undefined],
    },
  };
  readonly phase: number = PHASE;
  requestScope: boolean | undefined;
  plugins: readonly PluginUse[] = [];
  /** Where it listens, such as `http://127.0.0.1:8080`. Undefined until it has started. */
  url: string | undefined;
  #fastify: FastifyInstance | undefined;
  #name = '';
  #context!: ApplicationContext;
  #settings!: ServerSettings;
  #health!: Health;
  #stopListening: (() => void) | undefined;

  setBeanName(name: string): void {
    this.#name = name;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
    this.#settings = new ServerSettings(this as StatedSettings, this.#name, context);
    this.#health = new Health(context);
    const delay = this.#settings.amount('shutdownDelay', 0);
    const onClose = async (event: ContextClosedEvent): Promise<void> => {
      if (event.source !== context) return;
      this.#health.isAcceptingTraffic = false;
      if (delay > 0 && this.isRunning()) await sleep(delay);
    };
    // It comes first, so that no slow listener keeps the service ready.
    const listener = { eventType: ContextClosedEvent, order: -(2 ** 31), onApplicationEvent: onClose };
    this.#stopListening = context.addApplicationListener(listener);
  }

  async start(): Promise<void> {
    const settings = this.#settings;
    const address = { host: settings.text('address') ?? '127.0.0.1', port: settings.amount('port', 8080, 65_535) };
    // A Fastify that has been closed cannot listen again.
    await this.#fastify?.close();
    const https = settings.tls();
    const fastify = (this.#fastify = this.#create(https));
    for (const use of this.plugins) await fastify.register(this.#pluginOf(use), use.options ?? {});
    await fastify.register((scope) => this.#addRoutes(scope), { prefix: settings.path('contextPath') ?? '' });
    await fastify.listen(address);
    const { port } = fastify.server.address() as AddressInfo;
    const host = address.host.includes(':') ? `[${address.host}]` : address.host;
    this.url = `${https ? 'https' : 'http'}://${host}:${port}`;
    this.#health.isAcceptingTraffic = true;
    this.#context.log.info('server-listening', `listening on ${this.url}`, { bean: this.#name });
  }

  /** The container then drains the server. */
  stop(): void {
    this.#health.isAcceptingTraffic = false;
    this.#fastify?.server.close();
  }

  isRunning(): boolean {
    return this.#fastify?.server.listening ?? false;
  }

  /** Runs the `onClose` hooks of the plug-ins. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.#stopListening?.();
    await this.#fastify?.close();
  }

  #create(https: object | undefined): FastifyInstance {
    const settings = this.#settings;
    const requestTimeout = settings.amount('requestTimeout', 30_000);
    const timing = { requestTimeout, connectionsCheckingInterval: Math.min(requestTimeout || Infinity, 1000) };
    const trustProxy = settings.text('trustProxy') ?? 'false';
    const onError = fastifyErrorHandler(this.#context);
    const options = {
      ...(https ? { https: { ...https, ...timing } } : { http: timing }),
      requestTimeout,
      handlerTimeout: settings.amount('handlerTimeout', 0),
      bodyLimit: settings.amount('bodyLimit', 1024 ** 2),
      trustProxy: trustProxy === 'true' || (trustProxy !== 'false' && trustProxy),
      routerOptions: { maxParamLength: LONGEST_VARIABLE },
      frameworkErrors: onError,
    };
    const create = loadPackage<(options: FastifyServerOptions) => FastifyInstance>('fastify', 'a server', settings.at);
    const fastify = create(options);
    fastify.setErrorHandler(onError);
    fastify.setNotFoundHandler((request, reply) => {
      const url = pathOf(request);
      const allowed = VERBS.filter((method) => method !== 'OPTIONS' && fastify.findRoute({ method, url }));
      const isOtherVerb = allowed.length > 0 && !allowed.includes(request.method);
      if (isOtherVerb) reply.header('allow', allowed.join(', '));
      void reply.send(problemBody(reply, { status: isOtherVerb ? 405 : 404 }));
    });
    return fastify;
  }

  #pluginOf({ plugin }: PluginUse): FastifyPluginAsync {
    const { at } = this.#settings;
    const loaded = typeof plugin === 'string' ? loadPackage<{ default?: unknown }>(plugin, 'a plug-in', at) : undefined;
    const given = loaded?.default ?? loaded ?? plugin;
    if (typeof given === 'function') return given as FastifyPluginAsync;
    if (!hasMethod(given, 'register')) {
      const message = 'a plug-in is a function, or a bean with a method register(fastify, options)';
      throw failure('invalid-server', at, { message });
    }
    const register: FastifyPluginAsync = async (fastify, options) => void (await given.register(fastify, options));
    // Without this mark, Fastify would keep the bean's hooks from the routes.
    return Object.assign(register, { [Symbol.for('skip-override')]: true });
  }

  async #addRoutes(fastify: FastifyInstance): Promise<void> {
    const context = this.#context;
    const dispatcher = context.containsLocalBean(DISPATCHER_BEAN)
      ? await context.getBeanAsync<WebDispatcher>(DISPATCHER_BEAN)
      : undefined;
    if (dispatcher) await fastify.register(dispatcher.plugin, { requestScope: this.requestScope });
    const healthPath = this.#settings.path('healthPath', '/actuator/health');
    if (healthPath !== undefined) await this.#health.addRoutes(fastify, healthPath);
    const openapiPath = this.#settings.path('openapiPath');
    const document = openapiPath !== undefined && dispatcher?.openApi({ server: fastify.prefix });
    if (document) fastify.get(openapiPath || '/', () => document);
  }
}
