import {
  failure,
  hasMethod,
  loadClass,
  LOWEST_PRECEDENCE,
  type BeanFactory,
  type BeanTypes,
  type Class,
} from '../../../extension.js';
import { FactoryAware } from '../factory-beans/factory-aware.js';

/** Makes converters of editors, which are objects with `setAsText(text)` and `getValue()`. */
export class CustomEditorConfigurer extends FactoryAware {
  static readonly pure = true;
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { customEditors: Map, propertyEditorRegistrars: Array, order: Number },
  };

  /** From a class or its name to an editor, its class or the name of that. */
  customEditors: Map<unknown, unknown> | null = null;
  propertyEditorRegistrars: readonly unknown[] | null = null;
  order = LOWEST_PRECEDENCE;

  async postProcessBeanFactory(factory: BeanFactory): Promise<void> {
    const registerCustomEditor = (type: Class, editor: unknown): void =>
      factory.registerCustomEditor(type, editor as Parameters<BeanFactory['registerCustomEditor']>[1]);
    for (const registrar of this.propertyEditorRegistrars ?? []) {
      if (!hasMethod(registrar, 'registerCustomEditors')) {
        const message = 'a registrar of editors needs the method registerCustomEditors(registry)';
        throw failure('invalid-definition', undefined, { message });
      }
      registrar.registerCustomEditors({ registerCustomEditor });
    }
    for (const [type, editor] of this.customEditors ?? []) {
      registerCustomEditor((await this.#loaded(type)) as Class, await this.#loaded(editor));
    }
  }

  #loaded(given: unknown): unknown {
    return typeof given === 'string' ? loadClass(this.factory, given, this.beanName) : given;
  }
}
