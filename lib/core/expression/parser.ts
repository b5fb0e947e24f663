// Operators, from the loosest to the tightest. As in Spring, relations and `^` do not chain.
import { parseOperand } from './operand-parser.js';
import type { Expression, Operation } from './syntax.js';
import type { Tokens } from './tokens.js';

type Spellings = Readonly<Record<string, Operation['operator']>>;

// prettier-ignore
const RELATIONS: Spellings = {
  '==': '==', '!=': '!=', '<': '<', '<=': '<=', '>': '>', '>=': '>=',
  eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=',
  instanceof: 'instanceof', matches: 'matches', between: 'between',
};
const SUMS: Spellings = { '+': '+', '-': '-' };
const PRODUCTS: Spellings = { '*': '*', '/': '/', '%': '%', div: '/', mod: '%' };
const POWER: Spellings = { '^': '^' };

export function parseExpression(tokens: Tokens): Expression {
  return tokens.nested(() => {
    const first = parseOr(tokens);
    const { at } = tokens.current;
    if (tokens.accept('=')) return { kind: 'assign', at, target: assignable(first, tokens), value: parseOr(tokens) };
    if (tokens.accept('?:')) return { kind: 'elvis', at, operands: [first, parseExpression(tokens)] };
    if (!tokens.accept('?')) return first;
    const yes = parseExpression(tokens);
    tokens.expect(':');
    return { kind: 'ternary', at, test: first, yes, no: parseExpression(tokens) };
  });
}

function parseOr(tokens: Tokens): Expression {
  return parseLogical(tokens, 'or', '||', parseAnd);
}

function parseAnd(tokens: Tokens): Expression {
  return parseLogical(tokens, 'and', '&&', parseRelation);
}

function parseRelation(tokens: Tokens): Expression {
  return parseOperations(tokens, RELATIONS, parseSum, 1);
}

function parseSum(tokens: Tokens): Expression {
  return parseOperations(tokens, SUMS, parseProduct);
}

function parseProduct(tokens: Tokens): Expression {
  return parseOperations(tokens, PRODUCTS, parsePower);
}

function parsePower(tokens: Tokens): Expression {
  return parseOperations(tokens, POWER, parseUnary, 1);
}

function parseUnary(tokens: Tokens): Expression {
  const { at } = tokens.current;
  const operand = (): Expression => tokens.nested(() => parseUnary(tokens));
  if (tokens.accept('!') || tokens.accept('not')) return { kind: 'unary', at, operator: '!', operand: operand() };
  for (const operator of ['+', '-'] as const) {
    if (tokens.accept(operator)) return { kind: 'unary', at, operator, operand: operand() };
  }
  const before = acceptIncrement(tokens);
  if (before) return { kind: 'increment', at, target: assignable(operand(), tokens), by: before, isPrefix: true };
  const value = parseOperand(tokens, parseExpression);
  const after = acceptIncrement(tokens);
  return after ? { kind: 'increment', at, target: assignable(value, tokens), by: after, isPrefix: false } : value;
}

function acceptIncrement(tokens: Tokens): 1 | -1 | undefined {
  if (tokens.accept('++')) return 1;
  return tokens.accept('--') ? -1 : undefined;
}

function parseLogical(tokens: Tokens, kind: 'and' | 'or', symbol: string, parse: typeof parseOr): Expression {
  const operands = [parse(tokens)];
  const { at } = tokens.current;
  while (tokens.accept(kind) || tokens.accept(symbol)) operands.push(parse(tokens));
  return operands.length === 1 ? operands[0]! : { kind, at, operands };
}

function parseOperations(tokens: Tokens, spellings: Spellings, parse: typeof parseOr, most = Infinity): Expression {
  const first = parse(tokens);
  const rest: Operation[] = [];
  while (rest.length < most && Object.hasOwn(spellings, tokens.current.text.toLowerCase())) {
    const { text, at } = tokens.next();
    rest.push({ at, operator: spellings[text.toLowerCase()]!, operand: parse(tokens) });
  }
  return rest.length === 0 ? first : { kind: 'operations', at: first.at, first, rest };
}

function assignable(target: Expression, tokens: Tokens): Expression {
  const last = target.kind === 'path' ? target.steps.at(-1)!.kind : undefined;
  const isVariable = target.kind === 'variable' && target.name !== 'this' && target.name !== 'root';
  if (isVariable || last === 'property' || last === 'index') return target;
  throw tokens.invalid(target.at, 'only a property, an item or a variable can be assigned to', 'to compare, write ==');
}
