import {
  classOfValue,
  failure,
  prepareCall,
  prepareStaticCall,
  type BeanTypes,
  type Class,
  type NamedClasses,
  type PreparedCall,
} from '../../../extension.js';
import { required } from '../required.js';
import { whenReady } from '../when-ready.js';
import { FactoryAware, splitMember } from './factory-aware.js';
import { itemsOf } from './values.js';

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
  protected prepare(): PreparedCall {
    const { factory, staticMethod, targetObject } = this;
    const args = itemsOf(this.arguments ?? []);
    if (staticMethod !== null) return prepareStaticCall(factory, ...this.findMember(staticMethod, 'method'), args);
    const name = required(this.targetMethod, 'targetMethod').trim();
    if (targetObject !== null) return prepareCall(factory, targetObject, name, args);
    const Class = required(this.targetClass, 'targetClass or targetObject');
    return prepareStaticCall(factory, { name: Class.name, value: Class }, name, args);
  }
}

/** Gives the result of the call: one for all, or a new one at each request if `singleton` is false. */
export class MethodInvokingFactoryBean extends MethodInvokingBean {
  static override readonly beanTypes: BeanTypes = {
    properties: { singleton: Boolean },
    methods: { getObject: { args: {} } },
  };

  singleton = true;
  #call: PreparedCall | undefined;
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
    return classOfValue(this.#made?.result) ?? this.#call?.returns;
  }

  isSingleton(): boolean {
    return this.singleton;
  }
}

/** Apart from the other twins, since these bring in the Java methods of expressions. */
export function methodInvokingTwins(): Record<string, unknown> {
  return {
    'org.springframework.beans.factory.config.MethodInvokingBean': MethodInvokingBean,
    'org.springframework.beans.factory.config.MethodInvokingFactoryBean': MethodInvokingFactoryBean,
  };
}
