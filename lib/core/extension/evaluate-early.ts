import { failure } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { evaluateTemplate } from '../expression/evaluate.js';
import { namesIn, parseTemplate } from '../expression/template.js';
import { expressionHost } from '../factory/create/evaluate-expression.js';
import type { FactoryState } from '../factory/factory-state.js';
import { builtSingleton } from '../factory/look-up/obtain.js';

/** Evaluates a condition while the definitions are incomplete, so it may name only the beans that exist already. */
export async function evaluateEarly(
  text: string,
  isSecret: boolean,
  at: Place | undefined,
  state: FactoryState,
): Promise<unknown> {
  const { linker } = state;
  const template = parseTemplate(text, linker.limits);
  for (const name of namesIn(template).classes) await linker.classes.load(name, at?.source.file);
  const evaluation = evaluateTemplate(template, expressionHost(linker, at), isSecret);
  let step = evaluation.next();
  while (!step.done) {
    const bean = builtSingleton(state, step.value);
    if (bean === undefined) {
      throw failure('expression-failed', at, {
        message: `a condition is decided before "${step.value}" is built, so it cannot use that bean`,
        subject: step.value,
        hint: 'take the value from a placeholder, environment, systemProperties or systemEnvironment',
      });
    }
    step = evaluation.next(bean);
  }
  return step.value;
}
