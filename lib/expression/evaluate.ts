import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import { Evaluation, type Evaluating, type ExpressionHost } from './evaluation.js';
import { Fault } from './fault.js';
import { plain } from './java/numbers.js';
import { convertedText } from './java/text.js';
import { pointInto, quoteAround } from './pointing.js';
import type { Template } from './syntax.js';

export type { ExpressionHost } from './evaluation.js';

/**
 * Yields the name of each bean that it needs and is resumed with the bean, so that the factory can build it on its own
 * stack, waiting if need be. Throws `expression-failed`, with no place.
 */
export function* evaluateTemplate(template: Template, host: ExpressionHost, isSecret: boolean): Evaluating {
  const evaluation = new Evaluation(host);
  try {
    let text = '';
    for (const part of template.parts) {
      const value = typeof part === 'string' ? part : yield* evaluation.evaluate(part);
      if (template.parts.length === 1) return plain(value);
      if (value !== null) text += convertedText(value);
    }
    return text;
  } catch (thrown) {
    if (isSecret) throw secretFailure(evaluation.at, thrown);
    throw thrown instanceof BeansError ? thrown : evaluationFailure(template.text, evaluation.at, thrown);
  }
}

function evaluationFailure(text: string, at: number, thrown: unknown): BeansError {
  const fault = thrown instanceof Fault ? thrown : undefined;
  const details = {
    message: `cannot evaluate ${quoteAround(text, at)}: ${messageOf(thrown)}`,
    hint: [pointInto(text, at), fault?.hint].filter(Boolean).join('; '),
    subject: fault?.subject,
  };
  return failure('expression-failed', undefined, details, fault ? undefined : { cause: thrown });
}

/** Beanwire's own reasons quote the values at hand. What the user's code throws is that code's to word. */
function secretFailure(at: number, thrown: unknown): BeansError {
  const message = `cannot evaluate this expression at character ${at + 1}`;
  if (!(thrown instanceof Fault || thrown instanceof BeansError)) {
    return failure('expression-failed', undefined, { message: `${message}: ${messageOf(thrown)}` }, { cause: thrown });
  }
  return failure('expression-failed', undefined, {
    message: `${message}; the reason is left out, since it may quote a secret`,
    hint: thrown instanceof Fault ? thrown.hint : undefined,
  });
}
