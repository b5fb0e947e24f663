// `class="#{…}"`. Every bean's type must be known before the first is built, so these are evaluated ahead of all others.
import type { Definition, Value } from '../../definitions/definition.js';
import type { Class } from '../../definitions/document.js';
import { mapChildren, mapValues } from '../../definitions/walk.js';
import { diagnosticsOf, failure, throwIfErrors } from '../../diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { evaluateTemplate } from '../../expression/evaluate.js';
import { hasExpression, parseTemplate } from '../../expression/template.js';
import { expressionHost } from '../../factory/create/evaluate-expression.js';
import { builtSingleton } from '../../factory/look-up/obtain.js';
import type { FactoryState } from '../../factory/factory-state.js';

/** Puts the class that each expression gives in its place. The failures are thrown together at the end. */
export function computeClassNames(state: FactoryState): void {
  const { registry } = state.linker.catalog;
  const faults: Diagnostic[] = [];

  function inDefinition(written: Definition): Definition {
    const definition = mapValues(written, inValue);
    const { class: named, places } = definition;
    if (typeof named !== 'string' || !hasExpression(named) || registry.isUnresolved(named)) return definition;
    const at = places.class ?? definition.at;
    try {
      return { ...definition, class: classGivenBy(named, at, state) };
    } catch (thrown) {
      faults.push(...diagnosticsOf(thrown).map((each) => placed(each, at)));
      return definition;
    }
  }

  function inValue(value: Value): Value {
    if (value.kind !== 'bean') return mapChildren(value, inValue);
    const definition = inDefinition(value.definition);
    return definition === value.definition ? value : { ...value, definition };
  }

  for (const name of registry.getBeanDefinitionNames()) {
    const written = registry.definition(name)!;
    const computed = inDefinition(written);
    if (computed !== written) registry.replace(name, computed);
  }
  throwIfErrors(faults);
}

function classGivenBy(text: string, at: Place | undefined, state: FactoryState): Class | string {
  const evaluation = evaluateTemplate(
    parseTemplate(text, state.linker.limits),
    expressionHost(state.linker, at),
    false,
  );
  let step = evaluation.next();
  while (!step.done) step = evaluation.next(existingBean(step.value, at, state));
  if (typeof step.value === 'string' || typeof step.value === 'function') return step.value as Class | string;
  throw failure('expression-failed', at, { message: `${text} gives neither a class nor the name of one` });
}

function existingBean(name: string, at: Place | undefined, state: FactoryState): unknown {
  const bean = builtSingleton(state, name);
  if (bean !== undefined) return bean;
  throw failure('expression-failed', at, {
    message: `a class name is needed before "${name}" is built, so it cannot come from that bean`,
    subject: name,
    hint: 'take it from a placeholder, environment, systemProperties or systemEnvironment',
  });
}
