import { isException } from '../bodies/conversions.js';
import { spreads, type ClassModel, type MethodModel, type ResolvedType } from '../model/model.js';
import { substitute, type TypeArguments } from '../model/types.js';
import { classValue, HELPERS, mark, variableName, withMarks, writeType } from './text.js';

/** With defaults, so that a class can be named without its arguments, as a raw type is. */
export function variableList(variables: readonly ResolvedType[], bindings: TypeArguments = new Map()): string {
  const written = variables.map(({ name, bound }) => {
    const limit = writeType(substitute(bound!, bindings));
    return `${name}${limit === 'unknown' || limit === 'any' ? '' : ` extends ${limit}`} = any`;
  });
  return written.length > 0 ? `<${written.join(', ')}>` : '';
}

export function parameterList(method: MethodModel, bindings: TypeArguments = new Map(), first: string[] = []): string {
  const { java, parameters, takesAnything } = method;
  const written = java.parameters.map(({ name, isRest }, index) => {
    const type = takesAnything ? 'any' : writeType(substitute(parameters[index]!, bindings));
    return `${isRest && spreads(method) ? '...' : ''}${variableName(name)}: ${type}`;
  });
  return `(${[...first, ...written].join(', ')})`;
}

/** `bindings` are for a method that another class inherits. */
export function headOf(method: MethodModel, bindings: TypeArguments = new Map(), first: string[] = []): string {
  const result = writeType(substitute(method.returns, bindings));
  const rest = `${parameterList(method, bindings, first)}: ${method.isAsync ? `Promise<${result}>` : result}`;
  return `${method.name === 'new' ? "'new'" : method.name}${variableList(method.variables, bindings)}${rest}`;
}

/** What follows `extends`. A library's class is left out, unless it is an exception that is known. */
export function baseOf({ superclass }: ClassModel): string | undefined {
  if (superclass?.model) return classValue(superclass.model) + writeType(superclass).replace(/^[^<]*/, '');
  if (!superclass || (superclass.name !== 'Enum' && !isException(superclass))) return undefined;
  const { written } = superclass.library!;
  return written === 'unknown'
    ? mark(HELPERS, 'RuntimeException')
    : written === 'Error'
      ? mark(HELPERS, superclass.name)
      : withMarks(written);
}
