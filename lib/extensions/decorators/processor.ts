import {
  DECORATOR_PROCESSOR,
  enableDecorators,
  placeOf,
  type ApplicationContext,
  type BeanDefinitionRegistry,
} from '../../extension.js';
import { wantsOf } from './class-wants.js';
import { ComponentCollector } from './collector.js';
import { addListeners } from './listeners.js';
import { Reading } from './reading.js';

/** The one bean through which decorators take effect. It builds no other, so the tools run it too. */
export class DecoratorProcessor {
  static readonly pure = true;
  static readonly beanTypes = { properties: { annotationConfig: Boolean } };

  readonly priorityOrdered = true;
  readonly order = Number.MAX_SAFE_INTEGER;
  /** False finds components, but leaves their other decorators alone. */
  annotationConfig = true;
  #name!: string;
  #context!: ApplicationContext;
  #reading: Reading | undefined;
  /** Kept, since this is called again after each file or class of auto-configuration. */
  #collector: ComponentCollector | undefined;

  setBeanName(name: string): void {
    this.#name = name;
  }

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
    if (this.#name === DECORATOR_PROCESSOR) this.#reading = new Reading(context);
  }

  async postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): Promise<void> {
    const reading = this.#reading;
    // One that a file declares by its class only calls for the real one, so that the work is done once.
    if (!reading) {
      const isDefined = registry.containsBeanDefinition(this.#name);
      return enableDecorators(registry, isDefined ? placeOf(registry.getBeanDefinition(this.#name)) : undefined);
    }
    if (!reading.definitions.usesClasses) return;
    const collector = (this.#collector ??= new ComponentCollector(reading));
    await collector.addComponents();
    if (this.annotationConfig) {
      reading.definitions.wireClasses((type) => wantsOf(type, reading));
      await collector.addConfigurations();
      await collector.completeDefinitions();
    }
    reading.throwIfFaulty();
  }

  afterSingletonsInstantiated(): void {
    if (this.#reading && this.annotationConfig) addListeners(this.#context, this.#reading);
  }
}
