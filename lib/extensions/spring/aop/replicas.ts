import { isAdvice } from '../../../core/aop/advice.js';
import { AdvisorBean, InfrastructureBean } from '../../../core/aop/beans/advisor-bean.js';
import { classOfBean, NamedBean } from '../../../core/aop/beans/named-bean.js';
import type { Advisor, TargetSource } from '../../../core/aop/model.js';
import { NameMatchMethodPointcut, RegexpMethodPointcut } from '../../../core/aop/simple-pointcuts.js';
import { BeanWrapper } from '../../../core/classes/bean-wrapper.js';
import type { Definition, Value } from '../../../core/definitions/definition.js';
import type { Class } from '../../../core/definitions/document.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Linker } from '../../../core/linker/linker.js';
import { DefaultPointcutAdvisor } from './advisors.js';
import type { ProxyFactoryBean } from './proxy-factory-bean.js';

/** Stands for a bean of the application, which is not built. */
class Unbuilt {
  readonly name: string | undefined;
  readonly class: Class | undefined;

  constructor(name: string | undefined, Class: Class | undefined) {
    this.name = name;
    this.class = Class;
  }
}

/** Sets up Beanwire's own AOP beans from their definitions, as far as that goes with no other bean built. */
export class Replicas {
  readonly diagnostics: Diagnostic[] = [];
  readonly #linker: Linker;
  readonly #byName = new Map<string, object | undefined>();

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  /** Undefined for any other bean, for one that is broken, and for one that only a start can set up. */
  named(name: string): object | undefined {
    const { catalog } = this.#linker;
    const beanName = catalog.beanName(name);
    if (!this.#byName.has(beanName)) {
      const definition = catalog.definitionOf(beanName);
      this.#byName.set(beanName, undefined);
      this.#byName.set(beanName, definition && this.#replicate(definition, beanName));
    }
    return this.#byName.get(beanName);
  }

  /** An advisor of every method, if the bean is advice. */
  bareAdvice(name: string): Advisor | undefined {
    if (!isAdvice(classOfBean(name, this.#linker)?.prototype)) return undefined;
    const advisor = new DefaultPointcutAdvisor();
    advisor.adviceBean = new NamedBean(name, { linker: this.#linker });
    return advisor;
  }

  targetClassOf({ target, targetSource, targetClass }: ProxyFactoryBean): Class | undefined {
    const source = (targetSource ?? target) as Partial<TargetSource> | undefined;
    return source?.getTargetClass?.() ?? (target instanceof Unbuilt ? target.class : undefined) ?? targetClass;
  }

  #replicate(definition: Definition, name?: string): object | undefined {
    const { catalog, reflector, conversion } = this.#linker;
    const Class = reflector.classOf(catalog.typesOfDefinition(definition).instance);
    const isOurs = Class?.prototype instanceof InfrastructureBean && String(definition.class).startsWith('org.spring');
    if (!isOurs && Class !== NameMatchMethodPointcut && Class !== RegexpMethodPointcut) return undefined;
    if (definition.args.length > 0 || definition.factoryMethod) return undefined;
    const replica = new (Class as new () => InfrastructureBean)();
    try {
      const wrapper = new BeanWrapper(replica, conversion, reflector);
      for (const { name: property, value } of definition.properties) {
        const given = this.#valueOf(value);
        if (given === undefined || (property === 'pointcut' && given instanceof Unbuilt)) return undefined;
        wrapper.setPropertyValue(property, given, value.at);
      }
    } catch (thrown) {
      // Linking reports it.
      diagnosticsOf(thrown);
      return undefined;
    }
    if (name !== undefined && replica instanceof InfrastructureBean) replica.setBeanName(name);
    return this.#prepared(replica, definition);
  }

  #prepared(replica: InfrastructureBean, { at }: Definition): object | undefined {
    const linker = this.#linker;
    try {
      replica.prepare?.({ linker });
    } catch (thrown) {
      this.diagnostics.push(...diagnosticsOf(thrown).map((each) => placed(each, at)));
      return undefined;
    }
    const advice: unknown = replica instanceof DefaultPointcutAdvisor ? replica.advice : undefined;
    if (replica instanceof AdvisorBean && advice instanceof Unbuilt && advice.name !== undefined) {
      replica.adviceBean = new NamedBean(advice.name, { linker });
    }
    return replica;
  }

  /** Undefined where only a start can tell. */
  #valueOf(value: Value): unknown {
    const { catalog, reflector } = this.#linker;
    switch (value.kind) {
      case 'text':
        return /[$#]\{/.test(value.text) ? undefined : value.text;
      case 'constant':
        return value.value;
      case 'typed':
        return this.#valueOf(value.value);
      case 'idref':
        return catalog.holderOf(value.name) && value.name;
      case 'ref':
        return this.named(value.name) ?? new Unbuilt(value.name, classOfBean(value.name, this.#linker));
      case 'bean': {
        const { instance, product } = catalog.typesOfInner(value.definition);
        return this.#replicate(value.definition) ?? new Unbuilt(undefined, reflector.classOf(product ?? instance));
      }
      case 'list':
      case 'set': {
        const items = value.items.map((item) => this.#valueOf(item));
        return items.includes(undefined) ? undefined : items;
      }
      default:
        return undefined;
    }
  }
}
