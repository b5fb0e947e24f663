import type { FastifyCorsOptions } from '@fastify/cors';
import type { FastifyInstance, FastifyPluginCallback, FastifyRequest } from 'fastify';
import { AntPathMatcher, failure, matchesName, type BeanTypes, type Place } from '../../../extension.js';
import { loadPackage } from '../load-package.js';
import { VERBS } from '../plan/route.js';
import { pathOf } from './problems.js';

/** One `<mvc:mapping>` of `<mvc:cors>`, with Spring's defaults. */
export class CorsMapping {
  static readonly beanTypes: BeanTypes = {
    properties: {
      path: String,
      allowedOrigins: [String],
      allowedOriginPatterns: [String],
      allowedMethods: [String],
      allowedHeaders: [String],
      exposedHeaders: [String],
      allowCredentials: Boolean,
      maxAge: Number,
    },
  };
  path = '/**';
  allowedOrigins: string[] | undefined;
  allowedOriginPatterns: string[] | undefined;
  allowedMethods = ['GET', 'HEAD', 'POST'];
  allowedHeaders = ['*'];
  exposedHeaders: string[] | undefined;
  allowCredentials = false;
  maxAge = 1800;

  afterPropertiesSet(): void {
    this.allowedOrigins ??= this.allowedOriginPatterns ? [] : ['*'];
    if (!this.allowCredentials || !this.allowedOrigins.includes('*')) return;
    throw failure('invalid-definition', undefined, {
      message: 'allow-credentials with every origin would let any site act as its visitors',
      hint: 'list the sites in allowed-origins or allowed-origin-patterns',
    });
  }

  optionsFor(origin = ''): FastifyCorsOptions {
    const { allowedOrigins = [], allowedOriginPatterns = [], allowedMethods, allowedHeaders } = this;
    const isListed =
      allowedOrigins.some((each) => each.replace(/\/$/, '') === origin) ||
      allowedOriginPatterns.some((pattern) => matchesName(pattern, origin));
    return {
      // A list, even an empty one, has the answer say that it varies by origin.
      origin: allowedOrigins.includes('*') ? '*' : isListed ? [origin] : [],
      methods: allowedMethods.includes('*') ? VERBS : allowedMethods,
      ...(!allowedHeaders.includes('*') && { allowedHeaders }),
      ...(this.exposedHeaders && { exposedHeaders: this.exposedHeaders }),
      credentials: this.allowCredentials,
      maxAge: this.maxAge,
    };
  }
}

/** The first mapping that matches a path counts. */
export async function registerCors(
  fastify: FastifyInstance,
  mappings: readonly CorsMapping[],
  at: Place | undefined,
): Promise<void> {
  const matcher = new AntPathMatcher();
  const delegator = (request: FastifyRequest, done: (error: null, options: FastifyCorsOptions) => void): void => {
    const path = decodeURI(pathOf(request)).slice(fastify.prefix.length) || '/';
    const mapping = mappings.find((each) => matcher.match(each.path, path));
    done(null, mapping?.optionsFor(request.headers.origin) ?? { origin: false });
  };
  await fastify.register(
    loadPackage<FastifyPluginCallback<{ delegator: typeof delegator }>>('@fastify/cors', '<mvc:cors>', at),
    { delegator },
  );
}
