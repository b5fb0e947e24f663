import { error, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Place } from '../diagnostics/source.js';
import { explainSchemaErrors } from './schema-errors.js';
import { validateDefinition, validateDocument, type Validator } from './schema-validators.js';

/** Holds a document against schemas/beans.schema.json. One mistake gives one diagnostic. */
export function checkDocument(document: unknown, at?: Place): Diagnostic[] {
  return check(validateDocument, document, at);
}

/** Holds one definition against schemas/bean.schema.json. `at` serves where the definition has no places. */
export function checkDefinition(spec: unknown, at?: Place): Diagnostic[] {
  return check(validateDefinition, spec, at);
}

function check(validate: Validator, data: unknown, at: Place | undefined): Diagnostic[] {
  try {
    if (validate.call({ isDocument: validate === validateDocument }, data)) return [];
  } catch (thrown) {
    // Readers bound the depth of a file, so only an object made in code can exhaust the stack.
    if (!(thrown instanceof RangeError)) throw thrown;
    const hint = 'register the object as a bean of its own, and refer to it';
    return [error('invalid-definition', at, { message: 'a value contains itself, or is nested too deeply', hint })];
  }
  return explainSchemaErrors(validate.errors ?? [], data, at);
}
