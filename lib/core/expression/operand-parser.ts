// What operators work on: a literal, name, type or collection, and the steps that follow it.
import { isBuiltin } from 'node:module';
import { unescapeLiterals } from '../definitions/literal-text.js';
import { JavaNumber } from './java/numbers.js';
import { qualifiedTypeName } from './java/types.js';
import { bareName, type Expression, type ExpressionStep } from './syntax.js';
import type { ExpressionToken, Tokens } from './tokens.js';

type ParseOperand = (tokens: Tokens) => Expression;

const SELECTIONS = [
  ['?[', 'all'],
  ['^[', 'first'],
  ['$[', 'last'],
] as const;

export function parseOperand(tokens: Tokens, parse: ParseOperand): Expression {
  const { at } = tokens.current;
  const start = parseStart(tokens, parse);
  const steps = start ? [] : [parseStep(tokens, parse, false, 'a value')];
  for (;;) {
    const isNullSafe = tokens.accept('?.');
    if (!isNullSafe && !tokens.accept('.') && !tokens.is('[')) break;
    steps.push(parseStep(tokens, parse, isNullSafe, 'a name'));
  }
  if (start && steps.length === 0) return start;
  return { kind: 'path', at, start: start ?? { kind: 'variable', at, name: 'this' }, steps };
}

/** Undefined where the operand begins with a step, which is taken from the current object. */
function parseStart(tokens: Tokens, parse: ParseOperand): Expression | undefined {
  const { kind, text, at } = tokens.current;
  if (kind === 'number') return { kind: 'literal', at, value: numberOf(tokens.next(), tokens) };
  if (kind === 'string') return { kind: 'literal', at, value: unquoted(tokens.next()) };
  if (tokens.accept('null')) return { kind: 'literal', at, value: null };
  if (tokens.accept('true')) return { kind: 'literal', at, value: true };
  if (tokens.accept('false')) return { kind: 'literal', at, value: false };
  if (tokens.accept('{')) return parseInline(tokens, parse, at);
  if (tokens.accept('#')) return parseVariable(tokens, at);
  if (tokens.accept('@')) return { kind: 'bean', at, name: parseBeanName(tokens) };
  if (tokens.accept('&')) return { kind: 'bean', at, name: `&${parseBeanName(tokens)}` };
  if (text === 'T' && tokens.peek().text === '(') return parseType(tokens);
  if (tokens.is('new') && ['word', 'string'].includes(tokens.peek().kind)) return parseNew(tokens, parse);
  if (!tokens.accept('(')) return undefined;
  const inner = parse(tokens);
  tokens.expect(')');
  return inner;
}

function parseStep(tokens: Tokens, parse: ParseOperand, isNullSafe: boolean, expected: string): ExpressionStep {
  const base = { at: tokens.current.at, isNullSafe };
  const bracketed = (): Expression => {
    const inner = parse(tokens);
    tokens.expect(']');
    return inner;
  };
  if (tokens.accept('[')) return { ...base, kind: 'index', index: bracketed() };
  if (tokens.accept('![')) return { ...base, kind: 'projection', value: bracketed() };
  for (const [opening, which] of SELECTIONS) {
    if (tokens.accept(opening)) return { ...base, kind: 'selection', which, test: bracketed() };
  }
  const name = tokens.word(expected);
  if (!tokens.accept('(')) return { ...base, kind: 'property', name };
  return { ...base, kind: 'method', name, args: parseList(tokens, parse, ')') };
}

function parseVariable(tokens: Tokens, at: number): Expression {
  if (tokens.is('{')) throw tokens.invalid(at, 'expressions do not nest', 'leave out the inner #{ and its }');
  const name = tokens.word("a variable's name");
  if (!tokens.is('(')) return { kind: 'variable', at, name };
  throw tokens.invalid(at, `there is no function #${name}`, 'call a method of a bean, or a static one through T(…)');
}

function parseBeanName(tokens: Tokens): string {
  return tokens.current.kind === 'string' ? unquoted(tokens.next()) : tokens.word("a bean's name");
}

