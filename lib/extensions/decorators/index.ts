// Bean definitions from decorated classes. Only re-exports belong here: the build leads each import past this file.
export {
  Bean,
  Component,
  ComponentScan,
  Conditional,
  Configuration,
  Controller,
  EventListener,
  Import,
} from './decorators.js';
export { decoratorsExtension } from './extension.js';
export type { AnnotatedElement, BeanOptions } from './options.js';
export { useClassSearcher, type ClassSearch, type ScannedClass } from './scan/class-search.js';
export { searchFiles } from './scan/lazy-search-files.js';
