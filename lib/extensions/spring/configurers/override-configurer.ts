import type { BeanTypes } from '../../../core/classes/bean-types.js';
import type { Property } from '../../../core/definitions/definition.js';
import type { ValueSpec } from '../../../core/definitions/document.js';
import { throwIfErrors } from '../../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { NearNames } from '../../../core/diagnostics/near-names.js';
import { looksSecret } from '../../../core/diagnostics/secrets.js';
import { isLiteralKey, LITERAL_KEYS } from '../../../core/environment/literal-keys.js';
import { MapPropertySource } from '../../../core/environment/property-source.js';
import type { BeanFactory } from '../../../core/factory/bean-factory.js';
import { PropertyConfigurer } from './properties-loader.js';

/** Sets properties of beans from lines such as `pool.maxSize=20`. */
export class PropertyOverrideConfigurer extends PropertyConfigurer {
  static override readonly beanTypes: BeanTypes = {
    properties: { beanNameSeparator: String, ignoreInvalidKeys: Boolean },
  };

  beanNameSeparator = '.';
  /** Passes over a key that names no bean, or no property of its bean. */
  ignoreInvalidKeys = false;

  async postProcessBeanFactory(factory: BeanFactory): Promise<void> {
    const faults: Diagnostic[] = [];
    const beanNames = new NearNames(factory.registry.getBeanDefinitionNames());
    const byBean = new Map<string, Map<string, unknown>>();
    const properties = await this.loadProperties();
    const sources = [new MapPropertySource('overrides', properties), ...(this.environment?.propertySources ?? [])];
    const isLiteral = (name: string, path: string): boolean =>
      isLiteralKey(name + this.beanNameSeparator + path, sources);
    for (const [key, value] of properties) {
      if (key.startsWith(LITERAL_KEYS)) continue;
      if (looksSecret(key)) this.environment?.secrets.add(String(value));
      const split = key.indexOf(this.beanNameSeparator);
      const name = key.slice(0, Math.max(0, split));
      const path = key.slice(split + this.beanNameSeparator.length);
      if (path !== '' && factory.registry.containsBeanDefinition(name)) {
        byBean.set(name, (byBean.get(name) ?? new Map<string, unknown>()).set(path, value));
      } else if (!this.ignoreInvalidKeys) {
        faults.push(name && path ? missingBean(key, name, factory, beanNames) : this.#malformed(key));
      }
    }
    for (const [name, values] of byBean) await this.#override(name, values, factory, (path) => isLiteral(name, path));
    throwIfErrors(faults);
  }

  async #override(
    name: string,
    values: Map<string, unknown>,
    factory: BeanFactory,
    isLiteral: (path: string) => boolean,
  ): Promise<void> {
    const { registry } = factory;
    // The properties of a bean behind a scoped proxy are in the definition of its target.
    const target = registry.containsBeanDefinition(`scopedTarget.${name}`) ? `scopedTarget.${name}` : name;
    const lacks = this.ignoreInvalidKeys ? await propertyTest(target, factory) : () => false;
    const valid = [...values].filter(([path]) => !lacks(path)) as [string, ValueSpec][];
    registry.updateBeanDefinition(target, { properties: Object.fromEntries(valid) });
    const definition = registry.definition(target)!;
    const properties = definition.properties.map((property): Property => {
      const { name: path, value } = property;
      if (value.kind !== 'text' || !values.has(path) || !isLiteral(path)) return property;
      return { ...property, value: { kind: 'constant', value: value.text, at: value.at } };
    });
    registry.replace(target, { ...definition, properties });
  }

  #malformed(key: string): Diagnostic {
    return error('invalid-override', undefined, {
      message: `the override "${key}" is not of the form beanName${this.beanNameSeparator}property`,
      subject: key,
    });
  }
}

function missingBean(key: string, name: string, { registry }: BeanFactory, beanNames: NearNames): Diagnostic {
  return error('invalid-override', undefined, {
    message: `no bean is named "${name}", which the override "${key}" is for`,
    subject: name,
    hint: registry.isAlias(name)
      ? `an override takes the bean's own name, "${registry.canonicalName(name)}", and no alias`
      : beanNames.hint(name),
  });
}

/** Tells whether the bean's class surely lacks a property, which may be nested. */
async function propertyTest(beanName: string, factory: BeanFactory): Promise<(path: string) => boolean> {
  const { class: named, factoryMethod, places } = factory.registry.merged(beanName);
  const from = places.class?.source.file;
  if (named === undefined || factoryMethod) return () => false;
  const { reflector } = factory.conversionService;
  if (typeof named === 'string') await factory.classes.load(named, from);
  const type = typeof named === 'string' ? factory.classes.findType(named, from) : reflector.typeOfClass(named);
  return (path) => {
    let holder = type;
    for (const name of path.split('[')[0]!.split('.')) {
      const property = holder && reflector.property(holder, name);
      if (holder && !property) return reflector.knowsAllProperties(holder);
      holder = property?.type;
    }
    return false;
  };
}