function parseType(tokens: Tokens): Expression {
  const { at } = tokens.next();
  tokens.expect('(');
  const name = parseTypeName(tokens);
  const isArray = tokens.is('[');
  while (tokens.accept('[')) tokens.expect(']');
  tokens.expect(')');
  return { kind: 'type', at, name, isArray };
}

/** In quotes it may be a module, as in './limits.js#Limits'. Node's own are out of reach, like its globals. */
function parseTypeName(tokens: Tokens): string {
  const { kind, at } = tokens.current;
  const words = [kind === 'string' ? unquoted(tokens.next()) : tokens.word("a class's name")];
  while (kind !== 'string' && tokens.accept('.')) words.push(tokens.word("the rest of a class's name"));
  const name = words.join('.');
  if (!isBuiltin(name.split('#')[0]!) && !/^\s*(data|node):/i.test(name)) return qualifiedTypeName(name);
  throw tokens.invalid(at, `an expression cannot reach "${name}"`, 'make a bean of what you need, and name that');
}

function parseNew(tokens: Tokens, parse: ParseOperand): Expression {
  const { at } = tokens.next();
  const name = parseTypeName(tokens);
  if (!tokens.is('[')) {
    tokens.expect('(');
    return { kind: 'new', at, name, args: parseList(tokens, parse, ')') };
  }
  const dimensions: Expression[][] = [];
  while (tokens.accept('[')) dimensions.push(parseList(tokens, parse, ']'));
  const items = tokens.accept('{') ? parseList(tokens, parse, '}') : undefined;
  const isSized = dimensions.every((lengths) => lengths.length === 1);
  const isWellFormed = items ? dimensions.length === 1 && dimensions[0]!.length <= 1 : isSized;
  if (!isWellFormed) throw tokens.invalid(at, 'an array needs a length for each dimension, or one dimension and items');
  return { kind: 'array', at, elementType: name, lengths: dimensions.flat(), items };
}

function parseInline(tokens: Tokens, parse: ParseOperand, at: number): Expression {
  if (tokens.accept('}')) return { kind: 'list', at, items: [] };
  if (tokens.accept(':')) {
    tokens.expect('}');
    return { kind: 'map', at, entries: [] };
  }
  const first = parse(tokens);
  if (!tokens.is(':')) {
    const items = [first];
    while (tokens.accept(',')) items.push(parse(tokens));
    tokens.expect('}');
    return { kind: 'list', at, items };
  }
  const entry = (key: Expression): [Expression, Expression] => {
    tokens.expect(':');
    const name = bareName(key);
    return [name === undefined ? key : { kind: 'literal', at: key.at, value: name }, parse(tokens)];
  };
  const entries = [entry(first)];
  while (tokens.accept(',')) entries.push(entry(parse(tokens)));
  tokens.expect('}');
  return { kind: 'map', at, entries };
}

function parseList(tokens: Tokens, parse: ParseOperand, closing: string): Expression[] {
  const items: Expression[] = [];
  while (!tokens.is(closing) && (items.length === 0 || tokens.accept(','))) items.push(parse(tokens));
  tokens.expect(closing);
  return items;
}

function unquoted({ text }: ExpressionToken): string {
  const quote = text[0]!;
  return unescapeLiterals(text.slice(1, -1).replaceAll(quote + quote, quote));
}

function numberOf({ text, at }: ExpressionToken, tokens: Tokens): JavaNumber {
  if (!/^0x/i.test(text) && /[.efd]/i.test(text)) {
    return new JavaNumber(/f$/i.test(text) ? 'float' : 'double', Number.parseFloat(text));
  }
  const kind = /l$/i.test(text) ? 'long' : 'int';
  const exact = BigInt(kind === 'long' ? text.slice(0, -1) : text);
  const number = new JavaNumber(kind, exact);
  if (number.value === exact) return number;
  const hint = kind === 'int' ? `write ${text}L for a long` : undefined;
  throw tokens.invalid(at, `the number is too large for ${kind === 'int' ? 'an int' : 'a long'}`, hint);
}
