// Errors as RFC 9457 describes them.
import { STATUS_CODES } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { messageOf, type ApplicationContext, type Place } from '../../../extension.js';
import { hasStatus, type FieldError } from '../responses.js';

export interface ProblemDetail {
  readonly status: number;
  readonly detail?: string | undefined;
  readonly errors?: readonly FieldError[] | undefined;
}

/** Sets the status and the type, and gives the body. */
export function problemBody(reply: FastifyReply, { status, detail, errors }: ProblemDetail): string {
  reply.code(status).type('application/problem+json');
  const title = STATUS_CODES[status];
  return JSON.stringify({ type: 'about:blank', title, status, detail, instance: pathOf(reply.request), errors });
}

export function pathOf({ url }: FastifyRequest): string {
  return url.replace(/\?.*/s, '');
}

/** The client learns nothing but the status, and the log gets the rest. */
export function logFailure(
  { log }: ApplicationContext,
  request: FastifyRequest,
  error: unknown,
  route: { readonly bean?: string | undefined; readonly at?: Place | undefined } = {},
): void {
  log.error('request-failed', `${request.method} ${pathOf(request)} failed: ${messageOf(error)}`, { ...route, error });
}

/** For what Fastify, its hooks and its plug-ins throw, which tell their status in `statusCode`. */
export function fastifyErrorHandler(
  context: ApplicationContext,
): (error: unknown, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const stated = hasStatus(error) ? error.status : (error as { statusCode?: unknown } | undefined)?.statusCode;
    const status = typeof stated === 'number' && stated >= 400 && stated <= 599 ? stated : 500;
    if (status >= 500) logFailure(context, request, error);
    const detail = status < 500 ? context.environment.maskSecrets(messageOf(error)) : undefined;
    void reply.send(problemBody(reply, { status, detail }));
  };
}
