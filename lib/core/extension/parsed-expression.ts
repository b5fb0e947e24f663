import { BeansError, diagnosticsAt } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { evaluateTemplate } from '../expression/evaluate.js';
import { namesIn, parseTemplate, type Template } from '../expression/template.js';
import type { BeanFactory } from '../factory/bean-factory.js';
import { expressionHost } from '../factory/create/evaluate-expression.js';

/** An expression that an extension evaluates as the application runs. It is written without `#{` and `}`. */
export class ParsedExpression {
  /** Each `#name` that it reads. */
  readonly variables: readonly string[];
  readonly #template: Template;
  readonly #classes: readonly string[];
  readonly #at: Place | undefined;

  /** Throws `invalid-expression`, at the place given. */
  constructor(text: string, at?: Place) {
    this.#at = at;
    this.#template = this.#placed(() => parseTemplate(`#{${text}}`));
    ({ variables: this.variables, classes: this.#classes } = namesIn(this.#template));
  }

  /** Imports the classes that it names. Gives a promise only if there is something to wait for. */
  loadClasses({ classes }: BeanFactory): Promise<unknown> | undefined {
    const loading = this.#classes.flatMap((name) => classes.load(name, this.#at?.source.file) ?? []);
    return loading.length > 0 ? Promise.all(loading) : undefined;
  }

  /** A bare name, or one after `#root`, is a property of `root`, or else a bean. Throws `expression-failed`. */
  evaluate(
    factory: BeanFactory,
    variables: Readonly<Record<string, unknown>>,
    root: Readonly<Record<string, unknown>> = {},
  ): unknown {
    const host = expressionHost(factory.state.linker, this.#at, root);
    const containsBean = (name: string): boolean => !Object.hasOwn(root, name) && host.containsBean(name);
    const variable = (name: string): unknown => (Object.hasOwn(variables, name) ? variables[name] : undefined);
    return this.#placed(() => {
      const evaluation = evaluateTemplate(this.#template, { ...host, containsBean, variable }, false);
      let step = evaluation.next();
      while (!step.done) step = evaluation.next(factory.getBean(step.value));
      return step.value;
    });
  }

  #placed<T>(work: () => T): T {
    try {
      return work();
    } catch (thrown) {
      throw new BeansError(diagnosticsAt(thrown, this.#at), { cause: (thrown as Error).cause });
    }
  }
}
