import type { Class } from '../definitions/document.js';
import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';
import type { TypeSpec } from './types/bean-types.js';
import { ConversionService } from './conversion-service.js';
import { PropertyEditors, type PropertyEditor } from './conversion/editors.js';
import { TypeDescriptor } from './conversion/type-descriptor.js';
import { parsePropertyPath } from './property-path.js';
import type { Reflector } from './reflection/reflector.js';
import { slotAt, type PropertySlot } from './slots.js';
import { toType } from './types/type-specs.js';
import { isOpen, UNKNOWN, type Type } from './types/type.js';
import { classOf } from './values.js';

/** Reads and sets an object's properties by path, such as `address.city` or `tags[0]`, and converts what it sets. */
export class BeanWrapper<T = unknown> {
  #bean!: T;
  #conversion: ConversionService;
  readonly #reflector: Reflector;
  readonly #editors = new PropertyEditors();
  #grows = false;
  #growthLimit = Infinity;
  #showsOldValue = false;

  constructor(bean: T, conversion?: ConversionService);
  /** @internal */
  constructor(bean: T, conversion: ConversionService, reflector: Reflector);
  constructor(
    bean: T,
    conversion = new ConversionService(new ConversionService().reflector),
    reflector = conversion.reflector,
  ) {
    this.setWrappedInstance(bean);
    this.#conversion = conversion;
    this.#reflector = reflector;
  }

  getWrappedInstance(): T {
    return this.#bean;
  }

  setWrappedInstance(bean: T): void {
    if (bean === null || bean === undefined) {
      throw failure('invalid-argument', undefined, { message: `${String(bean)} has no properties` });
    }
    this.#bean = bean;
  }

