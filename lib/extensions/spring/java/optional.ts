import { ExpressionFault, java } from '../../../extension.js';
import { methodsLike } from './twins.js';

/** A target of another type is given its content, or null. */
export class Optional {
  static readonly beanTypes = {
    methods: { ...methodsLike('of ofNullable', { value: undefined }, Optional), ...methodsLike('empty', {}, Optional) },
  };
  static readonly #EMPTY = new Optional(null);
  readonly #value: unknown;

  private constructor(value: unknown) {
    this.#value = value ?? null;
  }

  static empty(): Optional {
    return Optional.#EMPTY;
  }

  static of(value: unknown): Optional {
    if (value === null || value === undefined)
      throw new ExpressionFault('Optional.of takes no null', { hint: 'use ofNullable' });
    return new Optional(value);
  }

  static ofNullable(value: unknown): Optional {
    return value === null || value === undefined ? Optional.#EMPTY : new Optional(value);
  }

  isPresent(): boolean {
    return this.#value !== null;
  }

  isEmpty(): boolean {
    return this.#value === null;
  }

  get(): unknown {
    if (this.#value === null) throw new ExpressionFault('the Optional is empty', { hint: 'use orElse(…)' });
    return this.#value;
  }

  orElseThrow(): unknown {
    return this.get();
  }

  orElse(other: unknown): unknown {
    return this.#value ?? other;
  }

  orElseGet(supplier: () => unknown): unknown {
    return this.#value ?? supplier();
  }

  map(mapper: (value: unknown) => unknown): Optional {
    return this.isEmpty() ? this : Optional.ofNullable(mapper(this.#value));
  }

  filter(predicate: (value: unknown) => unknown): Optional {
    return this.isEmpty() || predicate(this.#value) ? this : Optional.#EMPTY;
  }

  equals(other: unknown): boolean {
    return other instanceof Optional && java.areEqual(this.#value, other.#value);
  }

  valueOf(): unknown {
    return this.#value;
  }

  toString(): string {
    return this.isEmpty() ? 'Optional.empty' : `Optional[${java.text(this.#value)}]`;
  }
}
