// beanwire/web: what a controller uses. Routes in a bean file need no import of it.
export { Controller } from '../decorators/index.js';
export {
  ControllerAdvice,
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  ModelAttribute,
  PatchMapping,
  PathVariable,
  PostMapping,
  PutMapping,
  RequestBody,
  RequestHeader,
  RequestMapping,
  RequestParam,
  ResponseBody,
  ResponseStatus,
  RestController,
  RestControllerAdvice,
} from './decorators.js';
export type { BodyOptions, MappingOptions, ParameterOptions, RequestMappingOptions } from './decorators.js';
export { Model, ModelAndView, ResponseEntity, ResponseStatusException } from './responses.js';
export type { WebDispatcher, MountOptions } from './serve/dispatcher.js';
export type { HandlerInfo, HandlerInterceptor } from './serve/parts.js';
export type { ResolvedView, ViewResolver } from './serve/views.js';
export type { WebServer } from './server/web-server.js';
