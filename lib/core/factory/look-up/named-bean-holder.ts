export class NamedBeanHolder<T = unknown> {
  readonly beanName: string;
  readonly beanInstance: T;

  /** @internal */
  constructor(beanName: string, beanInstance: T) {
    this.beanName = beanName;
    this.beanInstance = beanInstance;
  }

  getBeanName(): string {
    return this.beanName;
  }

  getBeanInstance(): T {
    return this.beanInstance;
  }
}
