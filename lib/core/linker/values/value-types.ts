import { describeType } from '../../classes/types/describe-type.js';
import { ANY, FUNCTION, STRING, UNKNOWN, type Type } from '../../classes/types/type.js';
import type { Value } from '../../definitions/definition.js';
import { textToRead } from '../../definitions/literal-text.js';
import type { Place } from '../../diagnostics/source.js';
import { hasExpression } from '../../expression/template.js';
import type { Linking } from '../linking.js';
import { typeOfGiven } from '../catalog/predict-types.js';

/** The type that a value has before any conversion. */
export function typeOfValue(value: Value, linking: Linking): Type {
  const { catalog, reflector } = linking.environment;
  switch (value.kind) {
    case 'text':
      return hasExpression(textToRead(value)) ? UNKNOWN : STRING;
    case 'idref':
      return STRING;
    case 'constant':
      return reflector.typeOfValue(value.value);
    case 'typed':
      return namedType(value.type, value.at, linking) ?? UNKNOWN;
    case 'export':
      return typeOfGiven(value, linking.environment);
    case 'ref':
      if (value.method) return FUNCTION;
      return (value.toParent ? catalog.parent : catalog)?.typeOf(value.name) ?? UNKNOWN;
    case 'bean': {
      const { instance, product } = catalog.typesOfInner(value.definition);
      return product ?? instance;
    }
    case 'list':
      return { kind: 'array', element: ANY };
    case 'set':
      return { kind: 'set', element: ANY };
    case 'map':
      return { kind: 'map', key: ANY, value: ANY };
    case 'props':
    case 'object':
      return { kind: 'record', value: ANY };
    case 'autowired':
    case 'element':
      return UNKNOWN;
  }
}

export function namedType(name: string, at: Place | undefined, { environment }: Linking): Type | undefined {
  return environment.classes.findType(name, at?.source.file);
}

/** An interface or an enum cannot be looked up at run time, but a target may be declared with it. */
export function isNamed(type: Type, name: string): boolean {
  if (type.kind === 'union') return type.members.some((member) => isNamed(member, name));
  const simpleName = type.kind === 'declared' || type.kind === 'enum' ? type.name : describeType(type);
  return simpleName === name.split(/[.$#]/).at(-1);
}
