// Decorators only take notes. They are part of every start, so whatever reads the notes is imported on demand.
import { failure, type BeansError } from '../../diagnostics/beans-error.js';
import { addAnnotations, type Annotation, type AnnotationType, type DecoratorSite } from './annotations.js';
import { defineSymbolMetadata } from '../process/engine.js';
import { hasMembers, isClass } from '../values.js';

/** Serves as a standard decorator and as one of `experimentalDecorators`, and can be called on a class by hand. */
export type Decorator = (target: unknown, context?: unknown, detail?: unknown) => void;

export interface DecoratorFactory<Args extends readonly unknown[] = []> extends AnnotationType<Args> {
  (...args: Args): Decorator;
}

const ANNOTATIONS = Symbol.for('beanwire.annotations');

defineSymbolMetadata();

/** Makes a decorator of your own: a mere mark or, with `compose`, one that stands for several others. */
export function createDecorator<Args extends readonly unknown[] = []>(
  name: string,
  compose?: (...args: Args) => readonly Decorator[],
): DecoratorFactory<Args> {
  if (typeof name === 'string') return factoryOf(name, Symbol(name), compose, true);
  throw failure('invalid-decorator', undefined, { message: "createDecorator takes the decorator's name first" });
}

/**
 * Makes a decorator for an extension. Every copy of the library in a process takes those of one name to be the same, so
 * no other extension may use the name. Without `takesClasses`, a class as its argument means missing parentheses.
 */
export function defineDecorator<Args extends readonly unknown[] = []>(
  name: string,
  options: { readonly compose?: (...args: Args) => readonly Decorator[]; readonly takesClasses?: boolean } = {},
): DecoratorFactory<Args> {
  return factoryOf(name, Symbol.for(`beanwire.@${name}`), options.compose, options.takesClasses ?? false);
}

/** What a decorator would note. Undefined for one that is not Beanwire's. */
export function annotationsOf(decorator: unknown): readonly Annotation[] | undefined {
  return hasMembers(decorator) ? (decorator as { [ANNOTATIONS]?: Annotation[] })[ANNOTATIONS] : undefined;
}

function factoryOf<Args extends readonly unknown[]>(
  name: string,
  key: symbol,
  compose: ((...args: Args) => readonly Decorator[]) | undefined,
  takesClasses: boolean,
): DecoratorFactory<Args> {
  const factory = (...args: Args): Decorator => {
    if (isApplication(args, takesClasses)) throw invalid(`@${name} lacks its parentheses`, `write @${name}()`);
    const parts = (compose?.(...args) ?? []).flatMap((part) => {
      const noted = annotationsOf(part);
      if (noted) return noted.map((each) => ({ ...each, isPart: true }));
      throw invalid(`a part of @${name} is not one of Beanwire's decorators`, 'call each part, as in [Component()]');
    });
    const annotations = [{ name, args, key }, ...parts];
    const decorator: Decorator = (target, context, detail) => {
      const [owner, site] = isContext(context) ? standardSite(context) : legacySite(target, context, detail);
      addAnnotations(owner, site, annotations);
    };
    return Object.assign(decorator, { [ANNOTATIONS]: annotations });
  };
  return Object.assign(factory, { key });
}

/** Whether these are the arguments that a decorator itself gets. */
function isApplication([target, context, ...rest]: readonly unknown[], takesClasses: boolean): boolean {
  const isPrototype = hasMembers(target) && Object.hasOwn(target, 'constructor');
  return isContext(context) || (isPrototype && rest.length === 1) || (!takesClasses && isClass(target));
}

function isContext(value: unknown): value is DecoratorContext {
  return hasMembers(value) && 'kind' in value && 'addInitializer' in value;
}

function standardSite(context: DecoratorContext): [object, DecoratorSite] {
  const { metadata } = context;
  if (!metadata) throw invalid('this compiler gives decorators no metadata', 'use TypeScript 5.2 or later');
  if (context.kind === 'class') return [metadata, { kind: 'class' }];
  const kind = context.kind === 'method' ? 'method' : 'field';
  const access = context.private ? context.access : undefined;
  return [metadata, { kind, member: context.name, isStatic: context.static, access }];
}

function legacySite(target: unknown, key: unknown, detail: unknown): [object, DecoratorSite] {
  if (!hasMembers(target)) throw invalid(`a decorator is applied to ${String(target)}`, 'apply it to a class');
  const member = key as string | symbol | undefined;
  const isStatic = member === undefined ? undefined : typeof target === 'function';
  const type = typeof target === 'function' ? target : target.constructor;
  if (typeof detail === 'number') return [type, { kind: 'parameter', member, isStatic, parameter: detail }];
  if (member === undefined) return [type, { kind: 'class' }];
  const isMethod = typeof Object.getOwnPropertyDescriptor(target, member)?.value === 'function';
  return [type, { kind: isMethod ? 'method' : 'field', member, isStatic }];
}

function invalid(message: string, hint: string): BeansError {
  return failure('invalid-decorator', undefined, { message, hint });
}
