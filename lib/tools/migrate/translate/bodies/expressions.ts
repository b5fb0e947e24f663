import type { ResolvedType } from '../model/model.js';
import { withDimensions } from '../model/program.js';
import type { Syntax } from '../model/syntax.js';
import {
  BOOLEAN,
  INT,
  isForeign,
  isPrimitive,
  isSubtype,
  named,
  NULL,
  primitiveOf,
  shortName,
} from '../model/types.js';
import { classValue, defaultOf, helper, HELPERS, mark, NULL_VALUE, withMarks, writeType } from '../write/text.js';
import { methodInvocation, objectCreation } from './calls.js';
import { castNumber, convert, isException, unboxed, valueAs } from './conversions.js';
import { lambda } from './lambdas.js';
import { fractionLiteral, integerLiteral, textLiteral } from './literals.js';
import { fieldAccess, identifier, requirePure, thisOf } from './names.js';
import { binaryExpression, operate, ternaryExpression, unaryExpression } from './operators.js';
import { binary, primary } from './precedence.js';
import type { TypedCode, BodyScope } from './scope.js';
import { switchExpression } from './switches.js';

type ExpressionRule = (node: Syntax, scope: BodyScope, expected?: ResolvedType) => TypedCode;

const RULES: Readonly<Record<string, ExpressionRule>> = {
  decimal_integer_literal: integerLiteral,
  hex_integer_literal: integerLiteral,
  octal_integer_literal: integerLiteral,
  binary_integer_literal: integerLiteral,
  decimal_floating_point_literal: fractionLiteral,
  string_literal: textLiteral,
  character_literal: textLiteral,
  true: () => ({ code: 'true', type: BOOLEAN }),
  false: () => ({ code: 'false', type: BOOLEAN }),
  null_literal: () => ({ code: NULL_VALUE, type: NULL }),
  class_literal: classLiteral,
  this: thisOf,
  identifier,
  field_access: fieldAccess,
  parenthesized_expression: (node, scope, expected) => scope.expression(node.parts[0]!, expected),
  binary_expression: binaryExpression,
  unary_expression: unaryExpression,
  ternary_expression: ternaryExpression,
  assignment_expression: assignment,
  update_expression: update,
  cast_expression: cast,
  instanceof_expression: instanceTest,
  method_invocation: methodInvocation,
  object_creation_expression: objectCreation,
  lambda_expression: (node, scope, expected) => lambda(node, expected, scope),
  method_reference: (node, scope, expected) => lambda(node, expected, scope),
  switch_expression: switchExpression,
  array_access: arrayAccess,
  array_creation_expression: arrayCreation,
  array_initializer: (node, scope, expected) => arrayOf(node, expected!, scope),
};

const COLUMN_TYPES: Readonly<Record<string, string>> = {
  String: 'String',
  Integer: 'Number',
  Long: 'Number',
  Boolean: 'Boolean',
};

export function translateExpression(node: Syntax, scope: BodyScope, expected?: ResolvedType): TypedCode {
  return RULES[node.type]?.(node, scope, expected) ?? refuseSyntax(node, scope);
}

export function refuseSyntax(node: Syntax, scope: BodyScope): never {
  return scope.refuse(
    node,
    node.type === 'ERROR' ? 'it could not be parsed' : `it has a ${node.type.replaceAll('_', ' ')}`,
  );
}

function classLiteral(node: Syntax, scope: BodyScope): TypedCode {
  const type = scope.typeOf(node.parts[0]!);
  if (type.library && COLUMN_TYPES[type.name])
    return { code: COLUMN_TYPES[type.name]!, type: scope.type('Column', type) };
  if (!type.model) return scope.refuseMember(node, type, 'class');
  if (type.model.java.kind === 'interface') scope.refuse(node, 'it needs an interface at run time');
  const code = classValue(type.model);
  const result = scope.type('Class', type);
  return {
    code: type.model.java.modifiers.has('abstract') ? `${code} as unknown as ${writeType(result)}` : code,
    type: result,
  };
}

