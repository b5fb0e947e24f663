import { Resource, type BeanTypes } from '../../../extension.js';
import { PropertiesLoader } from '../configurers/properties-loader.js';
import { whenReady } from '../when-ready.js';

type LoadedProperties = Record<string, unknown>;

/** Gives the properties of some files as a plain object. */
export class PropertiesFactoryBean extends PropertiesLoader {
  static readonly checkedByBuilding = true;
  static override readonly beanTypes: BeanTypes = {
    properties: { singleton: Boolean },
    methods: { getObject: { returns: Object } },
  };

  singleton = true;
  #shared: LoadedProperties | undefined;

  afterPropertiesSet(): Promise<void> | void {
    if (this.singleton) return whenReady(this.getObject(), (properties) => void (this.#shared = properties));
  }

  getObject(): LoadedProperties | Promise<LoadedProperties> {
    return this.#shared ?? whenReady(this.loadProperties(), (properties) => Object.fromEntries(properties));
  }

  getObjectType(): ObjectConstructor {
    return Object;
  }

  isSingleton(): boolean {
    return this.singleton;
  }
}

/** Any properties loader here reads YAML, so this only has Spring's name for the files. */
export class YamlPropertiesFactoryBean extends PropertiesFactoryBean {
  static override readonly beanTypes: BeanTypes = { properties: { resources: [Resource] } };

  setResources(resources: readonly Resource[]): void {
    this.locations = resources;
  }
}
