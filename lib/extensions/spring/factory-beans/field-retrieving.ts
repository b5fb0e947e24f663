import {
  classOfValue,
  failure,
  fieldReader,
  type BeanTypes,
  type Class,
  type NamedClasses,
} from '../../../extension.js';
import { required } from '../required.js';
import { FactoryAware, splitMember } from './factory-aware.js';

/** Gives a static field, a module's export, or a field of an object, as it is at each request. */
export class FieldRetrievingFactoryBean extends FactoryAware {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { targetClass: 'class', targetObject: undefined, targetField: String, staticField: String },
    methods: { getObject: { args: {} } },
  };

  static readonly namedClasses: NamedClasses = (textOf, beanName) => [
    textOf('targetClass') ?? splitMember(textOf('staticField') ?? beanName)?.[0],
  ];

  targetClass: Class | null = null;
  targetObject: unknown = null;
  targetField: string | null = null;
  /** Without it or a target, the bean's own name is taken. */
  staticField: string | null = null;
  #read: (() => unknown) | undefined;

  afterPropertiesSet(): void {
    if (this.targetClass !== null && this.targetObject !== null) {
      throw failure('invalid-definition', undefined, { message: 'give either targetClass or targetObject, not both' });
    }
    const value = this.targetClass ?? this.targetObject;
    if (value !== null) {
      const name = this.targetClass?.name ?? 'the target object';
      this.#read = fieldReader({ name, value }, required(this.targetField, 'targetField').trim());
    } else {
      if (this.targetField !== null) required(this.targetClass, 'targetClass');
      this.#read = fieldReader(...this.findMember(this.staticField ?? this.writtenName, 'field'));
    }
  }

  getObject(): unknown {
    return this.#read?.() ?? null;
  }

  getObjectType(): Class | undefined {
    return classOfValue(this.getObject());
  }

  isSingleton(): boolean {
    return false;
  }
}
