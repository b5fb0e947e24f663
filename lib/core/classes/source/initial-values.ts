// The type that a default or an initial value gives to what has no annotation.
import type { Node } from 'oxc-parser';
import { BIGINT, BOOLEAN, FUNCTION, isScalarType, NUMBER, STRING, UNKNOWN, type Type } from '../types/type.js';
import { isScalar, scalarType } from '../values.js';
import { declarationsIn } from './names.js';
import { dottedName, isFunction, nameOf } from './syntax.js';
import type { Context, TypeReader } from './type-reader.js';

/** `variables` are the parameters that the expression may name. */
export interface ValueContext extends Context {
  readonly variables?: ReadonlyMap<string, () => Type>;
}

/** Enough for any initial value that says something. Constants may refer to each other in a cycle. */
const MOST_STEPS = 500;

export function typeOfInitial(node: Node | null | undefined, context: ValueContext, types: TypeReader): Type {
  return new InitialValueReader(types, !context.scope.file.isTypeScript).typeOf(node, context);
}

class InitialValueReader {
  readonly #types: TypeReader;
  /** In JavaScript a value only suggests a type. In TypeScript it sets it. */
  readonly #isHint: boolean;
  #steps = 0;

  constructor(types: TypeReader, isHint: boolean) {
    this.#types = types;
    this.#isHint = isHint;
  }

  typeOf(node: Node | null | undefined, context: ValueContext): Type {
    const variable = node?.type === 'Identifier' ? context.variables?.get(node.name) : undefined;
    if (variable) return variable();
    const type = node && this.#steps++ < MOST_STEPS ? this.#infer(node, context) : UNKNOWN;
    return this.#isHint && type.kind !== 'unknown' ? { ...type, isInferred: true } : type;
  }

  #infer(node: Node, context: ValueContext): Type {
    const of = (inner: Node | null): Type => this.typeOf(inner, context);
    switch (node.type) {
      case 'Literal':
        if ('regex' in node) return { kind: 'class', class: RegExp };
        if ('bigint' in node) return BIGINT;
        return isScalar(node.value) ? scalarType(node.value) : UNKNOWN;
      case 'TemplateLiteral':
        return STRING;
      case 'UnaryExpression':
        if (node.operator === '!') return BOOLEAN;
        return ['-', '+', '~'].includes(node.operator) ? arithmetic([of(node.argument)]) : UNKNOWN;
      case 'BinaryExpression':
        return operation(node.operator, [of(node.left), of(node.right)]);
      case 'LogicalExpression':
        // `port ?? 80` is as good as a default.
        return node.operator !== '&&' && of(node.left).kind === 'unknown' && this.#isHint
          ? of(node.right)
          : shared([of(node.left), of(node.right)]);
      case 'ConditionalExpression':
        return shared([of(node.consequent), of(node.alternate)]);
      case 'ArrayExpression':
        return { kind: 'array', element: shared(node.elements.map(of)) };
      case 'ObjectExpression':
      case 'ObjectPattern':
        return this.#objectType(node, context);
      case 'AssignmentPattern':
        return of(node.left.type === 'ObjectPattern' ? node.left : node.right);
      case 'NewExpression':
        return this.#types.reference(node.callee, node.typeArguments?.params, context);
      case 'CallExpression':
        return resultOf(dottedName(node.callee) ?? '');
      case 'TSAsExpression':
        return this.#types.read(node.typeAnnotation, context);
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
        return of(node.expression);
      case 'VariableDeclarator':
        return node.id.typeAnnotation ? this.#types.read(node.id.typeAnnotation, context) : of(node.init);
      case 'Identifier':
      case 'MemberExpression':
        return this.#typeOfName(node, context);
      default:
        return isFunction(node) ? FUNCTION : UNKNOWN;
    }
  }

  #objectType(node: Extract<Node, { properties: unknown }>, context: ValueContext): Type {
    const fields = new Map<string, Type>();
    for (const each of node.properties) {
      const name = each.type === 'Property' ? nameOf(each.key, each.computed) : undefined;
      if (name === undefined || each.type !== 'Property') continue;
      const isBareName = node.type === 'ObjectPattern' && each.value.type === 'Identifier';
      fields.set(name, isBareName ? UNKNOWN : this.typeOf(each.value, context));
    }
    return { kind: 'record', value: UNKNOWN, fields };
  }

  #typeOfName(node: Node, context: ValueContext): Type {
    const { names } = this.#types;
    const name = dottedName(node) ?? '';
    const [root = '', key, ...deeper] = name.split('.');
    const variable = context.variables?.get(root)?.();
    if (variable) return (variable.kind === 'record' && deeper.length === 0 && variable.fields?.get(key!)) || UNKNOWN;
    if (/^(Infinity|NaN|Number\.[A-Z_]+)$/.test(name)) return NUMBER;
    const [declared] = declarationsIn(names.resolve(node, context.scope));
    if (declared) return this.typeOf(declared.node, { scope: declared.scope, bound: new Map() });
    const owner =
      node.type === 'MemberExpression' ? this.#types.typeOf(names.resolve(node.object, context.scope)) : UNKNOWN;
    return owner.kind === 'enum' ? owner : UNKNOWN;
  }
}

function operation(operator: string, operands: readonly Type[]): Type {
  if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(operator)) return BOOLEAN;
  if (operator !== '+') return arithmetic(operands);
  return operands.some(({ kind }) => kind === 'string') ? STRING : shared(operands);
}

function arithmetic(operands: readonly Type[]): Type {
  if (operands.some(({ kind }) => kind === 'bigint')) return BIGINT;
  return operands.some(({ kind }) => kind === 'number') ? NUMBER : UNKNOWN;
}

function shared(types: readonly Type[]): Type {
  const [first] = types;
  return first && isScalarType(first) && types.every(({ kind }) => kind === first.kind) ? first : UNKNOWN;
}

function resultOf(callee: string): Type {
  if (/^(Number|(Number\.)?parse(Int|Float)|Math\.\w+|Date\.now)$/.test(callee)) return NUMBER;
  if (callee === 'BigInt') return BIGINT;
  if (callee === 'Boolean') return BOOLEAN;
  return callee === 'String' ? STRING : UNKNOWN;
}
