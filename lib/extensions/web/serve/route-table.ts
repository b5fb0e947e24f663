import type { FastifyInstance } from 'fastify';
import { failure, messageOf } from '../../../extension.js';
import { urlsOf } from '../plan/paths.js';
import { ANY_VERB, describeRoute, VERBS, type PlannedRoute } from '../plan/route.js';
import { choose, countOf } from './conditions.js';
import type { Handler } from './handlers.js';

export interface Endpoint extends Pick<PlannedRoute, 'verb' | 'path' | 'conditions' | 'at'> {
  readonly handler: Handler;
}

/** Gives Fastify one route for each verb and path. Among equals the earlier endpoint wins. */
export function addRoutes(fastify: FastifyInstance, endpoints: readonly Endpoint[]): void {
  for (const url of new Set(endpoints.flatMap(({ path }) => urlsOf(path)))) {
    const here = endpoints.filter(({ path }) => urlsOf(path).includes(url));
    for (const method of VERBS) {
      const verbs = [method, ...(method === 'HEAD' ? ['GET'] : []), ...(method === 'OPTIONS' ? [] : [ANY_VERB])];
      const candidates = here
        .filter(({ verb }) => verbs.includes(verb))
        .sort(
          (a, b) =>
            Number(b.path.url === url) - Number(a.path.url === url) ||
            countOf(b.conditions) - countOf(a.conditions) ||
            verbs.indexOf(a.verb) - verbs.indexOf(b.verb),
        );
      const [first] = candidates;
      if (!first) continue;
      const choosing: Handler = async (request, reply) => choose(candidates, request).handler(request, reply);
      const handler = countOf(first.conditions) === 0 ? first.handler : choosing;
      try {
        fastify.route({ method, url, handler, exposeHeadRoute: false });
      } catch (thrown) {
        const message = `Fastify refuses ${describeRoute(first)}: ${messageOf(thrown)}`;
        throw failure('invalid-route', first.at, { message });
      }
    }
  }
}