  getWrappedClass(): Class | undefined {
    return classOf(Object(this.#bean) as object);
  }

  getConversionService(): ConversionService {
    return this.#conversion;
  }

  setConversionService(conversion: ConversionService): void {
    this.#conversion = conversion;
  }

  /** Whether the objects, items and entries that a path leads through are made where they are missing. */
  setAutoGrowNestedPaths(grows: boolean): void {
    this.#grows = grows;
  }

  isAutoGrowNestedPaths(): boolean {
    return this.#grows;
  }

  /** The most items that a list may grow to. */
  setAutoGrowCollectionLimit(limit: number): void {
    this.#growthLimit = limit;
  }

  getAutoGrowCollectionLimit(): number {
    return this.#growthLimit;
  }

  /** An editor for every property of a type, or for those at a path. With a path, the type may be null. */
  registerCustomEditor(type: TypeSpec, editor: PropertyEditor): void;
  registerCustomEditor(type: TypeSpec | null, path: string | null, editor: PropertyEditor): void;
  registerCustomEditor(type: TypeSpec | null, ...rest: unknown[]): void {
    const [editor, path] = rest.toReversed() as [PropertyEditor, string?];
    this.#editors.register(toType(type ?? undefined, 'the type of an editor'), path ?? undefined, editor);
  }

  findCustomEditor(type: TypeSpec | null, path?: string | null): PropertyEditor | null {
    const wanted = type ? toType(type, 'the type of an editor') : (path && this.typeAt(path)) || UNKNOWN;
    return this.#editors.find(wanted, path ? parsePropertyPath(path) : [], this.#reflector) ?? null;
  }

  /** Whether an editor's `setValue` is first given what the property holds. */
  setExtractOldValueForEditor(showsOldValue: boolean): void {
    this.#showsOldValue = showsOldValue;
  }

  getPropertyValue(path: string): unknown {
    return this.slotAt(path).get();
  }

  /** `at` is where the value was written, for converters that read paths. */
  setPropertyValue(path: string, value: unknown, at?: Place): void {
    const slot = this.slotAt(path);
    // A property that cannot be set is reported before a value that does not fit it.
    slot.set(slot.isWritable ? this.#conversion.convert(this.#edit(value, path, slot), slot.type, at) : value);
  }

  /**
   * A value that is refused does not stop the others, and all refusals are thrown at the end. A path that leads nowhere
   * is thrown at once, unless `ignoreUnknown` or, for one through null, `ignoreInvalid` says to pass over it.
   */
  setPropertyValues(values: Readonly<Record<string, unknown>>): void;
  setPropertyValues(
    values: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>,
    ignoreUnknown?: boolean,
    ignoreInvalid?: boolean,
  ): void;
  setPropertyValues(values: object, ignoreUnknown = false, ignoreInvalid = false): void {
    const refusals = new Map<string, unknown>();
    for (const [path, value] of values instanceof Map ? (values as Map<string, unknown>) : Object.entries(values)) {
      try {
        this.setPropertyValue(path, value);
      } catch (thrown) {
        const code = thrown instanceof BeansError ? thrown.code : undefined;
        const isUnknown = code === 'unknown-property' || code === 'inaccessible-property';
        if (!isUnknown && code !== 'invalid-property-path') refusals.set(path, thrown);
        else if (!(isUnknown ? ignoreUnknown : ignoreInvalid)) throw thrown;
      }
    }
    const [cause] = refusals.values();
    if (refusals.size === 1) throw cause;
    if (refusals.size > 1) throw new BeansError([...refusals].flatMap(refusalOf), { cause });
  }

  /** Converts as for a property of the type, so with the editors. */
  convertIfNecessary(value: unknown, target: TypeSpec): unknown {
    const type = toType(target, 'the target of a conversion');
    return this.#conversion.convert(this.#editors.edit(value, type, [], this.#reflector), type);
  }

  /** The class of the property's values. Null if there is no such property, or its type has no class. */
  getPropertyType(path: string): Class | null {
    return this.getPropertyTypeDescriptor(path)?.getType() ?? null;
  }

  getPropertyTypeDescriptor(path: string): TypeDescriptor | null {
    const slot = this.#slotIfAny(path);
    return slot ? new TypeDescriptor(this.#shownType(slot), this.#reflector) : null;
  }

  isReadableProperty(path: string): boolean {
    return this.#slotIfAny(path)?.isReadable ?? false;
  }

  isWritableProperty(path: string): boolean {
    return this.#slotIfAny(path)?.isWritable ?? false;
  }

  /** @internal Undefined if there is no such property. */
  typeAt(path: string): Type | undefined {
    return this.#slotIfAny(path)?.type;
  }

  /** @internal */
  slotAt(path: string): PropertySlot {
    const options = {
      reflector: this.#reflector,
      conversion: this.#conversion,
      grows: this.#grows,
      limit: this.#growthLimit,
    };
    return slotAt(this.#bean, parsePropertyPath(path), options);
  }

  #slotIfAny(path: string): PropertySlot | undefined {
    if (typeof path !== 'string') throw failure('invalid-argument', undefined, { message: 'a path must be text' });
    try {
      return this.slotAt(path);
    } catch (thrown) {
      if (thrown instanceof BeansError) return undefined;
      throw thrown;
    }
  }

  /** Where nothing is declared, what the slot holds now tells its type. */
  #shownType({ type, current }: PropertySlot): Type {
    if (!isOpen(type)) return type;
    return current === undefined || current === null ? UNKNOWN : this.#reflector.typeOfValue(current);
  }

  #edit(value: unknown, path: string, slot: PropertySlot): unknown {
    if (this.#editors.isEmpty) return value;
    const [type, steps] = [this.#shownType(slot), parsePropertyPath(path)];
    if (this.#showsOldValue && slot.isReadable) {
      this.#editors.find(type, steps, this.#reflector)?.setValue?.(oldValueOf(slot));
    }
    return this.#editors.edit(value, type, steps, this.#reflector);
  }
}

function oldValueOf(slot: PropertySlot): unknown {
  try {
    return slot.get();
  } catch {
    // A getter may refuse to answer until the property has been set.
    return null;
  }
}

function refusalOf([path, thrown]: [string, unknown]): Diagnostic[] {
  const faults =
    thrown instanceof BeansError
      ? thrown.diagnostics
      : [error('type-mismatch', undefined, { message: messageOf(thrown) })];
  return faults.map((fault) => ({ ...fault, message: `property "${path}": ${fault.message}`, subject: path }));
}
