// Calls of methods that a configuration names, with arguments that are converted as those of a constructor are.
import type { FoundClass } from '../classes/registry/class-registry.js';
import { impliedSetter } from '../classes/implied-setter.js';
import { memberOf } from '../classes/modules/exports.js';
import type { Signature } from '../classes/types/type.js';
import { isMethod, memberNames } from '../classes/values.js';
import type { Class } from '../definitions/document.js';
import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import { Fault } from '../expression/fault.js';
import { javaMethodNames } from '../expression/java/methods.js';
import { plain } from '../expression/java/numbers.js';
import { answersTo, callMethod } from '../expression/members.js';
import type { BeanFactory } from '../factory/bean-factory.js';
import { classOfValue } from './class-members.js';

export interface PreparedCall {
  /** What the method is declared to return. */
  readonly returns: Class | undefined;
  invoke(): unknown;
}

/** Throws if there is no such static method or exported function, or if the arguments do not fit. */
export function prepareStaticCall(
  factory: BeanFactory,
  owner: FoundClass,
  name: string,
  given: readonly unknown[],
): PreparedCall {
  const { reflector } = factory.conversionService;
  const method = reflector.factoryMethod(owner, name);
  if (!method) throw unknownMethod(`${owner.name} has no static method`, name, reflector.factoryMethodNames(owner));
  const { args, returns } = bind(factory, name, given, method.signatures);
  return {
    returns,
    invoke: (): unknown => Reflect.apply(memberOf(method.target, name) as () => unknown, method.target, args),
  };
}

/** As an expression would call it, so that Java's methods of strings and collections, such as `putAll`, work too. */
export function prepareCall(
  factory: BeanFactory,
  target: unknown,
  name: string,
  given: readonly unknown[],
): PreparedCall {
  const { conversionService } = factory;
  const { reflector } = conversionService;
  const Class = classOfValue(target) ?? Object;
  const object = Object(target) as object;
  if (typeof memberOf(object, name) !== 'function' && !answersTo(target, name)) {
    if (isMethod(Class, name)) return prepareStaticCall(factory, { name: Class.name, value: Class }, name, given);
    throw unknownMethod(`${Class.name} has no method`, name, [...memberNames(object), ...javaMethodNames(target)]);
  }
  const overloads =
    impliedSetter(target, name, conversionService) ?? reflector.methods(reflector.typeOfValue(target), name);
  const { args, returns } = bind(factory, name, given, overloads);
  const invoke = (): unknown => {
    try {
      return plain(callMethod(target, name, args));
    } catch (thrown) {
      throw thrown instanceof Fault ? failure('unknown-method', undefined, thrown) : thrown;
    }
  };
  return { returns, invoke };
}

/** Takes the first overload that the arguments can be converted for. */
function bind(
  { conversionService }: BeanFactory,
  name: string,
  given: readonly unknown[],
  overloads: readonly Signature[] = [],
): { args: unknown[]; returns?: Class | undefined } {
  if (overloads.length === 0) return { args: [...given] };
  let refusal: unknown;
  for (const { parameters, returns } of overloads.filter((each) => takes(each, given.length))) {
    try {
      const args = given.map((arg, index) => {
        const parameter = parameters[index] ?? parameters.find(({ isRest }) => isRest);
        return parameter ? conversionService.convert(arg, parameter.type) : arg;
      });
      return { args, returns: conversionService.reflector.classOf(returns) };
    } catch (thrown) {
      refusal ??= thrown;
    }
  }
  const message = `the method "${name}" does not take ${given.length} argument${given.length === 1 ? '' : 's'}`;
  throw refusal instanceof Error ? refusal : failure('argument-count', undefined, { message, subject: name });
}

function unknownMethod(lack: string, name: string, names: readonly string[]): BeansError {
  const hint = didYouMean(name, names);
  return failure('unknown-method', undefined, { message: `${lack} "${name}"`, subject: name, hint });
}

function takes({ parameters, isStrict }: Signature, count: number): boolean {
  const least = parameters.filter(({ isOptional }) => !isOptional).length;
  return !isStrict || (count >= least && (count <= parameters.length || parameters.some(({ isRest }) => isRest)));
}