function arrayAccess(node: Syntax, scope: BodyScope): TypedCode {
  const array = scope.expression(node.get('array')!);
  if (array.type.name !== '[]') scope.refuseMember(node, array.type, '');
  return { code: helper('at', array.code, valueAs(node.get('index')!, INT, scope)), type: array.type.args[0]! };
}

function arrayOf(node: Syntax, type: ResolvedType, scope: BodyScope): TypedCode {
  return {
    code: `[${node.parts.map((each) => valueAs(each, type.args[0]!, scope)).join(', ')}]`,
    type,
    isNeverNull: true,
  };
}

function arrayCreation(node: Syntax, scope: BodyScope): TypedCode {
  const [size, another] = node.ofType('dimensions_expr');
  const item = withDimensions(scope.typeOf(node.get('type')!), node.ofType('dimensions')[0]);
  if (!size) return arrayOf(node.get('value')!, item, scope);
  if (another) scope.refuse(node, 'it makes an array of several dimensions');
  const length = valueAs(size.parts[0]!, INT, scope);
  return {
    code: length === '0' ? '[]' : `new Array<${writeType(item)}>(${length}).fill(${defaultOf(item)})`,
    type: named('[]', item),
  };
}

function store(target: Syntax, code: string, scope: BodyScope): string {
  if (target.type === 'parenthesized_expression') return store(target.parts[0]!, code, scope);
  if (target.type !== 'array_access') return `${scope.expression(target).code} = ${code}`;
  return helper('setAt', scope.expression(target.get('array')!).code, valueAs(target.get('index')!, INT, scope), code);
}

/** `target = (type) (target operator operand)`, which is what Java's compound forms mean. */
function change(target: Syntax, operator: string, operand: TypedCode, scope: BodyScope): TypedCode {
  requirePure(target, scope);
  const current = scope.expression(target);
  const { type } = current;
  const result = operate(current, operator, operand, target, scope);
  const primitive = primitiveOf(type);
  const code = primitive ? castNumber(result, primitive, target, scope) : result.code;
  const start = `\`\${${current.code}}`;
  const isAppended = !primitive && target.type !== 'array_access' && code.startsWith(start);
  return { code: isAppended ? `${current.code} += \`${code.slice(start.length)}` : store(target, code, scope), type };
}

function assignment(node: Syntax, scope: BodyScope): TypedCode {
  const [left, right] = [node.get('left')!, node.get('right')!];
  if (node.operator !== '=') return change(left, node.operator.slice(0, -1), scope.expression(right), scope);
  const count = scope.uses.size;
  const { type, code } = scope.expression(left);
  if (left.type !== 'array_access') {
    // A field that is assigned is not read, so it does not matter whether its first value was translated.
    if (scope.uses.size > count && !scope.local(left.text)) scope.uses.delete([...scope.uses].at(-1)!);
    return { code: `${code} = ${valueAs(right, type, scope)}`, type };
  }
  return { code: store(left, valueAs(right, type, scope), scope), type };
}

function update(node: Syntax, scope: BodyScope): TypedCode {
  const target = node.parts[0]!;
  const one = { code: '1', type: INT, value: 1 };
  const changed = change(target, node.operator[0]!, one, scope);
  if (target.start > node.start) return changed;
  const primitive = primitiveOf(changed.type)!;
  if (primitive === 'double' || primitive === 'float') {
    return primitive === 'double' && /^(identifier|field_access)$/.test(target.type) && isPrimitive(changed.type)
      ? { code: scope.expression(target).code + node.operator, type: changed.type }
      : scope.refuse(node, 'it counts with a fraction');
  }
  const before = operate(changed, node.operator === '++' ? '-' : '+', one, node, scope);
  return { code: castNumber(before, primitive, node, scope), type: changed.type, statement: changed.code };
}

