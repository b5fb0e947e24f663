export type LoadResult = { readonly exports: object } | { readonly cause: unknown };

/** A module that is loaded once, whichever way comes first. */
export class LazyModule {
  readonly #importIt: () => Promise<object>;
  readonly #requireIt: () => object;
  #outcome: LoadResult | undefined;
  #pending: Promise<void> | undefined;

  constructor(importIt: () => Promise<object>, requireIt: () => object) {
    this.#importIt = importIt;
    this.#requireIt = requireIt;
  }

  static of(exports: object): LazyModule {
    const module = new LazyModule(
      () => Promise.resolve(exports),
      () => exports,
    );
    module.now();
    return module;
  }

  /** Undefined once there is an outcome. It never rejects. */
  load(): Promise<void> | undefined {
    if (this.#outcome) return undefined;
    return (this.#pending ??= this.#importIt().then(
      (exports) => void (this.#outcome ??= { exports }),
      (cause: unknown) => void (this.#outcome ??= { cause }),
    ));
  }

  /** A failure here is not kept, since `load` can do what `require` cannot. */
  now(): LoadResult {
    try {
      return (this.#outcome ??= { exports: this.#requireIt() });
    } catch (cause) {
      return { cause };
    }
  }
}
