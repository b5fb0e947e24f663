// Lambdas, method references, and anonymous classes of one method. Each becomes an arrow function.
import type { CallSignature, ResolvedType } from '../model/model.js';
import { Syntax } from '../model/syntax.js';
import { ANY, bindingsOf, isPrimitive, lineageOf, substitute, VOID } from '../model/types.js';
import { braced, variableName, writeType } from '../write/text.js';
import { convert } from './conversions.js';
import { qualifier, requirePure } from './names.js';
import type { TypedCode, FunctionFrame, BodyScope } from './scope.js';

export function isFunction(node: Syntax): boolean {
  return node.type === 'lambda_expression' || node.type === 'method_reference';
}

/** The type of an anonymous class, which is that of the function that it stands for. */
export function anonymousType(node: Syntax, scope: BodyScope): ResolvedType {
  const type = scope.typeOf(node.get('type')!);
  return type.name === 'BeanPropertyRowMapper' ? scope.type('RowMapper', ...type.args) : type;
}

/** The one method to implement, with the types that it has in `type`. */
export function functionOf(
  type: ResolvedType,
): { method: CallSignature; name?: string; parameters: ResolvedType[]; returns: ResolvedType } | undefined {
  const methods = lineageOf(type)
    .flatMap(({ model }) => model?.methods ?? [])
    .filter(({ isStatic }) => !isStatic);
  const own =
    type.model?.java.kind === 'interface' && methods.length === 1 && methods[0]!.owner === type.model
      ? methods[0]
      : undefined;
  const method = type.library?.isFunction ? type.library.methods[0] : own?.isAsync ? undefined : own;
  const bindings = bindingsOf(type);
  if (!method) return undefined;
  const parameters = method.parameters.map((each) => substitute(each, bindings));
  return { method, name: own?.name, parameters, returns: substitute(method.returns, bindings) };
}

/** Gives the function with the type that it returns. */
export function lambda(
  node: Syntax,
  type: ResolvedType | undefined,
  scope: BodyScope,
): TypedCode & { readonly returns: ResolvedType } {
  const target = type && functionOf(type);
  if (!target)
    return type && !type.model
      ? scope.refuseMember(node, type, '')
      : scope.refuse(node, 'it has a lambda or an anonymous class that is no plain function');
  const frame: FunctionFrame = {
    returns: target.returns === ANY ? undefined : target.returns,
    synchronous: 'a lambda',
  };
  const arrow = scope.nested(() => {
    const { names, body } =
      node.type === 'method_reference' ? expanded(node, target.parameters, scope) : partsOf(node, target.method, scope);
    const list = names.map(([name, written], index) => {
      const parameter = written ?? target.parameters[index] ?? ANY;
      const code = scope.declare(name, parameter, name.startsWith(' ') ? name.trim() : variableName(name));
      return written || node.type === 'method_reference' || parameter === ANY
        ? `${code}: ${writeType(parameter)}`
        : code;
    });
    return `(${list.join(', ')}) => ${bodyOf(body, node, scope)}`;
  }, frame);
  return {
    code: target.name ? `{ ${target.name}: ${arrow} }` : arrow,
    type,
    returns: frame.returns ?? VOID,
    isNeverNull: true,
  };
}

interface FunctionParts {
  readonly names: readonly (readonly [name: string, type?: ResolvedType | undefined])[];
  readonly body: Syntax;
}

function partsOf(node: Syntax, { javaName }: CallSignature, scope: BodyScope): FunctionParts {
  const members = node.ofType('class_body')[0]?.parts;
  const holder = members?.[0] ?? node;
  if (members) {
    const isSelf = (part: Syntax): boolean =>
      part.type === 'this' ||
      (part.type === 'method_invocation' &&
        !part.get('object') &&
        [javaName, 'toString', 'getClass', 'hashCode', 'equals'].includes(part.get('name')!.text));
    const isPlain =
      members.length === 1 && holder.get('name')?.text === javaName && node.get('arguments')!.parts.length === 0;
    if (!isPlain || holder.has((part) => isSelf(part) || part.type === 'super'))
      scope.refuse(node, 'it has an anonymous class');
  }
  const list = holder.get('parameters')!;
  const names = (list.type === 'identifier' ? [list] : list.parts).map((each) => {
    const written = each.get('type');
    return [
      (each.get('name') ?? each).text,
      written && written.text !== 'var' ? scope.typeOf(written) : undefined,
    ] as const;
  });
  return { names, body: holder.get('body')! };
}

/** `Pet::getName` as `(each) => each.getName()`. The parameters start with a space, which no name of Java's does. */
function expanded(node: Syntax, parameters: readonly ResolvedType[], scope: BodyScope): FunctionParts {
  const [left, right] = [node.parts[0]!, node.parts.length > 1 ? node.parts.at(-1) : undefined];
  const made = (type: string, role: string | null, text: string, parts: Syntax[] = []): Syntax => {
    const part = new Syntax(node.source, type, role, node.start, node.end);
    part.parts.push(...parts);
    return Object.defineProperty(part, 'text', { value: text });
  };
  const stems = parameters.length === 1 ? ['each'] : ['first', 'second', 'third'].slice(0, parameters.length);
  const names = stems.map((stem) => ` ${scope.local(stem) ? `${stem}_` : stem}`);
  const list = (some: string[]): Syntax =>
    made(
      'argument_list',
      'arguments',
      '',
      some.map((name) => made('identifier', null, name)),
    );
  const as = (role: string): Syntax => made(left.type, role, left.text, left.parts);
  const result = (body: Syntax): FunctionParts => ({ names: names.map((name) => [name]), body });
  if (!right) return result(made('object_creation_expression', null, node.text, [as('type'), list(names)]));
  requirePure(left, scope);
  const { type, value } = qualifier(left, scope);
  const methods = lineageOf(type).flatMap(
    (each): readonly CallSignature[] => (each.model ?? each.library)?.methods ?? [],
  );
  const isStatic = methods.some(
    (each) => each.isStatic && each.javaName === right.text && each.parameters.length === names.length,
  );
  const isUnbound = !value && !isStatic;
  const receiver = isUnbound ? made('identifier', 'object', names[0]!) : as('object');
  const body = made('method_invocation', null, node.text, [
    receiver,
    made('identifier', 'name', right.text),
    list(names.slice(isUnbound ? 1 : 0)),
  ]);
  return {
    body,
    names: names.map((name, index) => [name, isUnbound && index === 0 && parameters[0] === ANY ? type : undefined]),
  };
}

function bodyOf(body: Syntax, node: Syntax, scope: BodyScope): string {
  const { frame } = scope;
  const [only, another] = body.type === 'block' ? body.parts : [];
  const isOneLine =
    only?.type === 'return_statement' && !another && only.comments.length === 0 && only.parts.length > 0;
  if (body.type === 'block' && !isOneLine) return braced('', scope.statements(body));
  const value = scope.expression(isOneLine ? only.parts[0]! : body, frame.returns);
  if (frame.returns === VOID) return value.statement ?? value.code;
  frame.returns ??= isPrimitive(value.type) ? scope.program.library.boxed(value.type) : value.type;
  const code = convert(value, frame.returns, node, scope);
  return code.startsWith('{') ? `(${code})` : code;
}
