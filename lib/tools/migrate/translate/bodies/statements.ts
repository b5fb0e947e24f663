import { withDimensions } from '../model/program.js';
import type { Syntax } from '../model/syntax.js';
import { ancestorOf, ANY, BOOLEAN, isPrimitive, NULL } from '../model/types.js';
import { braced, lines, variableName, writeComments, writeType } from '../write/text.js';
import { convert, isException, valueAs } from './conversions.js';
import { isAssigned, isInstanceCode, refuseSyntax } from './expressions.js';
import type { BodyScope } from './scope.js';
import { holding, switchStatement } from './switches.js';

type StatementRule = (node: Syntax, scope: BodyScope) => string;

const RULES: Readonly<Record<string, StatementRule>> = {
  block: (node, scope) => braced('', scope.statements(node)),
  expression_statement: ({ parts: [only] }, scope) =>
    only!.type === 'switch_expression' ? switchStatement(only!, scope) : `${effectOf(only!, scope)};`,
  local_variable_declaration: (node, scope) =>
    declarations(node, scope)
      .map(([word, rest]) => `${word} ${rest};`)
      .join('\n'),
  if_statement: ifStatement,
  while_statement: (node, scope) => braced(`while (${conditionOf(node, scope)})`, bodyOf(node.get('body'), scope)),
  do_statement: (node, scope) =>
    `${braced('do', bodyOf(node.get('body'), scope))} while (${conditionOf(node, scope)});`,
  for_statement: (node, scope) => scope.nested(() => forStatement(node, scope)),
  enhanced_for_statement: (node, scope) => scope.nested(() => forEachStatement(node, scope)),
  labeled_statement: ({ parts: [label, body] }, scope) =>
    `${variableName(label!.text)}: ${body ? translateStatement(body, scope) : ';'}`,
  break_statement: ({ parts: [label] }) => `break${label ? ` ${variableName(label.text)}` : ''};`,
  continue_statement: ({ parts: [label] }) => `continue${label ? ` ${variableName(label.text)}` : ''};`,
  return_statement: returnStatement,
  yield_statement: returnStatement,
  throw_statement: throwStatement,
  switch_expression: switchStatement,
  try_statement: tryStatement,
  synchronized_statement: (node, scope) =>
    braced(
      '',
      scope.nested(
        () => scope.statements(node.get('body')!),
        Object.assign(Object.create(scope.frame) as BodyScope['frame'], { synchronous: 'a synchronized block' }),
      ),
    ),
  // Java runs with assertions off unless it is told otherwise.
  assert_statement: ({ text }) => `// ${text.replace(/[\s\uFDD0\uFDD1]+/g, ' ')}`,
};

/** The statements of a block, with its comments and blank lines. */
export function translateStatements(block: Syntax, scope: BodyScope): string {
  let text = '';
  let end: number | undefined;
  const add = (node: Syntax, code: string): void => {
    const gap = end === undefined ? '' : node.source.text.slice(end, node.start);
    const isTrailing = node.type.endsWith('_comment') && !gap.includes('\n') && !code.includes('\n');
    text += end === undefined ? code : `${isTrailing ? ' ' : /\n\s*\n/.test(gap) ? '\n\n' : '\n'}${code}`;
    end = node.end;
  };
  for (const statement of block.parts) {
    for (const comment of statement.comments) add(comment, writeComments([comment]));
    add(statement, translateStatement(statement, scope));
  }
  for (const comment of block.lastComments) add(comment, writeComments([comment]));
  return text;
}

function translateStatement(node: Syntax, scope: BodyScope): string {
  return RULES[node.type]?.(node, scope) ?? refuseSyntax(node, scope);
}

function bodyOf(node: Syntax | undefined, scope: BodyScope): string {
  return node ? scope.statements(node.type === 'block' ? node : holding(node)) : '';
}

function conditionOf(node: Syntax, scope: BodyScope): string {
  return valueAs(node.get('condition')!, BOOLEAN, scope);
}

function effectOf(node: Syntax, scope: BodyScope): string {
  const { statement, code } = scope.expression(node);
  return statement ?? (code.startsWith('{') ? `(${code})` : code);
}

