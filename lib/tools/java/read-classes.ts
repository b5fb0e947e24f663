import type { Source } from '../../core/diagnostics/source.js';
import type { JavaClass, JavaField, JavaMethodDeclaration, JavaParameter, JavaType } from './declarations.js';
import { withImpliedMembers } from './implied-members.js';
import {
  childrenOf,
  declarationOf,
  descendantsOf,
  identifierOf,
  textOf,
  typeOf,
  type SyntaxNode,
} from './syntax-tree.js';

interface JavaFile {
  readonly source: Source;
  readonly packageName: string;
  readonly imports: readonly string[];
}

const TYPES = ['classDeclaration', 'interfaceDeclaration'];
const FIELDS = ['fieldDeclaration', 'constantDeclaration'];
const METHODS = ['methodDeclaration', 'interfaceMethodDeclaration'];
/** Code in which a class may be declared that no configuration can name. */
const CODE = ['block', 'constructorBody', 'enumConstant'];
const KINDS = new Map<string, JavaClass['kind']>([
  ['normalClassDeclaration', 'class'],
  ['recordDeclaration', 'class'],
  ['enumDeclaration', 'enum'],
  ['normalInterfaceDeclaration', 'interface'],
]);

/** Every class, interface, record and enum of one file, nested ones too. */
export function readClasses(root: SyntaxNode, source: Source): JavaClass[] {
  const parts = descendantsOf(root, 'packageDeclaration', 'importDeclaration', ...TYPES);
  const namesIn = (kind: string): string[] =>
    parts
      .filter(({ name }) => name === kind)
      .map((node) => textOf(node, source).replace(/^[^]*?\b(package|import(\s+static)?)\s|[\s;]/g, ''));
  const file = { source, packageName: namesIn('packageDeclaration')[0] ?? '', imports: namesIn('importDeclaration') };
  const prefix = file.packageName && `${file.packageName}.`;
  return parts.filter(({ name }) => TYPES.includes(name)).flatMap((node) => readClass(node, prefix, file));
}

function readClass(declaration: SyntaxNode, prefix: string, { source, ...file }: JavaFile): JavaClass[] {
  const [node] = childrenOf(declaration, ...KINDS.keys());
  if (!node) return [];
  const name = prefix + textOf(childrenOf(node, 'typeIdentifier')[0]!, source);
  const [body] = childrenOf(node, 'classBody', 'recordBody', 'enumBody', 'interfaceBody');
  const members = descendantsOf(body, ...TYPES, ...FIELDS, ...METHODS, ...CODE, 'constructorDeclaration');
  const named = (...names: string[]): SyntaxNode[] => members.filter((member) => names.includes(member.name));
  const supertypes = (...clauses: string[]): JavaType[] =>
    descendantsOf(childrenOf(node, ...clauses)[0], 'classType').map((type) => typeOf(type, source));

  const written: JavaClass = {
    ...declarationOf(declaration, name, source),
    ...file,
    kind: KINDS.get(node.name)!,
    typeVariables: typeVariablesOf(node, source),
    superclass: supertypes('classExtends')[0],
    interfaces: supertypes('classImplements', 'interfaceExtends'),
    enumConstants: named('enumConstant').map(identifierOf),
    fields: named(...FIELDS).flatMap((field) => readFields(field, source)),
    constructors: named('constructorDeclaration').map((each) => readMethod(each, source)),
    methods: named(...METHODS).map((each) => readMethod(each, source)),
  };
  const [header] = childrenOf(node, 'recordHeader');
  const components = header && descendantsOf(header, 'recordComponent').map((each) => readParameter(each, source));
  const nested = named(...TYPES).flatMap((each) => readClass(each, `${name}$`, { source, ...file }));
  return [withImpliedMembers(written, components), ...nested];
}

function readFields(node: SyntaxNode, source: Source): JavaField[] {
  const type = typeOf(childrenOf(node, 'unannType')[0]!, source);
  return descendantsOf(node, 'variableDeclarator').map((declarator) => {
    const [id] = childrenOf(declarator, 'variableDeclaratorId');
    const [initializer] = childrenOf(declarator, 'variableInitializer');
    return {
      ...declarationOf(node, identifierOf(id), source),
      type: withBracketsOf(id, type, source),
      initializer: initializer && textOf(initializer, source),
    };
  });
}

function readMethod(node: SyntaxNode, source: Source): JavaMethodDeclaration {
  const [header] = childrenOf(node, 'methodHeader', 'constructorDeclarator');
  const [result] = childrenOf(header, 'result');
  const [body] = childrenOf(node, 'methodBody', 'constructorBody').map((each) => textOf(each, source));
  const parameters = descendantsOf(header, 'variableParaRegularParameter', 'variableArityParameter');
  return {
    ...declarationOf(node, identifierOf(childrenOf(header, 'methodDeclarator')[0]), source),
    parameters: parameters.map((parameter) => readParameter(parameter, source)),
    returns: result && typeOf(result, source),
    typeVariables: typeVariablesOf(header, source),
    body: body === ';' ? undefined : body?.slice(1, -1).trim(),
  };
}

function readParameter(node: SyntaxNode, source: Source): JavaParameter {
  const [id = node] = childrenOf(node, 'variableDeclaratorId', 'variableArityRecordComponent');
  const { name, annotations } = declarationOf(node, identifierOf(id), source);
  const type = typeOf(childrenOf(node, 'unannType')[0]!, source);
  return { name, annotations, type: withBracketsOf(id, type, source), isRest: id.name.startsWith('variableArity') };
}

/** Java lets brackets follow the name, as in `int sizes[]`. */
function withBracketsOf(id: SyntaxNode | undefined, type: JavaType, source: Source): JavaType {
  const [brackets] = childrenOf(id, 'dims');
  return brackets ? { ...type, dimensions: type.dimensions + textOf(brackets, source).split('[').length - 1 } : type;
}

function typeVariablesOf(node: SyntaxNode | undefined, source: Source): string[] {
  return descendantsOf(childrenOf(node, 'typeParameters')[0], 'typeIdentifier').map((each) => textOf(each, source));
}
