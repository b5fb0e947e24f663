import type { Pointcut as PointcutType } from '../../../core/aop/index.js';
import { defineDecorator } from '../../../extension.js';
import { Import } from '../decorators.js';

export interface AdviceOptions {
  readonly pointcut: string;
  /** Stand in for the names of the method's parameters. */
  readonly argNames?: readonly string[];
}

export interface AutoProxyOptions {
  /** Lets a target reach its own proxy during a call. */
  readonly exposeProxy?: boolean;
}

/** The class must be a bean too, as by `@Component`. */
export const Aspect = defineDecorator('Aspect');
/** Gives the expression the name of the method, whose body is never run. */
export const Pointcut = defineDecorator<[expression: string]>('Pointcut');
export type Pointcut = PointcutType;

export const Before = defineDecorator<[pointcut: string | AdviceOptions]>('Before');
export const After = defineDecorator<[pointcut: string | AdviceOptions]>('After');
export const Around = defineDecorator<[pointcut: string | AdviceOptions]>('Around');
export const AfterReturning =
  defineDecorator<[pointcut: string | (AdviceOptions & { readonly returning?: string })]>('AfterReturning');
export const AfterThrowing =
  defineDecorator<[pointcut: string | (AdviceOptions & { readonly throwing?: string })]>('AfterThrowing');

/** Gives each bean that the type pattern matches the methods of an instance of `defaultImpl`. */
export const DeclareParents = defineDecorator<[typesMatching: string, defaultImpl: new () => object]>('DeclareParents');

/** The same as `<aop:aspectj-autoproxy/>`. */
export const EnableAspectJAutoProxy = defineDecorator<[options?: AutoProxyOptions]>('EnableAspectJAutoProxy', {
  compose: (options) => [
    Import({
      async registerBeanDefinitions({ at }, registry) {
        (await import('../../spring/index.js')).enableAspects(registry, options ?? {}, at);
      },
    }),
  ],
});
