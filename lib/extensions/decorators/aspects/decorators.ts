import type { Pointcut as PointcutType } from '../../../core/aop/index.js';
import { builtIn } from '../create-decorator.js';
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
export const Aspect = builtIn('Aspect');
/** Gives the expression the name of the method, whose body is never run. */
export const Pointcut = builtIn<[expression: string]>('Pointcut');
export type Pointcut = PointcutType;

export const Before = builtIn<[pointcut: string | AdviceOptions]>('Before');
export const After = builtIn<[pointcut: string | AdviceOptions]>('After');
export const Around = builtIn<[pointcut: string | AdviceOptions]>('Around');
export const AfterReturning =
  builtIn<[pointcut: string | (AdviceOptions & { readonly returning?: string })]>('AfterReturning');
export const AfterThrowing =
  builtIn<[pointcut: string | (AdviceOptions & { readonly throwing?: string })]>('AfterThrowing');

/** Gives each bean that the type pattern matches the methods of an instance of `defaultImpl`. */
export const DeclareParents = builtIn<[typesMatching: string, defaultImpl: new () => object]>('DeclareParents');

/** The same as `<aop:aspectj-autoproxy/>`. */
export const EnableAspectJAutoProxy = builtIn<[options?: AutoProxyOptions]>('EnableAspectJAutoProxy', {
  compose: (options) => [
    Import({
      async registerBeanDefinitions({ at }, registry) {
        (await import('../../spring/aop/index.js')).enableAspects(registry, options ?? {}, at);
      },
    }),
  ],
});
