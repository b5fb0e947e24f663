// Spring's patterns for paths, in the syntax of Fastify's router.
import { failure, messageOf, type BeansError, type Place } from '../../../extension.js';

export interface PathVariable {
  /** Absent for `*` and `**`. */
  readonly name: string | undefined;
  /** Its key among Fastify's `params`. */
  readonly key: string;
}

export interface PathPattern {
  readonly text: string;
  /** Its variables are numbered, so two patterns that match the same paths have the same one. */
  readonly url: string;
  readonly parts: readonly (string | PathVariable)[];
  readonly variables: readonly PathVariable[];
}

export const REST = '*';

const REST_OF_PATH = /\/(?:\*\*|\{\*([\w$-]+)\})$/;
const TOKEN = /\{([\w$-]+)(?::((?:[^{}]|\{[\d,]+\})+))?\}|\*+|[^{}*]+|[{}]/g;
const CAPTURING = /\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)/g;

export function joinPaths(...paths: readonly (string | undefined)[]): string {
  const rooted = paths.flatMap((path) => (path ? path.replace(/^\/?/, '/') : []));
  return rooted.reduce((whole, path) => whole.replace(/\/\*{0,2}$/, '') + path, '') || '/';
}

export function parsePath(text: string, at: Place | undefined): PathPattern {
  const refuse = (problem: string, hint?: string): BeansError =>
    failure('invalid-route', at, { message: `the path "${text}" ${problem}`, hint });
  const rest = REST_OF_PATH.exec(text);
  const fixed = rest ? text.slice(0, rest.index + 1) : text;
  const parts: (string | PathVariable)[] = [];
  let url = '';
  for (const { 0: token, 1: name, 2: regex, index } of fixed.matchAll(TOKEN)) {
    if (token === '{' || token === '}') throw refuse('has a brace that is not part of a variable, such as {id}');
    if (token.startsWith('**')) throw refuse('has ** before its end');
    if (name === undefined && token !== '*') {
      if (/[?#]/.test(token)) throw refuse('holds a query', 'parameters of the method are bound from the query');
      const colon = /\/:(\w+)/.exec(token);
      if (colon) throw refuse(`has ":${colon[1]}"`, `write a variable as {${colon[1]}}`);
      parts.push(token);
      url += token.replaceAll(':', '::');
      continue;
    }
    if (typeof parts.at(-1) === 'object') throw refuse('has two variables with nothing between them');
    if (name && parts.some((part) => typeof part === 'object' && part.name === name))
      throw refuse(`has {${name}} twice`);
    const key = `p${parts.length}`;
    // The router would take any other character for a part of the name.
    const endsName = /^($|[/.-])/.test(fixed.slice(index + token.length));
    url += regex || !endsName ? `:${key}(${withoutGroups(regex ?? '.+', refuse)})` : `:${key}`;
    parts.push({ name, key });
  }
  if (rest) parts.push({ name: rest[1], key: REST });
  return { text, url: rest ? url + REST : url, parts, variables: parts.filter((part) => typeof part === 'object') };
}

/** As in Spring, `/files/**` matches `/files` too. */
export function urlsOf({ url }: PathPattern): string[] {
  return url.endsWith(REST) && url.length > 2 ? [url, url.slice(0, -2)] : [url];
}

/** The path as the router understood it, however the client spelt it. A slash inside a variable is no separator. */
export function matchedPath({ parts }: PathPattern, params: Readonly<Record<string, string | undefined>>): string {
  const textOf = ({ key }: PathVariable): string =>
    key === REST ? (params[key] ?? '') : params[key]!.replaceAll('/', '%2F');
  return parts.map((part) => (typeof part === 'string' ? part : textOf(part))).join('');
}

/** The router numbers its variables by the groups that capture. */
function withoutGroups(regex: string, refuse: (problem: string) => BeansError): string {
  try {
    new RegExp(regex);
  } catch (thrown) {
    throw refuse(`has a faulty pattern: ${messageOf(thrown)}`);
  }
  return regex.replace(CAPTURING, (token) => (token === '(' ? '(?:' : token));
}
