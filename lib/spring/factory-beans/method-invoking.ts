import type { BeanTypes } from '../../classes/bean-types.js';
import type { FoundClass } from '../../classes/class-registry.js';
import { memberOf } from '../../classes/modules/exports.js';
import type { Signature } from '../../classes/type.js';
import type { Class } from '../../definitions/document.js';
import { failure } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/near-names.js';
import { Fault } from '../../expression/fault.js';
import { plain } from '../../expression/java/numbers.js';
import { callMethod } from '../../expression/members.js';
import { whenReady } from '../when-ready.js';
import { required } from './required.js';
import { FactoryAware, splitMember, typeOfResult, type NamedClasses } from './static-members.js';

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
    return whenReady(this.invoke(), () => undefined);
  }

  protected invoke(): unknown {
    if (this.staticMethod !== null) return this.#invokeStatic(...this.findMember(this.staticMethod, 'method'));
    const name = required(this.targetMethod, 'targetMethod').trim();
    if (this.targetObject !== null) return this.#invokeOn(this.targetObject, name);
    const Class = required(this.targetClass, 'targetClass or targetObject');
    return this.#invokeStatic({ name: Class.name, value: Class }, name);
  }

  #invokeStatic(found: FoundClass, name: string): unknown {
    const { reflector } = this.factory.conversionService;
    const method = reflector.factoryMethod(found, name);
    if (method) {
      const args = this.#argumentsFor(name, method.signatures);
      return Reflect.apply(memberOf(method.target, name) as () => unknown, method.target, args);
    }
    throw failure('unknown-method', undefined, {
      message: `${found.name} has no static method "${name}"`,
      subject: name,
      hint: didYouMean(name, reflector.factoryMethodNames(found)),
    });
  }

  /** As an expression would, so that Java's methods of strings and collections, such as `putAll`, work too. */
  #invokeOn(target: unknown, name: string): unknown {
    const { reflector } = this.factory.conversionService;
    const Class = typeOfResult(target);
    if (Class && !memberOf(target, name) && reflector.factoryMethod({ name, value: Class }, name)) {
      return this.#invokeStatic({ name: Class.name, value: Class }, name);
    }
    const args = this.#argumentsFor(name, reflector.methods(reflector.typeOfValue(target), name));
    try {
      return plain(callMethod(target, name, args));
    } catch (thrown) {
      if (thrown instanceof Fault) throw failure('unknown-method', undefined, thrown);
      throw thrown;
    }
  }

  /** Converted for the first overload that takes them. */
  #argumentsFor(name: string, overloads: readonly Signature[] = []): unknown[] {
    const given = this.arguments instanceof Set ? [...(this.arguments as Set<unknown>)] : [this.arguments ?? []].flat();
    const fitting = overloads.filter((each) => takes(each, given.length));
    if (overloads.length > 0 && fitting.length === 0) {
      const message = `the method "${name}" does not take ${given.length} argument${given.length === 1 ? '' : 's'}`;
      throw failure('argument-mismatch', undefined, { message, subject: name });
    }
    for (const { parameters } of fitting) {
      try {
        return given.map((arg, index) => {
          const parameter = parameters[index] ?? parameters.find(({ isRest }) => isRest);
          return parameter ? this.factory.conversionService.convert(arg, parameter.type) : arg;
        });
      } catch (thrown) {
        if (parameters === fitting.at(-1)!.parameters) throw thrown;
      }
    }
    return given;
  }
}

/** Gives the result of the call: one for all, or a new one at each request if `singleton` is false. */
export class MethodInvokingFactoryBean extends MethodInvokingBean {
  static override readonly beanTypes: BeanTypes = {
    properties: { singleton: Boolean },
    methods: { getObject: { args: {} } },
  };

  singleton = true;
  #made: { readonly result: unknown } | undefined;

  override afterPropertiesSet(): Promise<void> | void {
    if (this.singleton) return whenReady(this.invoke(), (result) => void (this.#made = { result }));
  }

  getObject(): unknown {
    if (!this.singleton) return this.invoke() ?? null;
    if (this.#made) return this.#made.result ?? null;
    throw failure('bean-in-creation', undefined, {
      message: `the result of "${this.staticMethod ?? this.targetMethod}" is needed for the call that gives it`,
    });
  }

  getObjectType(): Class | undefined {
    return typeOfResult(this.#made?.result);
  }

  isSingleton(): boolean {
    return this.singleton;
  }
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
