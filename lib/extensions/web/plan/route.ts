// What the server, `validate` and the OpenAPI document all go by.
import type { Class, Diagnostic, Place, Type } from '../../../extension.js';
import type { PathPattern } from './paths.js';

export const VERBS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
/** A route for every verb that no other route has on its path. */
export const ANY_VERB = '*';

export type ArgumentSource = 'path' | 'query' | 'header' | 'body' | 'form' | 'request' | 'reply' | 'model' | 'error';

/** What a declaration says of one parameter. */
export interface StatedParameter {
  /** Its name in the method, or its position. */
  readonly parameter: string | number;
  readonly source: ArgumentSource;
  readonly key?: string | undefined;
  readonly isRequired?: boolean | undefined;
  readonly fallback?: string | undefined;
  readonly schema?: object | undefined;
  readonly at?: Place | undefined;
}

export interface Parameter {
  readonly source: ArgumentSource;
  /** Its name in the request. It is empty for a whole body. */
  readonly key: string;
  readonly type: Type;
  readonly isRequired: boolean;
  readonly fallback?: string | undefined;
  readonly schema?: object | undefined;
}

/** A method of a bean, with the source of each argument. */
export interface RouteCall {
  readonly bean: string;
  readonly method: string;
  readonly parameters: readonly Parameter[];
  readonly returns: Type;
}

/** What becomes of a method's result. */
export interface Answer {
  /** `plain` is for a route in a bean file, and the others follow Spring's rules for a controller. */
  readonly style: 'plain' | 'body' | 'view';
  readonly status?: number | undefined;
  readonly reason?: string | undefined;
  /** Where it is empty, the path names the view. */
  readonly view?: string | undefined;
  readonly redirect?: { readonly url: string; readonly isContextRelative: boolean; readonly keepsQuery: boolean };
}

export interface Conditions {
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  readonly params: readonly string[];
  readonly headers: readonly string[];
}

export interface PlannedRoute {
  readonly verb: string;
  readonly path: PathPattern;
  readonly conditions: Conditions;
  /** Absent for a route that only names a view, a redirect or a status. */
  readonly call: RouteCall | undefined;
  readonly answer: Answer;
  /** The bean that the tools show it with. */
  readonly owner: string;
  readonly at: Place | undefined;
}

export interface ExceptionHandlerMethod {
  readonly errors: readonly (Class | string)[];
  readonly call: RouteCall;
  readonly answer: Answer;
  /** It serves every route, and not only those of its own bean. */
  readonly isGlobal: boolean;
}

export interface ErrorStatus {
  readonly error: string;
  readonly status: number;
  readonly detail: string | undefined;
}

export interface WebPlan {
  readonly routes: PlannedRoute[];
  readonly errorHandlers: ExceptionHandlerMethod[];
  readonly errorStatuses: ErrorStatus[];
  readonly diagnostics: Diagnostic[];
}

export function describeRoute({ verb, path }: Pick<PlannedRoute, 'verb' | 'path'>): string {
  return `${verb === ANY_VERB ? 'any verb' : verb} ${path.text}`;
}

export function mayHaveBody(verb: string): boolean {
  return ['POST', 'PUT', 'PATCH', ANY_VERB].includes(verb);
}
