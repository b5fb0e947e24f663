import { UNKNOWN, type Type } from '../classes/types/type.js';
import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import { Evaluation, type Evaluating, type ExpressionHost } from './evaluation.js';
import { Fault } from './fault.js';
import { itemsOf } from './java/collections.js';
import { isNumeric, plain } from './java/numbers.js';
import { convertedText, javaText } from './java/text.js';
import { pointInto, quoteAround } from './pointing.js';
import type { Template } from './syntax.js';

export type { ExpressionHost } from './evaluation.js';

/**
 * Yields the name of each bean that it needs and is resumed with the bean, so that the factory can build it on its own
 * stack, waiting if need be. Throws `expression-failed`, with no place.
 */
export function* evaluateTemplate(
  template: Template,
  host: ExpressionHost,
  isSecret: boolean,
  wanted: Type = UNKNOWN,
): Evaluating {
  const evaluation = new Evaluation(host);
  try {
    let text = '';
    for (const part of template.parts) {
      const value = typeof part === 'string' ? part : yield* evaluation.evaluate(part);
      if (template.parts.length === 1) return asWanted(value, wanted);
      if (value !== null) text += convertedText(value);
    }
    return text;
  } catch (thrown) {
    if (isSecret) throw secretFailure(evaluation.at, thrown);
    throw thrown instanceof BeansError ? thrown : evaluationFailure(template.text, evaluation.at, thrown);
  }
}

/** Once a number has left the expression, nothing tells 1.0 from 1. So where text is wanted, it is printed here. */
function asWanted(value: unknown, wanted: Type): unknown {
  if (wanted.kind === 'string' && !wanted.isInferred && isNumeric(value)) return javaText(value);
  const element = wanted.kind === 'array' || wanted.kind === 'set' ? wanted.element : undefined;
  if (element?.kind !== 'string' || !Array.isArray(value) || !value.some(isNumeric)) return plain(value);
  return itemsOf(value).map((item) => asWanted(item, element));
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
