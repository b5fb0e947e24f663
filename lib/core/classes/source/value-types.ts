// What a value gives when it is called, constructed or extended, however its declaration spells that.
import type { Node } from 'oxc-parser';
import { UNKNOWN, type Type } from '../types/type.js';
import { isCallable, signaturesOf, type Overload } from './functions.js';
import { declarationsIn, type Entity, type SourceDeclaration } from './names.js';
import { descendants, isClassNode, isFunction, membersOf, typesBehind } from './syntax.js';
import { mixinType } from './type-algebra.js';
import { typeParametersOf, type Context, type TypeReader } from './type-reader.js';

/** Between a constant and the type of its function or class. Aliases may form a cycle. */
const MOST_ALIASES = 8;

type CallKind = 'call' | 'new';

/** A constant may be typed by an alias or an interface, as in `const create: Create`. */
export function overloadsIn(
  entities: readonly Entity[],
  use: CallKind,
  types: TypeReader,
  hops = MOST_ALIASES,
): Overload[] {
  return declarationsIn(entities).flatMap(({ node, scope, docAt }): Overload[] => {
    const context = { scope, bound: new Map() };
    if (isCallable(node)) return useOf(node) === use ? [{ node, context, docAt }] : [];
    const own = membersOf(node).filter((each) => each.type.endsWith('SignatureDeclaration') && useOf(each) === use);
    if (own.length > 0) return own.filter(isCallable).map((each) => ({ node: each, context, docAt }));
    const annotation = annotationOf(node);
    const behind = annotation ? [annotation] : typesBehind(node);
    const named = hops > 0 ? behind.flatMap((each) => types.names.resolve(each, scope)) : [];
    return overloadsIn(named, use, types, hops - 1);
  });
}

/** As TypeScript's `ReturnType` does, it goes by the last overload. */
export function resultOf(entities: readonly Entity[], use: CallKind, types: TypeReader): Type {
  return signaturesOf(overloadsIn(entities, use, types), types).at(-1)?.returns ?? UNKNOWN;
}

/** What a class inherits from an `extends` that names no class: a call of a mixin, or a constant that holds one's result. */
export function mixedInBy(expression: Node, context: Context, types: TypeReader): Type {
  const parts = instancesOf(expression, context, types, MOST_ALIASES);
  return parts.every(({ kind }) => kind === 'unknown') ? UNKNOWN : mixinType(parts);
}

/** `node` is an expression that gives a class, or the type of one. */
function instancesOf(node: Node, context: Context, types: TypeReader, hops: number): Type[] {
  if (hops === 0) return [UNKNOWN];
  const inner = (each: Node, within = context): Type[] => instancesOf(each, within, types, hops - 1);
  const bound = node.type === 'TSTypeReference' && node.typeName.type === 'Identifier' && node.typeName.name;
  if (bound && context.bound.has(bound)) return [];
  switch (node.type) {
    case 'TSIntersectionType':
      return node.types.flatMap((each) => inner(each));
    case 'TSAsExpression':
      return inner(node.typeAnnotation);
    case 'CallExpression': {
      const [mixin] = declarationsIn(types.names.resolve(node.callee, context.scope));
      const added = mixin ? addedBy(mixin, types, hops - 1) : [UNKNOWN];
      return [...added, ...node.arguments.filter(mayBeClass).flatMap((each) => inner(each))];
    }
    case 'TSConstructorType':
      return [types.read(node.returnType, context)];
    case 'TSTypeLiteral':
      return node.members.flatMap((each) =>
        each.type === 'TSConstructSignatureDeclaration' ? types.read(each.returnType, context) : [],
      );
    case 'TSTypeReference':
      return [constructedBy(node.typeName, node.typeArguments?.params ?? [], context, types)];
    default: {
      const found = declarationsIn(types.names.resolve(node, context.scope));
      if (found.some((each) => isClassNode(each.node))) return [types.typeOf(found, [])];
      const value = found.find((each) => /^(VariableDeclarator|CallExpression)$/.test(each.node.type));
      const written =
        value?.node.type === 'VariableDeclarator' ? (annotationOf(value.node) ?? value.node.init) : value?.node;
      return value && written ? inner(written, { scope: value.scope, bound: new Map() }) : [UNKNOWN];
    }
  }
}

/** The members that a mixin adds. Its type parameters stand for its arguments, which the caller lists. */
function addedBy({ node, scope }: SourceDeclaration, types: TypeReader, hops: number): Type[] {
  if (!isCallable(node)) return [UNKNOWN];
  const bound = new Map(typeParametersOf(node).map(({ name }) => [name.name, UNKNOWN]));
  if (node.returnType) return instancesOf(node.returnType.typeAnnotation, { scope, bound }, types, hops);
  const inBody = isFunction(node) ? [...descendants(node, (each) => !isClassNode(each) && !isFunction(each))] : [];
  const [made, other] = inBody.map(([each]) => each).filter(isClassNode);
  if (!made || other) return [UNKNOWN];
  // The class extends a parameter, which must not be taken for a class of that name outside.
  for (const each of node.params) if (each.type === 'Identifier') bound.set(each.name, mixinType([]));
  return [types.objectType(made, { scope, bound })];
}

/** For `Constructor<Timestamped>`, where `type Constructor<T> = new () => T`. */
function constructedBy(name: Node, typeArguments: readonly Node[], context: Context, types: TypeReader): Type {
  const entities = types.names.resolve(name, context.scope);
  const parameters = declarationsIn(entities).flatMap(({ node }) => typeParametersOf(node));
  const bound = new Map(parameters.map((each, index) => [each.name.name, types.read(typeArguments[index], context)]));
  const last = overloadsIn(entities, 'new', types).at(-1);
  return last ? types.read(last.node.returnType, { scope: last.context.scope, bound }) : UNKNOWN;
}

function mayBeClass({ type }: Node): boolean {
  return type === 'Identifier' || type === 'MemberExpression' || type === 'CallExpression';
}

function useOf({ type }: Node): CallKind {
  return type === 'TSConstructSignatureDeclaration' || type === 'TSConstructorType' ? 'new' : 'call';
}

function annotationOf(node: Node): Node | undefined {
  return node.type === 'VariableDeclarator' ? node.id.typeAnnotation?.typeAnnotation : undefined;
}
