import type { Class } from '../../definitions/document.js';
import { describeType } from '../types/describe-type.js';
import type { Reflector } from '../reflection/reflector.js';
import type { Type } from '../types/type.js';

const CLASSES_BY_KIND: Readonly<Partial<Record<Type['kind'], unknown>>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
  array: Array,
  set: Set,
  map: Map,
  record: Object,
  any: Object,
  function: Function,
  constructor: Function,
};

/** A type as a generic converter is told of it. */
export class TypeDescriptor {
  readonly #type: Type;
  readonly #reflector: Reflector;

  /** @internal */
  constructor(type: Type, reflector: Reflector) {
    this.#type = type;
    this.#reflector = reflector;
  }

  /** The class of its values, such as `String` or `Array`. An interface, an enum and a union have none. */
  getType(): Class | undefined {
    return (CLASSES_BY_KIND[this.#type.kind] as Class | undefined) ?? this.#reflector.classOf(this.#type);
  }

  /** As TypeScript would write it. */
  getName(): string {
    return describeType(this.#type);
  }

  getElementTypeDescriptor(): TypeDescriptor | undefined {
    return 'element' in this.#type ? new TypeDescriptor(this.#type.element, this.#reflector) : undefined;
  }

  getMapKeyTypeDescriptor(): TypeDescriptor | undefined {
    return this.#type.kind === 'map' ? new TypeDescriptor(this.#type.key, this.#reflector) : undefined;
  }

  getMapValueTypeDescriptor(): TypeDescriptor | undefined {
    const type = this.#type;
    return type.kind === 'map' || type.kind === 'record' ? new TypeDescriptor(type.value, this.#reflector) : undefined;
  }
}
