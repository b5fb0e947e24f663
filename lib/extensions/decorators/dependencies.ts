// From the decorators of a field or a parameter to the value that it asks for, in the document format.
import {
  allOf,
  annotationsOf,
  didYouMean,
  failure,
  isClass,
  isPlainObject,
  oneOf,
  ownMarks,
  toType,
  type Annotation,
  type ArgumentSpec,
  type AutowiredSpec,
  type Class,
  type ParameterInfo,
  type Signature,
  type ValueSpec,
} from '../../extension.js';
import { Args, Autowired, Lazy, Qualifier, Value } from './decorators.js';
import type { AutowiredOptions } from './options.js';

/** A constructor, or a method. */
export interface Callable {
  readonly owner: Class;
  readonly member?: string | symbol;
  readonly annotations: readonly Annotation[];
}

export function wantedValue(annotations: readonly Annotation[], isOptional: boolean): ValueSpec {
  const value = oneOf(annotations, Value);
  if (value) return value.args[0];
  const { type, required = !isOptional } = autowiredOptions(annotations);
  const qualifier = oneOf(annotations, Qualifier)?.args[0];
  const $autowired: AutowiredSpec = {
    ...(type !== undefined && { type: typeSpecOf(type) }),
    ...(qualifier !== undefined && { qualifier }),
    ...(!required && { optional: true }),
    ...(isLazy(annotations) && { lazy: true }),
  };
  return { $autowired };
}

export function autowiredOptions(annotations: readonly Annotation[]): AutowiredOptions {
  const given = oneOf(annotations, Autowired)?.args[0];
  const isOptions = isPlainObject(given) && !Object.keys(given).some((key) => key.startsWith('$'));
  return isOptions ? (given as AutowiredOptions) : { type: given as AutowiredOptions['type'] };
}

export function isLazy(annotations: readonly Annotation[]): boolean | undefined {
  const lazy = oneOf(annotations, Lazy);
  return lazy && (lazy.args[0] ?? true);
}

/** The decorators of each parameter that has any, whether they stand on it or in `@Args`. */
export function parameterAnnotations(
  callable: Callable,
  parameters: readonly ParameterInfo[],
): Map<number, Annotation[]> {
  const byIndex = new Map<number, Annotation[]>();
  for (const { member, parameter, annotations } of ownMarks(callable.owner)) {
    if (parameter !== undefined && member === callable.member) byIndex.set(parameter, annotations);
  }
  for (const { args } of allOf(callable.annotations, Args)) {
    for (const [key, spec] of Object.entries(args[0] ?? {})) {
      const index = indexOf(key, parameters);
      if (spec !== undefined) byIndex.set(index, [...(byIndex.get(index) ?? []), ...annotationsIn(spec, key)]);
    }
  }
  return byIndex;
}

export function argumentsOf(callable: Callable, { parameters }: Pick<Signature, 'parameters'>): ArgumentSpec[] {
  return Array.from(parameterAnnotations(callable, parameters), ([$index, annotations]) => ({
    $index,
    $value: wantedValue(annotations, parameters[$index]?.isOptional ?? false),
  }));
}

function indexOf(key: string, parameters: readonly ParameterInfo[]): number {
  const index = /^\d+$/.test(key) ? Number(key) : parameters.findIndex(({ name }) => name === key);
  if (parameters[index] && !parameters[index].isRest) return index;
  const names = parameters.flatMap(({ name, isRest }) => (isRest ? [] : (name ?? [])));
  throw failure('unknown-argument', undefined, {
    message: `@Args names the parameter "${key}", but there is no such parameter`,
    subject: key,
    hint: didYouMean(key, names) ?? `the parameters are (${names.join(', ')})`,
  });
}

function annotationsIn(spec: unknown, key: string): readonly Annotation[] {
  return [spec].flat().flatMap((each) => {
    const annotations = annotationsOf(isClass(each) && !Array.isArray(spec) ? Autowired(each) : each);
    if (annotations) return annotations;
    throw failure('invalid-decorator', undefined, {
      message: `what @Args gives for the parameter "${key}" is neither a class nor decorators`,
      hint: "write Value('…') for a value, and Autowired([Class]) for a list",
    });
  });
}

function typeSpecOf(given: unknown): AutowiredSpec['type'] {
  const spec: unknown = typeof given === 'function' && !isClass(given) ? (given as () => unknown)() : given;
  if (typeof spec === 'string') {
    const hint = `to ask for a bean by its name, write @Qualifier('${spec}') or @Resource('${spec}')`;
    throw failure('invalid-decorator', undefined, { message: '@Autowired takes a type, and not text', hint });
  }
  toType(spec, 'what @Autowired is given');
  return spec as AutowiredSpec['type'];
}
