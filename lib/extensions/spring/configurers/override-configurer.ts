import {
  BeansError,
  didYouMean,
  failure,
  overrideProperties,
  propertyValues,
  type BeanFactory,
  type BeanTypes,
  type PropertyValue,
} from '../../../extension.js';
import { PropertyConfigurer } from './properties-loader.js';

/** A near name costs a pass over all names, so a file full of wrong keys gets them only for the first. */
const MOST_NEAR_NAMES = 100;

/** Sets properties of beans from lines such as `pool.maxSize=20`. */
export class PropertyOverrideConfigurer extends PropertyConfigurer {
  static override readonly beanTypes: BeanTypes = {
    properties: { beanNameSeparator: String, ignoreInvalidKeys: Boolean },
  };

  beanNameSeparator = '.';
  /** Passes over a key that names no bean, or no property of its bean. */
  ignoreInvalidKeys = false;

  async postProcessBeanFactory(factory: BeanFactory): Promise<void> {
    const faults: BeansError[] = [];
    const byBean = new Map<string, Map<string, PropertyValue>>();
    for (const [key, value] of propertyValues(await this.loadProperties(), this.environment)) {
      const split = key.indexOf(this.beanNameSeparator);
      const name = key.slice(0, Math.max(0, split));
      const path = key.slice(split + this.beanNameSeparator.length);
      if (path !== '' && factory.registry.containsBeanDefinition(name)) {
        byBean.set(name, (byBean.get(name) ?? new Map<string, PropertyValue>()).set(path, value));
      } else if (!this.ignoreInvalidKeys) {
        faults.push(name && path ? missingBean(key, name, factory, faults.length) : this.#malformed(key));
      }
    }
    for (const [name, values] of byBean) {
      await overrideProperties(factory, name, values, { skipUnknown: this.ignoreInvalidKeys });
    }
    if (faults.length > 0) throw new BeansError(faults.flatMap(({ diagnostics }) => diagnostics));
  }

  #malformed(key: string): BeansError {
    return failure('invalid-override', undefined, {
      message: `the override "${key}" is not of the form beanName${this.beanNameSeparator}property`,
      subject: key,
    });
  }
}

function missingBean(key: string, name: string, { registry }: BeanFactory, earlierFaults: number): BeansError {
  const candidates = earlierFaults < MOST_NEAR_NAMES ? registry.getBeanDefinitionNames() : [];
  return failure('invalid-override', undefined, {
    message: `no bean is named "${name}", which the override "${key}" is for`,
    subject: name,
    hint: registry.isAlias(name)
      ? `an override takes the bean's own name, "${registry.canonicalName(name)}", and no alias`
      : didYouMean(name, candidates),
  });
}
