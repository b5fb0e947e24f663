import {
  BeansError,
  BeanWrapper,
  classOfValue,
  failure,
  type BeanTypes,
  type Class,
  type NamedClasses,
} from '../../../extension.js';
import { required } from '../required.js';
import { FactoryAware } from './factory-aware.js';

/** Gives a property of another bean, as it is at each request. */
export class PropertyPathFactoryBean extends FactoryAware {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { targetObject: undefined, targetBeanName: String, propertyPath: String, resultType: 'class' },
    methods: { getObject: { args: {} } },
  };

  static readonly namedClasses: NamedClasses = (textOf) => [textOf('resultType')];

  targetObject: unknown = null;
  /** Without it or a target object, the bean's own name is taken for `targetBeanName.propertyPath`. */
  targetBeanName: string | null = null;
  propertyPath: string | null = null;
  resultType: Class | null = null;
  #isFetching = false;

  afterPropertiesSet(): Promise<void> | void {
    if (this.targetObject !== null && this.targetBeanName !== null) {
      throw failure('invalid-definition', undefined, {
        message: 'give either targetObject or targetBeanName, not both',
      });
    }
    if (this.targetObject === null && this.targetBeanName === null) {
      if (this.propertyPath !== null) required(this.targetBeanName, 'targetObject or targetBeanName');
      [this.targetBeanName, this.propertyPath] = splitPath(this.writtenName);
    }
    required(this.propertyPath, 'propertyPath');
    if (this.targetBeanName !== null && this.factory.isSingleton(this.targetBeanName))
      return this.#take(this.targetBeanName);
  }

  getObject(): unknown {
    return this.#wrapper().getPropertyValue(required(this.propertyPath, 'propertyPath').trim()) ?? null;
  }

  getObjectType(): Class | undefined {
    if (this.resultType || this.targetObject === null || this.propertyPath === null)
      return this.resultType ?? undefined;
    return this.#wrapper().isReadableProperty(this.propertyPath) ? classOfValue(this.getObject()) : undefined;
  }

  isSingleton(): boolean {
    return false;
  }

  #take(name: string): Promise<void> | void {
    try {
      this.targetObject = this.factory.getBean(name);
    } catch (thrown) {
      if (!(thrown instanceof BeansError && thrown.code === 'must-wait')) throw thrown;
      const taken = (): void => void (this.targetObject = this.factory.getBean(name));
      return this.factory.getBeanAsync(name).then(taken, (refusal: BeansError) => {
        // No promise can carry a bean that has a `then` method, but it is built now.
        if (refusal.code !== 'thenable-bean') throw refusal;
        taken();
      });
    }
  }

  #wrapper(): BeanWrapper {
    return new BeanWrapper(this.targetObject ?? this.#fetchTarget(), this.factory.conversionService);
  }

  #fetchTarget(): unknown {
    const name = required(this.targetBeanName, 'targetBeanName');
    if (this.#isFetching) {
      const message = `the property path "${name}.${this.propertyPath}" leads back to itself`;
      throw failure('circular-reference', undefined, { message, subject: name });
    }
    this.#isFetching = true;
    try {
      return this.factory.getBean(name);
    } finally {
      this.#isFetching = false;
    }
  }
}

/** `person.address.city` as the bean's name and the path. */
export function splitPath(path: string): [string, string] {
  const [, beanName, rest] = /^([^.]+)\.(.+)$/s.exec(path.trim()) ?? [];
  if (beanName && rest) return [beanName, rest];
  throw failure('invalid-definition', undefined, { message: `"${path}" is not of the form beanName.property` });
}
