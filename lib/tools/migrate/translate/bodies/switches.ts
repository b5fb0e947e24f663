import type { ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { named, primitiveOf } from '../model/types.js';
import { braced, classValue, indented, lines, writeComments, writeType } from '../write/text.js';
import { nonNull, valueAs } from './conversions.js';
import type { TypedCode, BodyScope } from './scope.js';

export function switchStatement(node: Syntax, scope: BodyScope): string {
  return writeSwitch(node, scope, (body) => {
    const code = scope.statements(body.type === 'block' ? body : holding(body));
    return lines(
      code,
      !/^(return|throw|break|continue)_statement$/.test(
        (body.type === 'block' ? body.parts.at(-1) : body)?.type ?? '',
      ) && 'break;',
    );
  });
}

/** It becomes a function that is called at once, in which `yield` is `return`. */
export function switchExpression(node: Syntax, scope: BodyScope, expected?: ResolvedType): TypedCode {
  if (!expected || expected.name === '?' || expected.name === 'Object')
    scope.refuse(node, 'it has a switch whose type is not stated');
  const code = scope.nested(
    () =>
      writeSwitch(node, scope, (body) => {
        if (body.type === 'expression_statement') return `return ${valueAs(body.parts[0]!, expected, scope)};`;
        return scope.statements(body.type === 'block' ? body : holding(body));
      }),
    { returns: expected, synchronous: 'a switch expression' },
  );
  const hasDefault = node
    .get('body')!
    .parts.some((each) => each.ofType('switch_label').some(({ parts }) => parts.length === 0));
  const body = lines(code, !hasDefault && "throw new Error('no case matches');");
  return { code: `(${braced(`(): ${writeType(expected)} =>`, body)})()`, type: expected };
}

/** A block of these statements. */
export function holding(...statements: Syntax[]): Syntax {
  return Object.assign(Object.create(statements[0]!) as Syntax, { parts: statements, lastComments: [] });
}

function writeSwitch(node: Syntax, scope: BodyScope, writeRule: (body: Syntax) => string): string {
  const subject = scope.expression(node.get('condition')!);
  const { model } = subject.type;
  const primitive = primitiveOf(subject.type);
  if (!primitive && subject.type.name !== 'String' && model?.java.kind !== 'enum')
    scope.refuseMember(node, subject.type, '');
  const caseOf = (value: Syntax): string => {
    const constant = model?.fields.find(({ javaName }) => javaName === value.text);
    if (constant) scope.uses.add(constant);
    if (constant) return `case ${classValue(model!)}.${constant.name}:`;
    if (model || value.type === 'null_literal') scope.refuse(value, 'it has a switch with patterns');
    return `case ${valueAs(value, primitive ? named(primitive) : subject.type, scope)}:`;
  };
  const groups = node.get('body')!.parts.map((group) => {
    const labels = group
      .ofType('switch_label')
      .flatMap(({ parts }) => (parts.length === 0 ? 'default:' : parts.map(caseOf)));
    const statements = group.parts.filter(({ type }) => type !== 'switch_label');
    const isRule = group.type === 'switch_rule';
    const code = isRule
      ? writeRule(statements[0]!)
      : statements.length > 0
        ? scope.statements(holding(...statements))
        : '';
    const declared = statements.flatMap((each) => each.all('declarator').map((part) => part.get('name')!.text));
    const isUsedLater = (name: string): boolean =>
      node.has((each) => each.start >= group.end && each.type === 'identifier' && each.text === name);
    if (declared.some(isUsedLater)) scope.refuse(group, 'it shares a variable between the cases of a switch');
    const head = labels.join('\n');
    return lines(
      writeComments(group.comments),
      /^(const|let) /m.test(code) ? braced(head, code) : lines(head, indented(code)),
    );
  });
  return braced(`switch (${nonNull(subject)})`, lines(...groups));
}
