import { defineDecorator, type Class, type Decorator, type DecoratorFactory } from '../../extension.js';
import { Component, Controller } from '../decorators/index.js';

type Texts = string | readonly string[];

export interface MappingOptions {
  readonly path?: Texts;
  /** Media types, of which the request's body must have one. */
  readonly consumes?: Texts;
  /** Media types, of which the client must accept one. */
  readonly produces?: Texts;
  /** Conditions on the query: `name`, `!name`, `name=value` or `name!=value`. */
  readonly params?: Texts;
  /** The same for headers. */
  readonly headers?: Texts;
  /** The source of each parameter whose name and type do not tell it, as in `{ id: PathVariable('ownerId') }`. */
  readonly bind?: Readonly<Record<string, Decorator>>;
}

export interface RequestMappingOptions extends MappingOptions {
  /** Such as `GET`. By default it takes every verb. */
  readonly method?: Texts;
}

export interface ParameterOptions {
  /** Its name in the request. */
  readonly name?: string;
  readonly required?: boolean;
  /** Text, which is converted as that of a request is. */
  readonly defaultValue?: string;
}

export interface BodyOptions {
  readonly required?: boolean;
  /** A JSON Schema, in the place of the one that is made from the type. */
  readonly schema?: object;
}

type MappingArgs<Options> = [pathOrOptions?: Texts | Options, options?: Options];
type ParameterArgs = [nameOrOptions?: string | ParameterOptions];

export const RequestMapping: DecoratorFactory<MappingArgs<RequestMappingOptions>> = defineDecorator('RequestMapping');

export function mappingOptions([first, second]: MappingArgs<RequestMappingOptions>): RequestMappingOptions {
  const isPath = typeof first === 'string' || Array.isArray(first);
  return { ...(isPath ? { path: first as Texts } : (first as MappingOptions | undefined)), ...second };
}

function shortForm(name: string, method: string): DecoratorFactory<MappingArgs<MappingOptions>> {
  return defineDecorator(name, { compose: (...args) => [RequestMapping({ ...mappingOptions(args), method })] });
}

export const GetMapping = shortForm('GetMapping', 'GET');
export const PostMapping = shortForm('PostMapping', 'POST');
export const PutMapping = shortForm('PutMapping', 'PUT');
export const PatchMapping = shortForm('PatchMapping', 'PATCH');
export const DeleteMapping = shortForm('DeleteMapping', 'DELETE');

// Each of these goes in `bind` or, with experimentalDecorators, on the parameter itself.
export const PathVariable = defineDecorator<ParameterArgs>('PathVariable');
/** From the query, or from a form. */
export const RequestParam = defineDecorator<ParameterArgs>('RequestParam');
export const RequestHeader = defineDecorator<ParameterArgs>('RequestHeader');
export const RequestBody = defineDecorator<[options?: BodyOptions]>('RequestBody');
/** An object whose fields come from the query and from a form. */
export const ModelAttribute = defineDecorator<[name?: string]>('ModelAttribute');

/** What the method returns is the response's body, and not the name of a view. */
export const ResponseBody = defineDecorator('ResponseBody');
/** On a method, a controller, or the class of an error. */
export const ResponseStatus = defineDecorator<[status: number, reason?: string]>('ResponseStatus');
/** Without classes, it takes the errors that its first parameter does. A class may be given by its name. */
export const ExceptionHandler = defineDecorator<(Class | string)[]>('ExceptionHandler', { takesClasses: true });

export const RestController = defineDecorator<[name?: string]>('RestController', {
  compose: (name) => [Controller(name), ResponseBody()],
});
/** Its exception handlers serve every route. */
export const ControllerAdvice = defineDecorator('ControllerAdvice', { compose: () => [Component()] });
export const RestControllerAdvice = defineDecorator('RestControllerAdvice', {
  compose: () => [ControllerAdvice(), ResponseBody()],
});
