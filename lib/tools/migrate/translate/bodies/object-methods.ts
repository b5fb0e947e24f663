// The methods that every object, array or enum has without declaring them.
import type { ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { ANY, BOOLEAN, isSubtype, lineageOf, named, NULL } from '../model/types.js';
import { classValue, helper, mark, HELPERS } from '../write/text.js';
import { canCompare, isKey, nonNull, printed, valueAs } from './conversions.js';
import { binary, primary } from './precedence.js';
import type { TypedCode, BodyScope } from './scope.js';

/** Undefined if the call is none of them. `receiver` is absent where the call is on a class. */
export function objectMethod(
  node: Syntax,
  type: ResolvedType,
  receiver: TypedCode | undefined,
  scope: BodyScope,
): TypedCode | undefined {
  const [argument, another] = node.get('arguments')!.parts;
  const call = `${node.get('name')!.text}/${another ? 2 : argument ? 1 : 0}`;
  if (type.model?.java.kind === 'enum') {
    const holder = classValue(type.model);
    const constants = type.model.fields.filter(({ value }) => value?.type === 'enum_constant');
    if (call === 'values/0' || call === 'valueOf/1') for (const each of constants) scope.uses.add(each);
    if (call === 'values/0') return { code: `${holder}.values()`, type: named('[]', type) };
    if (call === 'valueOf/1')
      return { code: `${holder}.valueOf(${valueAs(argument!, scope.type('String'), scope)})`, type };
  }
  if (!receiver || receiver.code === 'super') return undefined;
  const isOurs = lineageOf(type).some(({ model }) => model) || type.name === 'Object';
  switch (call) {
    case 'toString/0': {
      const sure = { ...receiver, code: nonNull(receiver), isNeverNull: true };
      const code = type.name === 'StringBuilder' ? `${primary(receiver.code)}.toString()` : printed(sure, node, scope);
      return { code, type: scope.type('String'), isNeverNull: true };
    }
    case 'getClass/0':
      return isOurs ? { code: helper('classOf', receiver.code), type: scope.type('Class', ANY) } : undefined;
    case 'clone/0':
      return type.name === '[]' ? { code: `[...${receiver.code}]`, type } : undefined;
    case 'equals/1':
      return equality(receiver, scope.expression(argument!), node, scope);
    default:
      return undefined;
  }
}

function equality(receiver: TypedCode, other: TypedCode, node: Syntax, scope: BodyScope): TypedCode | undefined {
  const [own, given] = [receiver.type, scope.program.library.boxed(other.type)];
  // An Integer never equals a Long, nor a UUID its text, though they are the same here.
  const isVague = (type: ResolvedType): boolean => type.name === 'Object' || type === ANY;
  const isSure = given === NULL || own.name === given.name || own.model !== undefined || given.model !== undefined;
  const isText = [own, given].some(isVague) && [own, given].some(({ name }) => name === 'String' || name === 'Boolean');
  if (!isSure && !isText) {
    return isKey(own) ? scope.refuse(node, 'it compares values of different types by equals') : undefined;
  }
  if (isKey(own) || isText) {
    const right = isSubtype(own, given) || isSubtype(given, own) ? other.code : `(${other.code} as unknown)`;
    return { code: binary(nonNull(receiver), '===', right), type: BOOLEAN };
  }
  return canCompare(own)
    ? { code: `${mark(HELPERS, 'equals')}(${nonNull(receiver)}, ${other.code})`, type: BOOLEAN }
    : undefined;
}
