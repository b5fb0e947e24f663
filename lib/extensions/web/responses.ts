// What a method may take, return or throw to shape its response.
import { STATUS_CODES } from 'node:http';

/** A CommonJS project holds a second copy of these classes, so `instanceof` would not know its objects. */
const KIND = Symbol.for('beanwire.web.kind');

type Headers = Readonly<Record<string, string | readonly string[]>>;

/** A response with a status and headers of its own. */
export class ResponseEntity<T = unknown> {
  /** @internal */
  readonly [KIND] = 'entity';

  constructor(
    readonly body?: T,
    readonly status = 200,
    readonly headers: Headers = {},
  ) {}

  static ok<T>(body?: T): ResponseEntity<T> {
    return new ResponseEntity(body);
  }

  static created<T>(location: string, body?: T): ResponseEntity<T> {
    return new ResponseEntity(body, 201, { location });
  }
}

/** The values that a view is given. */
export class Model extends Map<string, unknown> {
  addAttribute(name: string, value: unknown): this {
    return this.set(name, value);
  }

  containsAttribute(name: string): boolean {
    return this.has(name);
  }
}

export class ModelAndView {
  /** @internal */
  readonly [KIND] = 'view';
  readonly model: Model;

  constructor(
    public viewName?: string,
    model: ReadonlyMap<string, unknown> | Readonly<Record<string, unknown>> = {},
  ) {
    this.model = new Model(model instanceof Map ? model : Object.entries(model));
  }

  addObject(name: string, value: unknown): this {
    this.model.set(name, value);
    return this;
  }

  setViewName(name: string): void {
    this.viewName = name;
  }
}

/** One thing that is wrong with a request. */
export interface FieldError {
  readonly in: 'path' | 'query' | 'header' | 'body';
  /** Such as `lines[0].amount`. It is empty for a whole body. */
  readonly field: string;
  readonly message: string;
}

/** Ends a request with this status. The client is told the reason. */
export class ResponseStatusException extends Error {
  /** @internal */
  readonly [KIND] = 'error';
  override name = 'ResponseStatusException';

  constructor(
    readonly status: number,
    readonly reason?: string,
    readonly errors?: readonly FieldError[],
  ) {
    super(reason ?? STATUS_CODES[status]);
  }
}

export function badRequest(error: FieldError): ResponseStatusException {
  const what = { path: 'path variable', query: 'parameter', header: 'header', body: 'field' }[error.in];
  const subject = error.field === '' ? 'the body' : `the ${what} "${error.field}"`;
  return new ResponseStatusException(400, `${subject} ${error.message}`, [error]);
}

const kindOf = (value: unknown): unknown => (value as { [KIND]?: string } | null | undefined)?.[KIND];

export const isEntity = (value: unknown): value is ResponseEntity => kindOf(value) === 'entity';
export const isModelAndView = (value: unknown): value is ModelAndView => kindOf(value) === 'view';
export const hasStatus = (value: unknown): value is ResponseStatusException => kindOf(value) === 'error';
