import {
  BeanCalls,
  BeansError,
  ClassInspector,
  ContextControl,
  DefinitionEditor,
  failure,
  messageOf,
  oneOf,
  placed,
  type Annotation,
  type ApplicationContext,
  type Class,
  type ConditionContext,
  type Diagnostic,
  type Place,
} from '../../extension.js';
import type { AnnotatedElement } from './options.js';

/** What the readers of decorators share during one refresh: the container's services, and the faults so far. */
export class Reading {
  readonly context: ConditionContext;
  readonly classes: ClassInspector;
  readonly definitions: DefinitionEditor;
  readonly calls: BeanCalls;
  readonly control: ContextControl;
  readonly #faults: Diagnostic[] = [];
  #cause: unknown;

  constructor(application: ApplicationContext) {
    const { registry, environment, resourceLoader, beanFactory } = application;
    this.context = { registry, environment, resourceLoader, classes: beanFactory.classes, beanFactory };
    this.classes = new ClassInspector(beanFactory);
    this.definitions = new DefinitionEditor(application);
    this.calls = new BeanCalls(application);
    this.control = new ContextControl(application);
  }

  element(type: Class, annotations: readonly Annotation[], beanName?: string, method?: string): AnnotatedElement {
    const at = this.classes.placeOf(type, method);
    return {
      class: type,
      method,
      beanName,
      annotations,
      at,
      getAnnotation: (each) => oneOf(annotations, each),
    };
  }

  /** Keeps a failure for later, so that all independent ones are reported at once. `what` may run the user's code. */
  async attempt<T>(what: string, at: Place | undefined, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (thrown) {
      const fault =
        thrown instanceof BeansError
          ? thrown
          : failure('handler-failed', at, { message: `${what} failed: ${messageOf(thrown)}` }, { cause: thrown });
      this.#cause ??= fault.cause;
      this.report(...fault.diagnostics.map((each) => placed(each, at)));
      return undefined;
    }
  }

  report(...faults: Diagnostic[]): void {
    this.#faults.push(...faults);
  }

  throwIfFaulty(): void {
    if (this.#faults.length > 0) throw new BeansError(this.#faults, this.#cause ? { cause: this.#cause } : {});
  }
}