function cast(node: Syntax, scope: BodyScope): TypedCode {
  const type = scope.typeOf(node.get('type')!);
  const value = scope.expression(node.get('value')!, type);
  if (isPrimitive(type)) return { code: castNumber(unboxed(value, node, scope), type.name, node, scope), type };
  if (isSubtype(scope.program.library.boxed(value.type), type)) {
    const code = convert(value, type, node, scope);
    const isAlike = value.type.args.length === 0 || writeType(value.type) === writeType(type);
    return { code: isAlike ? code : `${primary(code)} as unknown as ${writeType(type)}`, type };
  }
  if (type.model && type.model.java.kind !== 'interface')
    return { code: helper('cast', value.code, classValue(type.model)), type };
  if (type.name === 'String') return { code: helper('castToString', value.code), type };
  // What cannot be checked at run time is taken on trust, as Java does with a type variable.
  if (!type.model && !type.bound && !isForeign(type) && !/^(List|Map|Set|Boolean|Integer|Long|\[])$/.test(type.name)) {
    scope.refuse(node, `it casts to ${shortName(type)}`);
  }
  if (isForeign(value.type) && !type.model && !isForeign(type)) scope.refuseMember(node, value.type, '');
  return {
    code: `${primary(value.code)} as ${value.type.name === 'Object' ? '' : 'unknown as '}${writeType(type)}`,
    type,
  };
}

/** The test for a value being of a type, where JavaScript can tell. */
export function isInstanceCode(code: string, type: ResolvedType, node: Syntax, scope: BodyScope): string {
  if (type.name === 'String') return `typeof ${primary(code)} === 'string'`;
  if (type.name === 'Boolean') return `typeof ${primary(code)} === 'boolean'`;
  if (/^(Throwable|Exception|RuntimeException)$/.test(type.name))
    return helper(type.name === 'RuntimeException' ? 'isUnchecked' : 'isException', code);
  if (type.model?.java.kind === 'interface') scope.refuse(node, 'it needs an interface at run time');
  // JavaScript throws its own errors for these two, and casts to an interface are not checked.
  const isKnown =
    isException(type) && type.library?.written !== 'unknown' && !/^(NullPointer|ClassCast)Exception$/.test(type.name);
  if (!type.model && !isKnown)
    return isForeign(type)
      ? scope.refuseMember(node, type, '')
      : scope.refuse(node, `it tests for a ${shortName(type)}`);
  return binary(code, 'instanceof', type.model ? classValue(type.model) : withMarks(type.library!.written));
}

function instanceTest(node: Syntax, scope: BodyScope): TypedCode {
  const left = node.get('left')!;
  const written = node.get('right') ?? refuseSyntax(node.parts.at(-1)!, scope);
  const [value, type, name] = [scope.expression(left), scope.typeOf(written), node.get('name')];
  if (name) {
    const isFixed =
      left.type === 'identifier' &&
      scope.local(left.text) &&
      !isAssigned(left.text, scope) &&
      !isAssigned(name.text, scope);
    const isOnce =
      scope.member.node!.text.split(new RegExp(`instanceof\\s+[\\w.<>?]+\\s+${name.text.replaceAll('$', '\\$')}\\b`))
        .length === 2;
    const hidesField = scope.owner.fields.some(({ javaName }) => javaName === name.text);
    if (!isFixed || hidesField || !isOnce) scope.refuse(node, 'it binds a pattern to what may change');
    scope.declare(name.text, type, `(${value.code} as ${value.type.bound ? 'unknown as ' : ''}${writeType(type)})`);
  }
  // The helper keeps TypeScript from narrowing a class to nothing where two classes have the same shape.
  const isPlain = !type.model || type.model.java.kind === 'interface' || value.type.name === 'Object';
  const code = isPlain
    ? isInstanceCode(value.code, type, node, scope)
    : `${mark(HELPERS, 'isInstance')}(${classValue(type.model)}, ${value.code})`;
  return { code, type: BOOLEAN };
}

export function isAssigned(name: string, scope: BodyScope, within = scope.member.node): boolean {
  const changes = ({ type, parts }: Syntax): boolean =>
    (type === 'assignment_expression' || type === 'update_expression') && parts[0]!.text.replace(/[()]/g, '') === name;
  return within?.has(changes) ?? false;
}
