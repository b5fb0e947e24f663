// Java's operators. An int wraps as in Java. A long is a number, and a result beyond 2^53 throws.
import type { ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { BOOLEAN, INT, isPrimitive, isSubtype, named, NULL, primitiveOf, shortName } from '../model/types.js';
import { helper, literal } from '../write/text.js';
import { castNumber, convert, isException, printable, unboxed, valueAs } from './conversions.js';
import { binary, conditional, unaryOperand } from './precedence.js';
import type { TypedCode, BodyScope } from './scope.js';

export function binaryExpression(node: Syntax, scope: BodyScope): TypedCode {
  return operate(scope.expression(node.get('left')!), node.operator, scope.expression(node.get('right')!), node, scope);
}

export function operate(
  left: TypedCode,
  operator: string,
  right: TypedCode,
  node: Syntax,
  scope: BodyScope,
): TypedCode {
  if (operator === '+' && [left, right].some(({ type }) => type.name === 'String'))
    return join(left, right, node, scope);
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && !isPrimitive(left.type) && !isPrimitive(right.type))
    return identity(left, operator, right, node, scope);
  const [a, b] = [unboxed(left, node, scope), unboxed(right, node, scope)];
  const strict = isEquality ? `${operator}=` : operator;
  if (a.type.name === 'boolean') {
    const isEager = operator === '&' || operator === '|';
    if (isEager) return { code: `Boolean(Number(${a.code}) ${operator} Number(${b.code}))`, type: BOOLEAN };
    return { code: binary(a.code, operator === '^' ? '!==' : strict, b.code), type: BOOLEAN };
  }
  const isComparison = isEquality || /^[<>]=?$/.test(operator);
  if (isComparison && a.type.name === 'char' && b.type.name === 'char') {
    return { code: binary(a.code, strict, b.code), type: BOOLEAN };
  }
  const isShift = /^(<<|>>>?)$/.test(operator);
  const type = isShift ? promoted(a.type, INT) : promoted(a.type, b.type);
  const [x, y] = [castNumber(a, type.name, node, scope), castNumber(b, type.name, node, scope)];
  if (isComparison) return { code: binary(x, strict, y), type: BOOLEAN };
  const plain = binary(x, operator, y);
  if (type.name === 'double') return { code: plain, type };
  if (type.name === 'float') return { code: `Math.fround(${plain})`, type };
  const value = folded(a.value, operator, b.value, type);
  if (value !== undefined) return { code: plain, type, value };
  if (operator === '/' || operator === '%') {
    const code = helper(operator === '/' ? 'divide' : 'remainder', x, y);
    const canOverflow = type.name === 'int' && operator === '/' && !(typeof b.value === 'number' && b.value > 0);
    return { code: canOverflow ? binary(code, '|', '0') : code, type };
  }
  if (type.name === 'long') {
    if (!/^[-+*]$/.test(operator)) scope.refuse(node, 'it works on the bits of a long');
    return { code: helper('long', plain), type };
  }
  if (operator === '*') return { code: `Math.imul(${x}, ${y})`, type };
  const isStep = a.isSmall === true && typeof b.value === 'number' && Math.abs(b.value) < 2 ** 20;
  const canWrap = operator === '>>>' || ((operator === '+' || operator === '-') && !isStep);
  return { code: canWrap ? binary(plain, '|', '0') : plain, type };
}

/** The value of two literals, if JavaScript's operator gives it as it is. */
function folded(a: unknown, operator: string, b: unknown, type: ResolvedType): number | undefined {
  if (typeof a !== 'number' || typeof b !== 'number') return undefined;
  const value = operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : NaN;
  const fits = type.name === 'int' ? Object.is(value | 0, value) : Number.isSafeInteger(value) && !Object.is(value, -0);
  return fits ? value : undefined;
}

function promoted(a: ResolvedType, b: ResolvedType): ResolvedType {
  return named(['double', 'float', 'long'].find((name) => a.name === name || b.name === name) ?? 'int');
}

