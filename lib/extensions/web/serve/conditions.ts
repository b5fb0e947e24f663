// Chooses among the routes of one verb and path, by media types, parameters and headers.
import type { FastifyRequest } from 'fastify';
import type { Conditions } from '../plan/route.js';
import { ResponseStatusException } from '../responses.js';

export function countOf({ consumes, produces, params, headers }: Conditions): number {
  return consumes.length + produces.length + params.length + headers.length;
}

/** `candidates` come with the most demanding first. */
export function choose<T extends { readonly conditions: Conditions }>(
  candidates: readonly T[],
  request: FastifyRequest,
): T {
  let left = candidates;
  const keep = (
    fits: (conditions: Conditions) => boolean,
    status: number,
    why: string,
    key: keyof Conditions,
  ): void => {
    const fitting = left.filter(({ conditions }) => fits(conditions));
    const wanted = left.flatMap(({ conditions }) => conditions[key]).join(', ');
    if (fitting.length === 0) throw new ResponseStatusException(status, `${why} ${wanted}`);
    left = fitting;
  };
  const type = request.headers['content-type'] ?? 'application/octet-stream';
  const takes = ({ consumes }: Conditions): boolean =>
    consumes.length === 0 || consumes.some((each) => overlap(each, type));
  const gives = ({ produces }: Conditions): boolean => produces.length === 0 || !!producedType(produces, request);
  keep(takes, 415, 'the body must be', 'consumes');
  keep(gives, 406, 'the answer can only be', 'produces');
  keep(({ params }) => params.every((each) => holds(each, request.query)), 400, 'the query must have', 'params');
  const lowered = (condition: string): string => condition.replace(/^[^=]*/, (name) => name.toLowerCase());
  const has = ({ headers }: Conditions): boolean => headers.every((each) => holds(lowered(each), request.headers));
  keep(has, 400, 'the headers must have', 'headers');

  // A route that says nothing of its answer serves a client that takes anything, such as a browser.
  for (const accepted of acceptedTypes(request)) {
    const naming = left.find(({ conditions }) => conditions.produces.some((each) => overlap(each, accepted)));
    const silent = left.find(({ conditions }) => conditions.produces.length === 0);
    const chosen = accepted.startsWith('*/*') ? (silent ?? naming) : naming;
    if (chosen) return chosen;
  }
  return left[0]!;
}

/** The one of these that the client likes best. */
export function producedType(produces: readonly string[], request: FastifyRequest): string | undefined {
  return acceptedTypes(request).flatMap((accepted) => produces.filter((each) => overlap(each, accepted)))[0];
}

function acceptedTypes({ headers }: FastifyRequest): string[] {
  const quality = (type: string): number => Number(/;\s*q=([\d.]+)/.exec(type)?.[1] ?? 1);
  const types = (headers.accept || '*/*').split(',').map((type) => type.trim());
  return types.filter((type) => quality(type) > 0).sort((a, b) => quality(b) - quality(a));
}

function overlap(first: string, second: string): boolean {
  const [a, b] = [first, second].map((type) => type.split(';')[0]!.trim().toLowerCase().split('/'));
  return [0, 1].every((index) => a![index] === b![index] || a![index] === '*' || b![index] === '*');
}

function holds(condition: string, values: unknown): boolean {
  const [, not, name = '', operator, value] = /^(!?)(.*?)(?:(!?=)(.*))?$/s.exec(condition)!;
  const given = Object.hasOwn(values as object, name) ? [(values as Record<string, unknown>)[name]].flat() : [];
  return operator ? given.includes(value) === (operator === '=') : given.length > 0 === !not;
}
