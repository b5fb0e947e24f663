import type { Node } from 'oxc-parser';
import type { Shape } from '../types/shape.js';
import { UNKNOWN, type DeclaredType, type Type } from '../types/type.js';
import { withOpenParameters } from './functions.js';
import { templateNames, typeText } from './jsdoc.js';
import { lazy } from './lazy.js';
import { MemberCollector } from './members.js';
import type { SourceDeclaration } from './names.js';
import { dottedName, isClassNode, isFunction } from './syntax.js';
import { typeParametersOf, type Context, type TypeDeclarations, type TypeReader } from './type-reader.js';
import { mixedInBy } from './value-types.js';

/** Global interfaces that add no member which a definition could name. */
const NAMELESS_MEMBERS = /^(Async)?(Disposable|Iterable)$/;

/** The shape of a class, interface or object type. Each part is read when it is first asked for. */
export function declaredShape(
  type: DeclaredType,
  { declarations, outerParameters }: TypeDeclarations,
  types: TypeReader,
): Shape {
  const parts = declarations.map((each) => ({ ...each, context: contextOf(each, type, outerParameters) }));
  const { node, scope, docAt } = declarations[0]!;
  const members = lazy(() => {
    const gathered = new MemberCollector(types);
    for (const part of parts) gathered.add(part.node, withConstraints(part, part.context, types));
    return gathered;
  });
  const fields = lazy(() => {
    if (!scope.file.isTypeScript) members().addAssignedFields();
    return members().fields;
  });
  const bases = unknownWhileRead(() => parts.flatMap((part) => basesOf(part, part.context, types)));
  const interfaces = unknownWhileRead(() => parts.flatMap((part) => interfacesOf(part, part.context, types)));
  const isWritten = isFunction(node) || (isClassNode(node) && !node.declare && node.decorators.length === 0);
  return {
    isAbstract:
      (isClassNode(node) && !!node.abstract) || scope.file.tagsBefore(docAt).some(({ tag }) => tag === 'abstract'),
    get constructors() {
      return members().constructors();
    },
    get fields() {
      return fields();
    },
    get methods() {
      return members().methods();
    },
    get staticMethods() {
      return members().staticMethods();
    },
    get otherKeys() {
      return members().otherKeys();
    },
    get bases() {
      return bases();
    },
    get interfaces() {
      return interfaces();
    },
    get isComplete() {
      return isWritten && scope.file.language !== 'dts' && !members().hidesProperties;
    },
    maySet: (name) => scope.file.language !== 'dts' && members().maySet(name),
  };
}

/** A heritage clause may lead back to its own type, as in `interface A extends B<A['key']>`. */
function unknownWhileRead(read: () => Type[]): () => Type[] {
  let types: Type[] | undefined;
  return () => {
    if (!types) {
      types = [UNKNOWN];
      types = read();
    }
    return types;
  };
}

function contextOf(
  { node, scope, docAt }: SourceDeclaration,
  type: DeclaredType,
  outer: readonly string[] | undefined,
): Context {
  const names = outer ?? [
    ...typeParametersOf(node).map(({ name }) => name.name),
    ...templateNames(scope.file.tagsBefore(docAt)),
  ];
  const bound = new Map(names.map((name, index) => [name, type.typeArguments[index] ?? UNKNOWN]));
  return { scope, bound: outer ? bound : bound.set('this', type) };
}

/** For members, a type argument that is not known stands for its constraint. For ancestors it stays open. */
function withConstraints({ node }: SourceDeclaration, context: Context, types: TypeReader): Context {
  const known = [...context.bound].filter(([, type]) => type.kind !== 'unknown');
  if (known.length === context.bound.size) return context;
  return { ...context, bound: new Map([...withOpenParameters(node, [], context, types).bound, ...known]) };
}

function basesOf(declaration: SourceDeclaration, context: Context, types: TypeReader): Type[] {
  const { node } = declaration;
  if (node.type === 'TSInterfaceDeclaration') {
    const named = node.extends.filter(({ expression }) => !NAMELESS_MEMBERS.test(dottedName(expression) ?? ''));
    return named.map((each) => heritage(each, context, types));
  }
  // What a function inherits is set up by code elsewhere.
  if (isFunction(node)) return [UNKNOWN];
  if (!isClassNode(node) || !node.superClass) return [];
  const [documented] = documentedTypes(declaration, 'extends', context, types);
  const base =
    documented ?? heritage({ expression: node.superClass, typeArguments: node.superTypeArguments }, context, types);
  return [base.kind === 'unknown' ? mixedInBy(node.superClass, context, types) : base];
}

function interfacesOf(declaration: SourceDeclaration, context: Context, types: TypeReader): Type[] {
  const { node } = declaration;
  const written = isClassNode(node) ? (node.implements ?? []) : [];
  return [
    ...written.map((each) => heritage(each, context, types)),
    ...documentedTypes(declaration, 'implements', context, types),
  ];
}

function heritage(
  { expression, typeArguments }: { expression: Node; typeArguments?: { params: readonly Node[] } | null | undefined },
  context: Context,
  types: TypeReader,
): Type {
  return types.reference(expression, typeArguments?.params, context);
}

function documentedTypes(
  { scope: { file }, docAt }: SourceDeclaration,
  wanted: string,
  context: Context,
  types: TypeReader,
): Type[] {
  const tags = file.tagsBefore(docAt).filter(({ tag }) => tag === wanted);
  return tags.map((tag) => types.read(file.parseType(typeText(tag) ?? tag.name), context));
}
