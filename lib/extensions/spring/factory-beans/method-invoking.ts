import type { BeanTypes } from '../../../core/classes/bean-types.js';
import type { FoundClass } from '../../../core/classes/class-registry.js';
import { impliedSetter } from '../../../core/classes/implied-setter.js';
import { memberOf } from '../../../core/classes/modules/exports.js';
import type { Signature } from '../../../core/classes/type.js';
import { isMethod, memberNames } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure, type BeansError } from '../../../core/diagnostics/beans-error.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import { Fault } from '../../../core/expression/fault.js';
import { javaMethodNames } from '../../../core/expression/java/methods.js';
import { plain } from '../../../core/expression/java/numbers.js';
import { answersTo, callMethod } from '../../../core/expression/members.js';
import { required } from '../required.js';
import { whenReady } from '../when-ready.js';
import type { NamedClasses } from '../../../core/linker/load-classes.js';
import { FactoryAware, splitMember } from './factory-aware.js';
import { itemsOf, typeOfResult } from './values.js';

interface Call {
  readonly returns: Class | undefined;
  invoke(): unknown;
}

/** Calls one method once it is configured. The result is dropped. */
export class MethodInvokingBean extends FactoryAware {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: {
      targetClass: 'class',
      targetObject: undefined,
      targetMethod: String,
      staticMethod: String,
      arguments: undefined,
    },
  };

  static readonly namedClasses: NamedClasses = (textOf) => [
    splitMember(textOf('staticMethod'))?.[0] ?? textOf('targetClass'),
  ];

  targetClass: Class | null = null;
  targetObject: unknown = null;
  targetMethod: string | null = null;
  staticMethod: string | null = null;
  /** A list, or else the only argument. */
  arguments: unknown = null;

  afterPropertiesSet(): Promise<void> | void {
    return whenReady(this.prepare().invoke(), () => undefined);
  }

  /** Finds the method and converts the arguments. */
  protected prepare(): Call {
    if (this.staticMethod !== null) return this.#staticCall(...this.findMember(this.staticMethod, 'method'));
    const name = required(this.targetMethod, 'targetMethod').trim();
    if (this.targetObject !== null) return this.#callOn(this.targetObject, name);
    const Class = required(this.targetClass, 'targetClass or targetObject');
    return this.#staticCall({ name: Class.name, value: Class }, name);
  }

  #staticCall(found: FoundClass, name: string): Call {
    const { reflector } = this.factory.conversionService;
    const method = reflector.factoryMethod(found, name);
    if (!method) throw unknownMethod(`${found.name} has no static method`, name, reflector.factoryMethodNames(found));
    const { args, returns } = this.#bind(name, method.signatures);
    return {
      returns,
      invoke: (): unknown => Reflect.apply(memberOf(method.target, name) as () => unknown, method.target, args),
    };
  }

  /** As an expression would call it, so that Java's methods of strings and collections, such as `putAll`, work too. */
  #callOn(target: unknown, name: string): Call {
    const { conversionService } = this.factory;
    const { reflector } = conversionService;
    const Class = typeOfResult(target) ?? Object;
    const object = Object(target) as object;
    if (typeof memberOf(object, name) !== 'function' && !answersTo(target, name)) {
      if (isMethod(Class, name)) return this.#staticCall({ name: Class.name, value: Class }, name);
      throw unknownMethod(`${Class.name} has no method`, name, [...memberNames(object), ...javaMethodNames(target)]);
    }
    const overloads =
      impliedSetter(target, name, conversionService) ?? reflector.methods(reflector.typeOfValue(target), name);
    const { args, returns } = this.#bind(name, overloads);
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
  #bind(name: string, overloads: readonly Signature[] = []): { args: unknown[]; returns?: Class | undefined } {
    const { conversionService } = this.factory;
    const given = itemsOf(this.arguments ?? []);
    if (overloads.length === 0) return { args: given };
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
}

/** Gives the result of the call: one for all, or a new one at each request if `singleton` is false. */
export class MethodInvokingFactoryBean extends MethodInvokingBean {
  static override readonly beanTypes: BeanTypes = {
    properties: { singleton: Boolean },
    methods: { getObject: { args: {} } },
  };

  singleton = true;
  #call: Call | undefined;
  #made: { readonly result: unknown } | undefined;

  override afterPropertiesSet(): Promise<void> | void {
    this.#call = this.prepare();
    if (this.singleton) return whenReady(this.#call.invoke(), (result) => void (this.#made = { result }));
  }

  getObject(): unknown {
    if (this.#call && !this.singleton) return this.#call.invoke() ?? null;
    if (this.#made) return this.#made.result ?? null;
    throw failure('circular-reference', undefined, {
      message: 'the result of this call is needed for the call itself, through its target or its arguments',
    });
  }

  getObjectType(): Class | undefined {
    return typeOfResult(this.#made?.result) ?? this.#call?.returns;
  }

  isSingleton(): boolean {
    return this.singleton;
  }
}

function unknownMethod(lack: string, name: string, names: readonly string[]): BeansError {
  return failure('unknown-method', undefined, {
    message: `${lack} "${name}"`,
    subject: name,
    hint: didYouMean(name, names),
  });
}

function takes({ parameters, isStrict }: Signature, count: number): boolean {
  const least = parameters.filter(({ isOptional }) => !isOptional).length;
  return !isStrict || (count >= least && (count <= parameters.length || parameters.some(({ isRest }) => isRest)));
}

/** Apart from the other twins, since these bring in the Java methods of expressions. */
export function methodInvokingTwins(): Record<string, unknown> {
  return {
    'org.springframework.beans.factory.config.MethodInvokingBean': MethodInvokingBean,
    'org.springframework.beans.factory.config.MethodInvokingFactoryBean': MethodInvokingFactoryBean,
  };
}
