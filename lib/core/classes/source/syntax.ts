// The parser, and small questions about its trees.
import type * as Oxc from 'oxc-parser';
import type { Comment, Node, Program } from 'oxc-parser';
import { nativePackage } from '../modules/native-packages.js';
import { lazy } from './lazy.js';

export type Language = 'js' | 'jsx' | 'ts' | 'tsx' | 'dts';

export interface Tree {
  readonly program: Program;
  readonly comments: readonly Comment[];
  readonly errors: readonly Oxc.OxcError[];
}

const parser = lazy(() => nativePackage('oxc-parser'));

/** What has a syntax error gives as much of a tree as could be recovered. */
export function parse(text: string, lang: Language): Tree {
  return parser().parseSync('source', text, { lang, sourceType: 'unambiguous', preserveParens: false });
}

export function languageOf(file: string): Language {
  if (/\.d\.[cm]?ts$/.test(file)) return 'dts';
  if (/\.[cm]?ts$/.test(file)) return 'ts';
  return file.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/** The name of a member or an export, unless it is private or computed. */
export function nameOf(key: Node, isComputed = false): string | undefined {
  if (key.type === 'Identifier') return isComputed ? undefined : key.name;
  return key.type === 'Literal' && (typeof key.value === 'string' || typeof key.value === 'number')
    ? String(key.value)
    : undefined;
}

/** `a.b.c`, whether it is written as an expression or as a type. */
export function dottedName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'TSQualifiedName') return joined(node.left, node.right.name);
  return node.type === 'MemberExpression' ? joined(node.object, nameOf(node.property, node.computed)) : undefined;
}

function joined(left: Node, right: string | undefined): string | undefined {
  const lead = right === undefined ? undefined : dottedName(left);
  return lead && `${lead}.${right}`;
}

export function isFunction(node: Node): node is Oxc.Function | Oxc.ArrowFunctionExpression {
  return /^(Function(Declaration|Expression)|ArrowFunctionExpression|TSDeclareFunction)$/.test(node.type);
}

export function isClassNode(node: Node): node is Oxc.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

export function membersOf(node: Node): readonly Node[] {
  if (isClassNode(node) || node.type === 'TSInterfaceDeclaration') return node.body.body;
  if (node.type === 'TSTypeAliasDeclaration') return membersOf(node.typeAnnotation);
  return node.type === 'TSTypeLiteral' ? node.members : [];
}

/** The names and types from which a type takes further members. */
export function typesBehind(node: Node): readonly Node[] {
  switch (node.type) {
    case 'TSTypeAliasDeclaration':
      return [node.typeAnnotation];
    case 'TSInterfaceDeclaration':
      return node.extends.map(({ expression }) => expression);
    case 'TSIntersectionType':
      return node.types;
    case 'TSImportType':
      return [node];
    default:
      return node.type === 'TSTypeReference' ? [node.typeName] : [];
  }
}

/** Each node below `root` with its parent, in the order of the text. It keeps its own stack. */
export function* descendants(root: Node, enters: (node: Node) => boolean): Iterable<[Node, Node]> {
  const stack: [Node, Node][] = [[root, root]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [node] = next;
    if (node !== root) yield next;
    if (node !== root && !enters(node)) continue;
    for (const value of Object.values(node).reverse() as unknown[]) {
      if (isNode(value)) stack.push([value, node]);
      else if (Array.isArray(value)) for (const item of value.toReversed()) if (isNode(item)) stack.push([item, node]);
    }
  }
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}
