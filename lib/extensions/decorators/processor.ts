import type { ApplicationContext } from '../../core/context/application-context.js';
import { DECORATOR_PROCESSOR, enableDecorators } from '../../core/definitions/components.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { classWiringOf } from './class-wirings.js';
import { Gatherer } from './gather.js';
import { addListeners } from './listeners.js';
import { Session } from './session.js';

/** The one bean through which decorators take effect. It builds no other, so the tools run it too. */
export class DecoratorProcessor {
  static readonly pure = true;
  static readonly beanTypes = { properties: { annotationConfig: Boolean } };

  readonly priorityOrdered = true;
  readonly order = Number.MAX_SAFE_INTEGER;
  /** False finds components, but leaves their other decorators alone. */
  annotationConfig = true;
  #name: string | undefined;
  #session: Session | undefined;
  /** Kept, since this is called again after each file or class of auto-configuration. */
  #gatherer: Gatherer | undefined;

  setBeanName(name: string): void {
    this.#name = name;
  }

  setApplicationContext({ container }: ApplicationContext): void {
    if (this.#name === DECORATOR_PROCESSOR) this.#session = new Session(container);
  }

  async postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): Promise<void> {
    const session = this.#session;
    // One that a file declares by its class only calls for the real one, so that the work is done once.
    if (!session) return enableDecorators(registry, registry.definition(this.#name ?? '')?.at);
    const { linker } = session.container.factory.state;
    if (linker.ignoresUnknownClasses) return;
    const gatherer = (this.#gatherer ??= new Gatherer(session));
    await gatherer.addComponents();
    if (this.annotationConfig) {
      linker.useClassWiring((type) => classWiringOf(type, session));
      await gatherer.addConfigurations();
      await gatherer.completeDefinitions();
    }
    session.throwIfFaulty();
  }

  afterSingletonsInstantiated(): void {
    if (this.#session && this.annotationConfig) addListeners(this.#session);
  }
}
