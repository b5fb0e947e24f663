const BRAND = Symbol.for('beanwire.ApplicationEvent');

/** Marks events that plain Spring does not have. A listener that states no type was not written to expect them. */
export const NEEDS_ASKING_FOR = Symbol.for('beanwire.needsAskingFor');

export class ApplicationEvent<Source = unknown> {
  readonly source: Source;
  /** Milliseconds since 1970. */
  readonly timestamp: number = Date.now();

  constructor(source: Source) {
    this.source = source;
  }

  static {
    Object.defineProperty(this.prototype, BRAND, { value: true });
  }
}

/** What `publishEvent` wraps any other value in. */
export class PayloadApplicationEvent<T = unknown> extends ApplicationEvent {
  readonly payload: T;

  constructor(source: unknown, payload: T) {
    super(source);
    this.payload = payload;
  }
}

/** By a brand, since a CommonJS project under tsx holds two copies of this library. */
export function isApplicationEvent(value: unknown): value is ApplicationEvent {
  return typeof value === 'object' && value !== null && BRAND in value;
}