function join(left: TypedCode, right: TypedCode, node: Syntax, scope: BodyScope): TypedCode {
  const piece = (part: TypedCode): string => {
    if (part.template !== undefined) return part.template;
    if (typeof part.value !== 'string') return `\${${printable(part, node, scope)}}`;
    return literal(part.value)
      .slice(1, -1)
      .replace(/\\.|`|\$(?=\{|$)/g, (each) => (each === "\\'" ? "'" : each.length > 1 ? each : `\\${each}`));
  };
  const type = scope.type('String');
  if (typeof left.value === 'string' && typeof right.value === 'string') {
    return { code: `${left.code} + ${right.code}`, type, value: left.value + right.value };
  }
  const template = (piece(left) + piece(right)).replace(/(?<!\\)\\\$(?=\$\{)/g, '$');
  return { code: `\`${template}\``, type, template };
}

function identity(left: TypedCode, operator: string, right: TypedCode, node: Syntax, scope: BodyScope): TypedCode {
  if (left.type === NULL || right.type === NULL) {
    return { code: binary((left.type === NULL ? right : left).code, operator, 'null'), type: BOOLEAN };
  }
  const hasIdentity = ({ type }: TypedCode): boolean =>
    type.model !== undefined || isException(type) || /^(Class|List|Set|Map|Collection|\[])$/.test(type.name);
  if (!hasIdentity(left) && !hasIdentity(right)) {
    scope.refuse(node, `it compares two of ${shortName(left.type)} by identity`, 'it compares values by identity');
  }
  return { code: binary(left.code, `${operator}=`, right.code), type: BOOLEAN };
}

export function unaryExpression(node: Syntax, scope: BodyScope): TypedCode {
  const { operator } = node;
  const operand = unboxed(scope.expression(node.get('operand')!), node, scope);
  if (operator === '!') {
    const { code } = operand;
    return { code: `!${unaryOperand(code)}`, type: BOOLEAN };
  }
  const type = promoted(operand.type, INT);
  const code = castNumber(operand, type.name, node, scope);
  if (operator === '+') return { code, type };
  if (operator === '~') {
    if (type.name === 'long') scope.refuse(node, 'it works on the bits of a long');
    return { code: `~${unaryOperand(code)}`, type };
  }
  const negated = `-${unaryOperand(code)}`;
  if (typeof operand.value === 'number' && operand.value > 0) return { code: negated, type, value: -operand.value };
  if (type.name === 'int') return { code: binary(negated, '|', '0'), type };
  return { code: type.name === 'long' ? helper('long', negated) : negated, type };
}

export function ternaryExpression(node: Syntax, scope: BodyScope, expected?: ResolvedType): TypedCode {
  const test = valueAs(node.get('condition')!, BOOLEAN, scope);
  const yes = scope.expression(node.get('consequence')!, expected);
  const no = scope.expression(node.get('alternative')!, expected);
  const type = commonType(yes, no, expected, scope);
  return { code: conditional(test, convert(yes, type, node, scope), convert(no, type, node, scope)), type };
}

function commonType(a: TypedCode, b: TypedCode, expected: ResolvedType | undefined, scope: BodyScope): ResolvedType {
  const [first, second] = [primitiveOf(a.type), primitiveOf(b.type)];
  if (a.type.name === b.type.name) return a.type;
  if (first && first === second) return named(first);
  if (first && second && first !== 'boolean' && second !== 'boolean') {
    // With a constant int on the other side, Java keeps a narrow type, and only the compiler knows all constants.
    const narrow = [first, second].find((name) => /^(char|byte|short)$/.test(name));
    const other = narrow === first ? b : a;
    if (!narrow || /^(long|float|double)$/.test(primitiveOf(other.type)!)) return promoted(named(first), named(second));
    return scope.refuse(scope.member.node!, 'it chooses between a narrow number and an int');
  }
  const [x, y] = [scope.program.library.boxed(a.type), scope.program.library.boxed(b.type)];
  return isSubtype(x, y) ? y : isSubtype(y, x) ? x : (expected ?? scope.type('Object'));
}
