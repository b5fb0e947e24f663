import type { Node, TSInterfaceHeritage, TSTupleType, TSTypeParameter, TSTypeReference } from 'oxc-parser';
import type { Shape } from '../types/shape.js';
import { ANY, BIGINT, BOOLEAN, FUNCTION, NUMBER, STRING, typesByName, unionMembers, UNKNOWN } from '../types/type.js';
import type { DeclaredType, Type } from '../types/type.js';
import { constantOf, enumType, typeOfConstant } from './constants.js';
import { indexedType, keysType } from './derived-shapes.js';
import { declarationsIn, type SourceDeclaration, type Entity, type NameResolver } from './names.js';
import type { LexicalScope } from './source-file.js';
import { dottedName, isClassNode, isFunction, nameOf } from './syntax.js';
import { globalType, intersection, libraryType, literalsOf, NULL, union } from './type-algebra.js';

/** Where a type is written: its scope, and what the type parameters around it stand for. */
export interface Context {
  readonly scope: LexicalScope;
  readonly bound: ReadonlyMap<string, Type>;
}

/** What the id of a declared type stands for. An object type has the type parameters that were around it. */
export interface TypeDeclarations {
  readonly declarations: readonly SourceDeclaration[];
  readonly outerParameters?: readonly string[];
}

/** What takes more than the syntax of a type to answer. */
interface Questions {
  readonly shapeOf: (type: DeclaredType) => Shape | undefined;
  readonly resultOf: (value: readonly Entity[], use: 'call' | 'new') => Type;
}

/** Aliases can recur without end, or double at each step. Past these bounds a type is unknown. */
const DEEPEST = 100;
const MOST_STEPS = 50_000;

const KEYWORDS = typesByName([
  ['TSStringKeyword TSTemplateLiteralType', STRING],
  ['TSNumberKeyword', NUMBER],
  ['TSBooleanKeyword TSTypePredicate', BOOLEAN],
  ['TSBigIntKeyword', BIGINT],
  ['TSAnyKeyword TSUnknownKeyword', ANY],
  ['TSNullKeyword TSUndefinedKeyword TSVoidKeyword', NULL],
  ['TSObjectKeyword', { kind: 'record', value: ANY }],
  ['TSFunctionType', FUNCTION],
  ['TSConstructorType', { kind: 'constructor' }],
]);

/** Turns the syntax of a type into a `Type`. What it does not understand is unknown. */
export class TypeReader {
  readonly names: NameResolver;
  readonly #shapeOf: Questions['shapeOf'];
  readonly #resultOf: Questions['resultOf'];
  readonly #declared = new Map<string, TypeDeclarations>();
  readonly #ids = new Map<Node, string>();
  readonly #plain = new Map<Node, Type>();
  readonly #expanding = new Set<Node>();
  #depth = 0;
  #steps = 0;

  constructor(names: NameResolver, { shapeOf, resultOf }: Questions) {
    this.names = names;
    this.#shapeOf = shapeOf;
    this.#resultOf = resultOf;
  }

  declared(id: string): TypeDeclarations | undefined {
    return this.#declared.get(id);
  }

