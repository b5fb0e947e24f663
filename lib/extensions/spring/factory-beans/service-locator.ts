import { failure, returnedClasses, type BeanTypes, type Class } from '../../../extension.js';
import { required } from '../required.js';
import { FactoryAware } from './factory-aware.js';

/** Implements each method of a class by looking a bean up: by the name that it is given, or else by its return type. */
export class ServiceLocatorFactoryBean extends FactoryAware {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { serviceLocatorInterface: 'class', serviceMappings: Object },
    methods: { getObject: { args: {} } },
  };

  /** A class, since an interface leaves nothing behind at run time. Its constructor is not called. */
  serviceLocatorInterface: Class | null = null;
  /** From what callers pass to the names of beans. */
  serviceMappings: Record<string, string> | null = null;

  afterPropertiesSet(): void {
    required(this.serviceLocatorInterface, 'serviceLocatorInterface');
  }

  getObject(): object {
    const Locator = required(this.serviceLocatorInterface, 'serviceLocatorInterface');
    const locator = Object.create(Locator.prototype as object) as object;
    for (const [method, Service] of returnedClasses(this.factory, Locator)) {
      const value = (id?: string | number | null): unknown => this.#locate(String(id ?? ''), Service, method);
      Object.defineProperty(locator, method, { value, writable: true, configurable: true });
    }
    return locator;
  }

  getObjectType(): Class | null {
    return this.serviceLocatorInterface;
  }

  #locate(id: string, Service: Class | undefined, method: string): unknown {
    const mappings = this.serviceMappings ?? {};
    const name = Object.hasOwn(mappings, id) ? mappings[id]! : id;
    if (name !== '') return Service ? this.factory.getBean(name, Service) : this.factory.getBean(name);
    if (Service) return this.factory.getBean(Service);
    throw failure('invalid-argument', undefined, {
      message: `${method}() is given no name, and declares no class that it returns`,
      subject: method,
    });
  }
}
