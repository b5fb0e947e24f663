import { BeansError } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { ConversionService } from './conversion-service.js';
import { parsePropertyPath } from './property-path.js';
import type { Reflector } from './reflector.js';
import { slotAt, type PropertySlot } from './slots.js';
import type { Type } from './type.js';

/** Reads and sets an object's properties by path, such as `address.city` or `tags[0]`, and converts what it sets. */
export class BeanWrapper<T = unknown> {
  readonly #bean: T;
  readonly #conversion: ConversionService;
  readonly #reflector: Reflector;

  constructor(bean: T, conversion?: ConversionService);
  /** @internal */
  constructor(bean: T, conversion: ConversionService, reflector: Reflector);
  constructor(bean: T, conversion = new ConversionService(), reflector = conversion.reflector) {
    this.#bean = bean;
    this.#conversion = conversion;
    this.#reflector = reflector;
  }

  getWrappedInstance(): T {
    return this.#bean;
  }

  getPropertyValue(path: string): unknown {
    return this.#slot(path).get();
  }

  /** `at` is where the value was written, for converters that read paths. */
  setPropertyValue(path: string, value: unknown, at?: Place): void {
    const slot = this.#slot(path);
    // A property that cannot be set is reported before a value that does not fit it.
    slot.set(slot.isWritable ? this.#conversion.convert(value, slot.type, at) : value);
  }

  setPropertyValues(values: Readonly<Record<string, unknown>>): void {
    for (const [path, value] of Object.entries(values)) this.setPropertyValue(path, value);
  }

  /** @internal Undefined if there is no such property. */
  getPropertyType(path: string): Type | undefined {
    return this.#slotIfAny(path)?.type;
  }

  isReadableProperty(path: string): boolean {
    return this.#slotIfAny(path)?.isReadable ?? false;
  }

  isWritableProperty(path: string): boolean {
    return this.#slotIfAny(path)?.isWritable ?? false;
  }

  #slot(path: string): PropertySlot {
    return slotAt(this.#bean, parsePropertyPath(path), this.#reflector, this.#conversion);
  }

  #slotIfAny(path: string): PropertySlot | undefined {
    try {
      return this.#slot(path);
    } catch (thrown) {
      if (thrown instanceof BeansError) return undefined;
      throw thrown;
    }
  }
}
