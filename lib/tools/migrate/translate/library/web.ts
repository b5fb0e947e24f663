import { STATUS_CODES } from 'node:http';
import type { LibraryTable } from './library-table.js';

/** Those whose constant in Spring's HttpStatus is Node's phrase in capitals. */
const STATUSES = [200, 201, 202, 204, 302, 304, 400, 401, 403, 404, 405, 409, 410, 415, 429, 500, 501, 503];

export const WEB: LibraryTable = {
  Model: {
    names: 'org.springframework.ui.* org.springframework.ui.ModelMap org.springframework.ui.ExtendedModelMap',
    written: 'web.Model',
    members: {
      'new(): Model': 'new web.Model()',
      'addAttribute(String, ?): Model': '$0.addAttribute($1, $2)',
      'put(String, ?): void': '$0.set($1, $2)',
      'containsAttribute(String): boolean': '$0.containsAttribute($1)',
    },
  },
  ModelAndView: {
    names: 'org.springframework.web.servlet.*',
    written: 'web.ModelAndView',
    members: {
      'new(): ModelAndView': 'new web.ModelAndView()',
      'new(String): ModelAndView': 'new web.ModelAndView($1)',
      'new(String, Map<String, ?>): ModelAndView': 'new web.ModelAndView($1, $2 ?? {})',
      'addObject(String, ?): ModelAndView': '$0.addObject($1, $2)',
      'setViewName(String): void': '$0.setViewName($1)',
    },
  },
  HttpStatus: {
    names: 'org.springframework.http.*',
    written: 'number',
    members: {
      ...Object.fromEntries(
        STATUSES.map((code) => [
          `.${STATUS_CODES[code]!.toUpperCase().replaceAll(' ', '_')}(): HttpStatus`,
          String(code),
        ]),
      ),
      'value(): int': '$!0',
    },
  },
  'ResponseEntity<T>': {
    names: 'org.springframework.http.*',
    written: 'web.ResponseEntity<$1>',
    members: {
      'new(HttpStatus): ResponseEntity<T>': 'new web.ResponseEntity$T(undefined, $1)',
      'new(T, HttpStatus): ResponseEntity<T>': 'new web.ResponseEntity$T($1, $2)',
      'static <A> ok(A): ResponseEntity<A>': 'web.ResponseEntity.ok($1)',
    },
  },
  ResponseStatusException: {
    names: 'org.springframework.web.server.*',
    written: 'web.ResponseStatusException',
    parents: 'RuntimeException',
    members: {
      'new(HttpStatus): ResponseStatusException': 'new web.ResponseStatusException($1)',
      'new(HttpStatus, String): ResponseStatusException': 'new web.ResponseStatusException($1, $2)',
    },
  },
  /** It is thrown to answer with 404. It has no class of its own here, so it cannot be caught. */
  ResourceNotFoundException: {
    names: 'org.springframework.data.rest.webmvc.*',
    parents: 'RuntimeException',
    members: {
      'new(): RuntimeException': "new web.ResponseStatusException(404, 'Resource not found')",
      'new(String): RuntimeException': 'new web.ResponseStatusException(404, $1)',
    },
  },
};
