import { defineDecorator } from '../../extension.js';
import { Autowired, Component, Qualifier } from './decorators.js';
import type { WantedType } from './options.js';

/** Jakarta's name for `@Autowired`. */
export const Inject = defineDecorator<[type?: WantedType]>('Inject', {
  takesClasses: true,
  compose: (type) => [Autowired({ type })],
});
/** Jakarta's name for `@Component` on a class, and for `@Qualifier` anywhere else. */
export const Named = defineDecorator<[name?: string]>('Named', {
  compose: (name) => [Component(name), ...(name === undefined ? [] : [Qualifier(name)])],
});
