import { oneOf, type Annotation } from '../../core/classes/annotations.js';
import type { Reflector } from '../../core/classes/reflector.js';
import type { Container } from '../../core/context/container.js';
import type { Class } from '../../core/definitions/document.js';
import { BeansError, failure, messageOf } from '../../core/diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Place } from '../../core/diagnostics/source.js';
import { classOf } from '../../core/linker/catalog/predict-types.js';
import { hasMethod } from '../../core/linker/catalog/roles.js';
import type { AnnotatedElement, ConditionContext } from './options.js';
import { SourcePlaces } from '../../core/classes/source-places.js';

/** What the readers of decorators share within one container: its parts, places in source files, and faults. */
export class Session {
  readonly container: Container;
  readonly context: ConditionContext;
  readonly reflector: Reflector;
  readonly #faults: Diagnostic[] = [];
  readonly #places: SourcePlaces;
  #cause: unknown;

  constructor(container: Container) {
    const { factory, registry, parts } = container;
    const { environment, resources: resourceLoader } = parts;
    this.container = container;
    this.context = { registry, environment, resourceLoader, classes: factory.classes, beanFactory: factory };
    this.reflector = factory.state.linker.reflector;
    this.#places = new SourcePlaces(this.reflector);
  }

  placeOf(type: Class, member?: string): Place | undefined {
    return this.#places.of(type, member);
  }

  element(type: Class, annotations: readonly Annotation[], beanName?: string, method?: string): AnnotatedElement {
    const at = this.placeOf(type, method);
    return { class: type, method, beanName, annotations, at, getAnnotation: (each) => oneOf(annotations, each) };
  }

  /** The class that a definition constructs. A fault in it is for the linker to report. */
  classOfBean(name: string): Class | undefined {
    const definition = this.container.factory.state.linker.catalog.definitionOf(name);
    if (!definition || definition.abstract || definition.factoryMethod) return undefined;
    try {
      const type = classOf(definition, this.context.classes)?.value;
      return typeof type === 'function' ? (type as Class) : undefined;
    } catch (thrown) {
      if (thrown instanceof BeansError) return undefined;
      throw thrown;
    }
  }

  async findClass(name: string, at: Place | undefined): Promise<Class> {
    const { classes } = this.context;
    await classes.load(name, at?.source.file);
    const { value } = classes.find(name, at?.source.file);
    if (typeof value === 'function') return value as Class;
    throw failure('not-a-class', at, { message: `"${name}" is not a class`, subject: name });
  }

  /** An instance of a class that helps to define beans and is none itself. It gets the Aware callbacks. */
  helperOf<T>(type: Class): T {
    const helper = new (type as new () => T)();
    for (const [method, value] of this.container.factory.state.awareValues) {
      if (hasMethod(helper, method)) helper[method](value());
    }
    return helper;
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