function declarations(node: Syntax, scope: BodyScope): [word: string, rest: string][] {
  const written = node.get('type')!;
  return node.all('declarator').map((declarator) => {
    const [name, initial] = [declarator.get('name')!.text, declarator.get('value')];
    const stated =
      written.text === 'var' ? undefined : withDimensions(scope.typeOf(written), declarator.get('dimensions'));
    const value = initial && scope.expression(initial, stated);
    const type = stated ?? value!.type;
    const code = value && convert(value, type, declarator, scope);
    const variable = scope.declare(name, type);
    const isChanged = !value || isAssigned(name, scope);
    const isEvident =
      value &&
      type.args.length === 0 &&
      writeType(value.type) === writeType(type) &&
      !/ \? |null!|^\{|=>/.test(code!) &&
      (isChanged || value.value === undefined);
    const annotation =
      isEvident &&
      !(isChanged && initial.type !== 'object_creation_expression' && !isPrimitive(type) && type.name !== 'String')
        ? ''
        : `: ${writeType(type)}`;
    return [isChanged ? 'let' : 'const', `${variable}${annotation}${code === undefined ? '' : ` = ${code}`}`];
  });
}

function ifStatement(node: Syntax, scope: BodyScope): string {
  const other = node.get('alternative');
  const start = braced(`if (${conditionOf(node, scope)})`, bodyOf(node.get('consequence'), scope));
  if (!other) return start;
  return `${start} else ${other.type === 'if_statement' ? ifStatement(other, scope) : braced('', bodyOf(other, scope))}`;
}

function forStatement(node: Syntax, scope: BodyScope): string {
  const [first] = node.all('init');
  const declared = first?.type === 'local_variable_declaration' ? declarations(first, scope) : undefined;
  const start = declared
    ? `let ${declared.map(([, rest]) => rest).join(', ')}`
    : node
        .all('init')
        .map((each) => effectOf(each, scope))
        .join(', ');
  const test = node.get('condition') ? ` ${conditionOf(node, scope)}` : '';
  const steps = node.all('update').map((each) => plainStep(each, node, scope) ?? effectOf(each, scope));
  return braced(
    `for (${start};${test};${steps.length > 0 ? ` ${steps.join(', ')}` : ''})`,
    bodyOf(node.get('body'), scope),
  );
}

/** `i++` cannot overflow in a loop that has just seen that `i` is less than another int. */
function plainStep(step: Syntax, loop: Syntax, scope: BodyScope): string | undefined {
  const test = loop.get('condition');
  if (step.type !== 'update_expression' || test?.type !== 'binary_expression' || loop.all('update').length > 1)
    return undefined;
  const name = step.parts[0]!.text;
  const counter = scope.local(name);
  const limit = scope.expression(test.get('right')!);
  const isStrict = test.operator === (step.operator === '++' ? '<' : '>');
  const isBounded =
    isStrict || (test.operator === (step.operator === '++' ? '<=' : '>=') && Math.abs(Number(limit.value)) < 2 ** 30);
  const isSteady = !isAssigned(name, scope, loop.get('body')) && !isAssigned(name, scope, test);
  const isInt = counter?.type.name === 'int' && limit.type.name === 'int';
  return isInt && isBounded && isSteady && test.get('left')!.text === name ? counter.code + step.operator : undefined;
}

function forEachStatement(node: Syntax, scope: BodyScope): string {
  const items = scope.expression(node.get('value')!);
  const holder =
    items.type.name === '[]' ? items.type : items.type.model ? undefined : ancestorOf(items.type, 'Iterable');
  if (!holder) return scope.refuseMember(node, items.type, 'iterator');
  const item = holder.args[0] ?? ANY;
  const name = node.get('name')!.text;
  const type = node.get('type')!.text === 'var' ? item : scope.typeOf(node.get('type')!);
  const variable = scope.declare(name, type);
  const word = isAssigned(name, scope, node) ? 'let' : 'const';
  const boxed = `${variable}Item`;
  const code = convert({ code: boxed, type: item }, type, node, scope);
  const body = bodyOf(node.get('body'), scope);
  if (code === boxed) return braced(`for (${word} ${variable} of ${items.code})`, body);
  if (node.has(({ type: kind, text }) => kind === 'identifier' && text === boxed)) refuseSyntax(node, scope);
  return braced(`for (const ${boxed} of ${items.code})`, lines(`${word} ${variable} = ${code};`, body));
}

function returnStatement({ parts: [result] }: Syntax, scope: BodyScope): string {
  if (!result) return 'return;';
  const { frame } = scope;
  const value = scope.expression(result, frame.returns);
  if (value.type === NULL) return `return ${value.code};`;
  frame.returns ??= scope.program.library.boxed(value.type);
  return `return ${convert(value, frame.returns, result, scope)};`;
}

function throwStatement(node: Syntax, scope: BodyScope): string {
  const { code, type } = scope.expression(node.parts[0]!);
  return isException(type) ? `throw ${code};` : scope.refuseMember(node, type, '');
}

function tryStatement(node: Syntax, scope: BodyScope): string {
  const clauses = node.ofType('catch_clause');
  const nameOf = (clause: Syntax): string => clause.parts[0]!.get('name')!.text;
  const attempt = braced('try', scope.statements(node.get('body')!));
  const names = new Set(clauses.map(nameOf));
  const caught = names.size === 1 ? variableName(nameOf(clauses[0]!)) : 'caught_';
  const branches = clauses.map((clause) =>
    scope.nested(() => {
      const types = clause.parts[0]!.ofType('catch_type')[0]!.parts.map((each) => scope.typeOf(each));
      const test = types.map((each) => isInstanceCode(caught, each, clause, scope)).join(' || ');
      scope.declare(nameOf(clause), types.length === 1 ? types[0]! : scope.type('Exception'), caught);
      return { test, body: scope.statements(clause.get('body')!) };
    }),
  );
  const [only] = branches;
  const handler =
    branches.length === 1
      ? lines(`if (!${/^\S+$/.test(only!.test) ? only!.test : `(${only!.test})`}) throw ${caught};`, only!.body)
      : [...branches.map(({ test, body }) => braced(`if (${test})`, body)), braced('', `throw ${caught};`)].join(
          ' else ',
        );
  const last = node.ofType('finally_clause')[0]?.parts[0];
  return [attempt, only && braced(`catch (${caught})`, handler), last && braced('finally', scope.statements(last))]
    .filter(Boolean)
    .join(' ');
}
