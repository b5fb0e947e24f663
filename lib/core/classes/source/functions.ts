// Reads the signature of a function, a method or a constructor.
import type { Node, ParamPattern, TSTypeAnnotation } from 'oxc-parser';
import { UNKNOWN, type ParameterInfo, type Signature, type Type } from '../types/type.js';
import { typeOfInitial } from './initial-values.js';
import { templateNames, typeText, type Tag } from './jsdoc.js';
import { lazy } from './lazy.js';
import { descendants, dottedName, isClassNode, isFunction } from './syntax.js';
import { typeParametersOf, type Context, type TypeReader } from './type-reader.js';

export type CallableNode = Node & {
  readonly params: readonly ParamPattern[];
  readonly returnType?: TSTypeAnnotation | null;
};

export interface Overload {
  readonly node: CallableNode;
  readonly context: Context;
  readonly docAt: number;
}

export function isCallable(node: Node): node is CallableNode {
  return 'params' in node;
}

/** Where there are overloads, the signature of the body is not one of them. */
export function signaturesOf(overloads: readonly Overload[], types: TypeReader): Signature[] {
  const declared = overloads.filter(({ node }) => !bodyOf(node));
  return (declared.length > 0 ? declared : overloads.slice(-1)).map((each) => signatureOf(each, types));
}

/** A type parameter that nothing binds stands for its constraint. */
export function withOpenParameters(node: Node, tags: readonly Tag[], context: Context, types: TypeReader): Context {
  const { scope, bound: open } = withUnknownParameters(node, tags, context);
  const bound = new Map(open);
  for (const { name, constraint } of typeParametersOf(node))
    bound.set(name.name, types.read(constraint, { scope, bound }));
  return { scope, bound };
}

function withUnknownParameters(node: Node, tags: readonly Tag[], { scope, bound }: Context): Context {
  const names = [...templateNames(tags), ...typeParametersOf(node).map(({ name }) => name.name)];
  return { scope, bound: new Map([...bound, ...names.map((name) => [name, UNKNOWN] as const)]) };
}

function signatureOf({ node, context: outer, docAt }: Overload, types: TypeReader): Signature {
  const { file } = outer.scope;
  const tags = file.tagsBefore(docAt);
  const context = lazy(() => withOpenParameters(node, tags, outer, types));
  const documented = tags.filter(({ tag, name }) => tag === 'param' && !name?.includes('.'));
  const parameters = node.params
    .filter((each) => each.type !== 'Identifier' || each.name !== 'this')
    .map((each, index) => {
      // A parameter that is destructured has no name, so its tag is known by its position.
      const tagFor = (name: string | undefined): Tag | undefined =>
        documented.find((tag) => tag.name === name) ?? (name === undefined ? documented[index] : undefined);
      return parameterOf(each, tagFor, tags, outer, context, types);
    });
  const body = bodyOf(node);
  const usesArguments = !file.isTypeScript && body && /\barguments\b/.test(file.text.slice(body.start, body.end));
  if (usesArguments && !parameters.at(-1)?.isRest) {
    parameters.push({ name: undefined, type: UNKNOWN, isOptional: true, isRest: true });
  }
  const returns = lazy(() => {
    const tag = tags.find((each) => each.tag === 'returns');
    const annotation = node.returnType?.typeAnnotation ?? file.parseType(tag && typeText(tag));
    const read = (within: Context): Type =>
      annotation ? types.read(awaited(annotation), within) : returnedType(body, within, types);
    // `Store<T>` may be a store of anything that T allows, while a bare T is at least its constraint.
    const open = read(withUnknownParameters(node, tags, outer));
    return open.kind === 'unknown' ? read(context()) : open;
  });
  return {
    parameters,
    get returns() {
      return returns().kind === 'null' ? UNKNOWN : returns();
    },
    get isVoid() {
      return returns().kind === 'null';
    },
    isStrict: file.isTypeScript,
  };
}

function parameterOf(
  written: ParamPattern,
  tagFor: (name: string | undefined) => Tag | undefined,
  tags: readonly Tag[],
  { scope: { file } }: Context,
  context: () => Context,
  types: TypeReader,
): ParameterInfo {
  const node = written.type === 'TSParameterProperty' ? written.parameter : written;
  const isRest = node.type === 'RestElement';
  const withoutDefault = node.type === 'AssignmentPattern' ? node.left : node;
  const pattern = isRest ? node.argument : withoutDefault;
  const name = pattern.type === 'Identifier' ? pattern.name : undefined;
  const annotation = (node.typeAnnotation ?? pattern.typeAnnotation)?.typeAnnotation;
  const tag = tagFor(name);
  const type = lazy(() => {
    const inline = file.tagsBefore(written.start).find((each) => each.tag === 'type') ?? tag;
    const declared = annotation ?? file.parseType(inline && typeText(inline, tags));
    if (!declared) return node.type === 'Identifier' ? UNKNOWN : typeOfInitial(node, context(), types);
    const whole = types.read(declared, context());
    if (!isRest || inline?.type?.trimStart().startsWith('...')) return whole;
    return whole.kind === 'array' ? whole.element : UNKNOWN;
  });
  const takesUndefined =
    annotation?.type === 'TSUnionType' && annotation.types.some((each) => each.type === 'TSUndefinedKeyword');
  return {
    // JSDoc gives a name to a parameter that is destructured.
    name: name ?? tag?.name,
    get type() {
      return type();
    },
    isOptional: isRest || node.type === 'AssignmentPattern' || !!node.optional || takesUndefined || !!tag?.isOptional,
    isRest,
  };
}

/** The container waits for a promise, so `Promise<A>` and `A | Promise<A>` both give an `A`. */
function awaited(node: Node): Node | undefined {
  if (node.type === 'TSUnionType')
    return { ...node, types: node.types.map((each) => (awaited(each) ?? each) as typeof each) };
  const isPromise = node.type === 'TSTypeReference' && dottedName(node.typeName) === 'Promise';
  return isPromise ? node.typeArguments?.params[0] : node;
}

/** Known without an annotation only where every `return` makes an instance of one class. */
function returnedType(body: Node | undefined, context: Context, types: TypeReader): Type {
  if (!body) return UNKNOWN;
  const inner = [...descendants(body, (node) => !isFunction(node) && !isClassNode(node))];
  const results =
    body.type === 'BlockStatement'
      ? inner.flatMap(([node]) => (node.type === 'ReturnStatement' ? [node.argument] : []))
      : [body];
  const made = results.map((each) => (each?.type === 'NewExpression' ? dottedName(each.callee) : undefined));
  const [first] = results;
  if (first?.type !== 'NewExpression' || made.some((each) => each !== made[0])) return UNKNOWN;
  const isLocal = inner.some(
    ([node, parent]) => node.type === 'Identifier' && 'id' in parent && parent.id === node && node.name === made[0],
  );
  return isLocal ? UNKNOWN : types.reference(first.callee, first.typeArguments?.params, context);
}

function bodyOf(node: Node): Node | undefined {
  return (isFunction(node) && node.body) || undefined;
}
