import { failure, type BeanFactory, type BeanTypes, type Class, type Environment } from '../../extension.js';
import { DataSource } from './data-source.js';
import { isDatabaseUrl } from './settings/url.js';

/** For `java:comp/env/jdbc/shop` they are that, `jdbc/shop` and `jdbc.shop`, which the variable JDBC_SHOP answers too. */
export function keysOf(jndiName: string): string[] {
  const relative = jndiName.replace(/^java:(comp\/env\/|\/)?/, '');
  return [...new Set([jndiName, relative, relative.replaceAll('/', '.')])];
}

export function unansweredLookUp(jndiName: string): { message: string; hint: string } {
  const keys = keysOf(jndiName);
  return {
    message: `no bean or property answers the JNDI name "${jndiName}"`,
    hint: `set the property ${keys.at(-1)}, to a JDBC URL for a data source, or name a bean "${keys.at(-2) ?? jndiName}"`,
  };
}

/** There is no directory to ask, so a bean or a property of the same name answers. */
export class JndiObjectFactoryBean {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: {
      jndiName: String,
      defaultObject: undefined,
      expectedType: String,
      proxyInterface: String,
      jndiEnvironment: undefined,
      resourceRef: Boolean,
      cache: Boolean,
      lookupOnStartup: Boolean,
      exposeAccessContext: Boolean,
    },
  };

  jndiName = '';
  defaultObject: unknown;
  expectedType = '';
  /** These change nothing. */
  proxyInterface = '';
  jndiEnvironment: unknown;
  resourceRef = true;
  cache = true;
  lookupOnStartup = true;
  exposeAccessContext = false;
  #beanName = '';
  #factory: BeanFactory | undefined;
  #environment: Environment | undefined;
  #loader: { readonly classpath: readonly string[] } = { classpath: [] };
  #object: unknown;
  #own: DataSource | undefined;

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory;
  }

  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  setResourceLoader(loader: { readonly classpath: readonly string[] }): void {
    this.#loader = loader;
  }

  afterPropertiesSet(): Promise<unknown> | undefined {
    const factory = this.#factory!;
    const keys = keysOf(this.jndiName);
    const own = [this.#beanName, ...factory.getAliases(this.#beanName)];
    const bean = keys.find((key) => !own.includes(key) && factory.containsBean(key));
    if (bean !== undefined) {
      factory.registerDependentBean(bean, this.#beanName);
      return factory.getBeanAsync(bean).then((found) => (this.#object = found));
    }
    const value = keys.map((key) => this.#property(key)).find((each) => each !== undefined) ?? this.defaultObject;
    if (value === undefined) throw failure('unanswered-look-up', undefined, unansweredLookUp(this.jndiName));
    this.#object = typeof value === 'string' ? this.#fromText(value) : value;
    return undefined;
  }

  getObject(): unknown {
    return this.#object;
  }

  getObjectType(): Class | undefined {
    return (this.#object as object | null | undefined)?.constructor as Class | undefined;
  }

  onBeanDestroy(): Promise<void> | undefined {
    return this.#own?.close();
  }

  /** The files of a property-placeholder are not in the environment, so they are asked too. */
  #property(key: string): string | undefined {
    const found = this.#environment?.getProperty(key);
    if (found !== undefined || /[:{}]/.test(key)) return found;
    const absent = '\0';
    const resolved = this.#factory!.resolveEmbeddedValue(`\${${key}:${absent}}`);
    return resolved === null || resolved.includes(absent) ? undefined : resolved;
  }

  #fromText(text: string): unknown {
    const type = this.expectedType || this.proxyInterface;
    if (type.endsWith('DataSource') || (type === '' && isDatabaseUrl(text))) {
      this.#own = new DataSource(text);
      this.#own.setResourceLoader(this.#loader);
      this.#own.afterPropertiesSet();
      return this.#own;
    }
    const Scalar = /\.(Integer|Long|Short|Double|Float)$/.test(type) ? Number : type.endsWith('.Boolean') && Boolean;
    return Scalar ? this.#factory!.conversionService.convert(text, Scalar) : text;
  }
}