  read(node: Node | null | undefined, context: Context): Type {
    if (this.#depth === 0) this.#steps = 0;
    if (!node || this.#depth > DEEPEST || this.#steps++ > MOST_STEPS) return UNKNOWN;
    this.#depth++;
    try {
      return this.#read(node, context);
    } finally {
      this.#depth--;
    }
  }

  /** The type that a name stands for, given its type arguments. */
  reference(name: Node, typeArguments: readonly Node[] | undefined, context: Context): Type {
    const bound = name.type === 'Identifier' ? context.bound.get(name.name) : undefined;
    if (bound) return bound;
    const entities = this.names.resolve(name, context.scope);
    if (entities.length === 0 && name.type === 'TSQualifiedName')
      return this.#enumMember(name.left, name.right.name, context);
    return this.typeOf(entities, typeArguments?.map((each) => this.read(each, context)) ?? []);
  }

  /** Where `typeArguments` is undefined the type parameters stay open; missing ones otherwise take their defaults. */
  typeOf(entities: readonly Entity[], typeArguments?: readonly Type[]): Type {
    const known = entities.find((each) => 'known' in each);
    const knownType = known && (known.from ? libraryType : globalType)(known.known, typeArguments ?? []);
    if (knownType && knownType !== UNKNOWN) return knownType;
    const declarations = declarationsIn(entities).filter(({ node }) => isTypeDeclaration(node));
    const first = declarations.find(({ node }) => isClassNode(node)) ?? declarations[0];
    if (!first) return UNKNOWN;
    let type = typeArguments?.length ? undefined : this.#plain.get(first.node);
    if (!type || (!typeArguments && typeParametersOf(first.node).length > 0)) {
      type = this.#instantiate([first, ...declarations.filter((each) => each !== first)], typeArguments);
      if (typeArguments?.length === 0 && this.#expanding.size === 0) this.#plain.set(first.node, type);
    }
    return type;
  }

  #instantiate(declarations: readonly SourceDeclaration[], given: readonly Type[] | undefined): Type {
    const { node, scope } = declarations[0]!;
    if (node.type === 'TSEnumDeclaration') return enumType(node, scope, this.names);
    if (this.#expanding.has(node)) return UNKNOWN;
    this.#expanding.add(node);
    try {
      const bound = new Map<string, Type>();
      for (const [index, parameter] of typeParametersOf(node).entries()) {
        bound.set(parameter.name.name, given?.[index] ?? this.read(given && parameter.default, { scope, bound }));
      }
      const passedOn = declarations.length === 1 ? namesakeExtendedBy(node) : undefined;
      if (passedOn) return this.reference(passedOn.expression, passedOn.typeArguments?.params, { scope, bound });
      const isAlias = node.type === 'TSTypeAliasDeclaration' && node.typeAnnotation.type !== 'TSTypeLiteral';
      const aliased = isAlias ? this.read(node.typeAnnotation, { scope, bound }) : undefined;
      if (aliased && (aliased.kind !== 'declared' || aliased.id !== '&')) return aliased;
      const name = ('id' in node && node.id && nameOf(node.id)) || undefined;
      const id = this.#idOf(node, scope, name, { declarations });
      const typeArguments = bound.size > 0 ? [...bound.values()] : (given ?? []);
      return {
        ...aliased,
        kind: 'declared',
        id,
        name: name ?? 'class',
        isStructural: !isClassNode(node),
        typeArguments,
      };
    } finally {
      this.#expanding.delete(node);
    }
  }

  #idOf(node: Node, scope: LexicalScope, name: string | undefined, declared: TypeDeclarations): string {
    let id = this.#ids.get(node);
    if (id === undefined) {
      const byName = name !== undefined && (node.type !== 'ClassExpression' || !this.#declared.has(scope.id + name));
      id = scope.id + (byName ? name : `(${this.#ids.size})`);
      this.#ids.set(node, id);
      this.#declared.set(id, declared);
    }
    return id;
  }

  #read(node: Node, context: Context): Type {
    const read = (inner: Node | null | undefined): Type => this.read(inner, context);
    switch (node.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
      case 'TSOptionalType':
        return read(node.typeAnnotation);
      case 'TSNamedTupleMember':
        return read(node.elementType);
      case 'TSTypeReference':
        return this.#typeFromValue(node, context) ?? this.reference(node.typeName, node.typeArguments?.params, context);
      case 'TSImportType':
        return this.reference(node, node.typeArguments?.params, context);
      case 'TSThisType':
        return context.bound.get('this') ?? UNKNOWN;
      case 'TSUnionType':
        return union(node.types.filter(({ type }) => type !== 'TSNeverKeyword').map(read));
      case 'TSIntersectionType':
        return intersection(node.types.filter((each) => !isThenable(each)).map(read));
      case 'TSArrayType':
        return { kind: 'array', element: read(node.elementType) };
      case 'TSTupleType':
        return tupleType(node, read);
      case 'TSLiteralType':
        return node.literal.type === 'TemplateLiteral'
          ? STRING
          : typeOfConstant(node.literal, context.scope, this.names);
      case 'TSTypeLiteral':
        return node.members.length === 0 ? ANY : this.objectType(node, context);
      case 'TSMappedType': {
        const bound = new Map(context.bound).set(node.key.name, UNKNOWN);
        return { kind: 'record', value: this.read(node.typeAnnotation, { ...context, bound }) };
      }
      case 'TSTypeOperator':
        return node.operator === 'keyof'
          ? keysType(read(node.typeAnnotation), this.#shapeOf)
          : read(node.typeAnnotation);
      case 'TSIndexedAccessType':
        return indexedType(read(node.objectType), literalsOf(read(node.indexType)), this.#shapeOf);
      case 'TSConditionalType':
        return node.trueType.type === 'TSTupleType' || node.falseType.type === 'TSTupleType'
          ? eitherTuple(read(node.trueType), read(node.falseType))
          : UNKNOWN;
      case 'TSTypeQuery':
        return this.#typeOfName(node, context);
      default:
        return KEYWORDS.get(node.type) ?? UNKNOWN;
    }
  }

  /** An object type, or a class with no name of its own. */
  objectType(node: Node, { scope, bound }: Context): Type {
    const declared = { declarations: [{ node, scope, docAt: -1 }], outerParameters: [...bound.keys()] };
    const id = this.#idOf(node, scope, undefined, declared);
    const typeArguments = this.#declared.get(id)!.outerParameters!.map((name) => bound.get(name) ?? UNKNOWN);
    return { kind: 'declared', id, name: '{…}', isStructural: true, typeArguments };
  }

  /** `InstanceType<typeof Pool>` and `ReturnType<typeof createPool>`. Undefined for any other reference. */
  #typeFromValue({ typeName, typeArguments }: TSTypeReference, { scope }: Context): Type | undefined {
    const name = dottedName(typeName);
    if (name !== 'InstanceType' && name !== 'ReturnType') return undefined;
    const query = typeArguments?.params[0];
    const value = query?.type === 'TSTypeQuery' ? this.names.resolve(query, scope) : [];
    const isClass = declarationsIn(value).some(({ node }) => isClassNode(node));
    return isClass ? this.typeOf(value) : this.#resultOf(value, name === 'ReturnType' ? 'call' : 'new');
  }

  #enumMember(name: Node, member: string, context: Context): Type {
    const type = this.reference(name, undefined, context);
    if (type.kind !== 'enum' || !type.members.has(member)) return UNKNOWN;
    return { kind: 'enum', name: `${type.name}.${member}`, members: new Map([[member, type.members.get(member)!]]) };
  }

  /** `typeof name`. */
  #typeOfName(query: Node, context: Context): Type {
    const [first] = declarationsIn(this.names.resolve(query, context.scope)).filter(({ node }) => isValue(node));
    if (!first) return UNKNOWN;
    const { node, scope } = first;
    if (isClassNode(node)) return { kind: 'constructor' };
    if (isFunction(node)) return FUNCTION;
    if (node.type === 'TSEnumDeclaration') {
      const members = [...enumType(node, scope, this.names).members];
      return {
        kind: 'record',
        value: UNKNOWN,
        fields: new Map(members.map(([name, value]) => [name, { kind: 'literal', value }])),
      };
    }
    if (node.type !== 'VariableDeclarator') return UNKNOWN;
    if (node.id.typeAnnotation) return this.read(node.id.typeAnnotation, { scope, bound: new Map() });
    const isConstant = node.init?.type === 'TSAsExpression' || constantOf(node, scope, this.names) !== undefined;
    return isConstant ? typeOfConstant(node.init!, scope, this.names) : UNKNOWN;
  }
}

export function typeParametersOf(node: Node): readonly TSTypeParameter[] {
  return ('typeParameters' in node && node.typeParameters?.params) || [];
}

function isTypeDeclaration(node: Node): boolean {
  return isClassNode(node) || /^TS(Interface|TypeAlias|Enum)Declaration$/.test(node.type);
}

/** `interface Express extends core.Express {}` is how a namespace passes a type on under its own name. */
function namesakeExtendedBy(node: Node): TSInterfaceHeritage | undefined {
  if (node.type !== 'TSInterfaceDeclaration' || node.body.body.length > 0 || node.extends.length !== 1)
    return undefined;
  return node.extends.find(({ expression }) => dottedName(expression)?.endsWith(`.${node.id.name}`));
}

/** A condition between lists of parameters says which are optional. Either way they have the same types. */
function eitherTuple(...branches: Type[]): Type {
  const tuples = branches.flatMap(unionMembers);
  if (!tuples.every((each) => each.kind === 'array')) return UNKNOWN;
  return { kind: 'array', element: union(tuples.map((each) => (each.kind === 'array' ? each.element : UNKNOWN))) };
}

/** In an intersection it adds only `then`, and would keep the other parts from being known in full. */
function isThenable(node: Node): boolean {
  return node.type === 'TSTypeReference' && dottedName(node.typeName) === 'PromiseLike';
}

function isValue({ type }: Node): boolean {
  return type !== 'TSInterfaceDeclaration' && type !== 'TSTypeAliasDeclaration';
}

function tupleType({ elementTypes }: TSTupleType, read: (node: Node) => Type): Type {
  const restAt = elementTypes.findIndex(({ type }) => type === 'TSRestType');
  if (restAt < 0) {
    const items = elementTypes.map(read);
    return { kind: 'array', items, element: union(items) };
  }
  const items = elementTypes.slice(0, restAt).map(read);
  const last = elementTypes.at(-1);
  const rest = restAt === elementTypes.length - 1 && last?.type === 'TSRestType' ? read(last.typeAnnotation) : UNKNOWN;
  return { kind: 'array', items, element: rest.kind === 'array' ? rest.element : UNKNOWN };
}
