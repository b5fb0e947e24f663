import type { BeanFactory, BeanTypes } from '../../../extension.js';
import { required } from '../required.js';
import { FactoryAware } from './factory-aware.js';

/** Asks the factory for one bean at each call, under the method names of both Spring's interface and JSR 330's. */
class ObjectFactory {
  readonly #factory: BeanFactory;
  readonly #name: string;

  constructor(factory: BeanFactory, name: string) {
    this.#factory = factory;
    this.#name = name;
  }

  getObject(): unknown {
    return this.#factory.getBean(this.#name);
  }

  get(): unknown {
    return this.getObject();
  }

  getObjectAsync(): Promise<unknown> {
    return this.#factory.getBeanAsync(this.#name);
  }
}

/** Lets a bean fetch a prototype, or a bean of a short scope, without knowing the container. */
export class ObjectFactoryCreatingFactoryBean extends FactoryAware {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { targetBeanName: String, singleton: Boolean },
    methods: { getObject: { returns: ObjectFactory } },
  };

  targetBeanName: string | null = null;
  singleton = true;

  afterPropertiesSet(): void {
    required(this.targetBeanName, 'targetBeanName');
  }

  getObject(): ObjectFactory {
    return new ObjectFactory(this.factory, required(this.targetBeanName, 'targetBeanName'));
  }

  getObjectType(): typeof ObjectFactory {
    return ObjectFactory;
  }

  isSingleton(): boolean {
    return this.singleton;
  }
}
