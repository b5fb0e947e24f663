import { describeType } from '../../lib/core/classes/types/describe-type.js';

/** The parameter list, as in `(host: string, port?: number)`. */
export function describeSignature({ parameters }) {
  const described = parameters.map(({ name = '{…}', type, isOptional, isRest }) => {
    const label = isRest ? `...${name}` : `${name}${isOptional ? '?' : ''}`;
    if (type.kind === 'unknown') return label;
    return `${label}: ${describeType(isRest ? { kind: 'array', element: type } : type)}`;
  });
  return `(${described.join(', ')})`;
}
