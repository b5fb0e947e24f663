import type * as Oxc from 'oxc-parser';
import type { Node } from 'oxc-parser';
import { cached } from '../cached.js';
import { dottedName, nameOf } from './syntax.js';

/** What a name is bound to: a node, or what another module exports. `member` is taken from either. */
export type NameBinding = { readonly member?: string | undefined } & (
  { readonly node: Node; /** Where its JSDoc comment would end. */ readonly docAt: number } | { readonly from: string }
);

/** The key among `exports` of `export = x` and `module.exports = x`. */
export const WHOLE_MODULE = '=';

/** The names that a file, a namespace or a block declares and exports, in ES, CommonJS or TypeScript style. */
export class NameTable<File extends { readonly path: string }> {
  readonly file: File;
  readonly parent: NameTable<File> | undefined;
  /** What sets the ids of its declarations apart from all others. */
  readonly id: string;
  readonly locals = new Map<string, NameBinding[]>();
  readonly exports = new Map<string, NameBinding[]>();
  /** The modules of `export * from`. */
  readonly stars: string[] = [];
  /** Each `declare module 'name'`. */
  readonly ambientModules = new Map<string, Node>();
  readonly #inner = new Map<Node, NameTable<File>>();

  constructor(file: File, statements: readonly Node[], parent?: NameTable<File>, label = '') {
    this.file = file;
    this.parent = parent;
    this.id = parent ? `${parent.id}${label}.` : `${file.path}#`;
    for (const statement of statements) this.#read(statement);
  }

  /** The scope of a namespace or a block in this one. */
  inner(node: Node): NameTable<File> {
    const label = node.type === 'TSModuleDeclaration' ? (nameOf(node.id) ?? dottedName(node.id)) : undefined;
    return cached(
      this.#inner,
      node,
      () => new NameTable(this.file, statementsIn(node), this, label ?? String(node.start)),
    );
  }

  #read(node: Node): void {
    switch (node.type) {
      case 'ImportDeclaration':
        return this.#readImport(node);
      case 'ExportNamedDeclaration':
        return this.#readExport(node);
      case 'ExportDefaultDeclaration': {
        const [name] = this.#declare(node.declaration, node.start);
        const bindings = name === undefined ? [{ node: node.declaration, docAt: node.start }] : this.locals.get(name)!;
        this.exports.set('default', bindings);
        return;
      }
      case 'ExportAllDeclaration':
        if (node.exported) add(this.exports, nameOf(node.exported)!, { from: node.source.value });
        else this.stars.push(node.source.value);
        return;
      case 'TSExportAssignment':
        return add(this.exports, WHOLE_MODULE, { node: node.expression, docAt: node.start });
      case 'ExpressionStatement':
        if (node.expression.type === 'AssignmentExpression') this.#readAssignment(node.expression, node.start);
        return;
      default:
        this.#declare(node, node.start);
    }
  }

  #readImport({ specifiers, source }: Oxc.ImportDeclaration): void {
    for (const each of specifiers) {
      const member = each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default';
      const isWhole = each.type === 'ImportNamespaceSpecifier';
      add(this.locals, each.local.name, { from: source.value, member: isWhole ? undefined : member });
    }
  }

  #readExport({ declaration, specifiers, source, start }: Oxc.ExportNamedDeclaration): void {
    for (const name of declaration ? this.#declare(declaration, start) : []) {
      this.exports.set(name, this.locals.get(name)!);
    }
    for (const { local, exported } of specifiers) {
      const binding = source ? { from: source.value, member: nameOf(local) } : { node: local, docAt: start };
      add(this.exports, nameOf(exported)!, binding);
    }
  }

  #readAssignment(first: Oxc.AssignmentExpression, docAt: number): void {
    const targets = [];
    let node: Node = first;
    for (; node.type === 'AssignmentExpression'; node = node.right) targets.push(dottedName(node.left) ?? '');
    for (const target of targets) {
      const name = target === 'module.exports' ? WHOLE_MODULE : /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1];
      if (name !== undefined) this.exports.set(name, [{ node, docAt }]);
    }
  }

  /** Gives the names that it declared. */
  #declare(node: Node, docAt: number): string[] {
    switch (node.type) {
      case 'VariableDeclaration':
        return node.declarations.flatMap((each) => this.#declareVariable(each, docAt));
      case 'TSImportEqualsDeclaration': {
        const target = node.moduleReference;
        const isModule = target.type === 'TSExternalModuleReference';
        add(this.locals, node.id.name, isModule ? { from: target.expression.value } : { node: target, docAt });
        return [node.id.name];
      }
      case 'TSModuleDeclaration':
      case 'ClassDeclaration':
      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'TSEnumDeclaration':
        if (node.id?.type === 'Literal') this.ambientModules.set(node.id.value, node);
        if (node.id?.type !== 'Identifier') return [];
        add(this.locals, node.id.name, { node, docAt });
        return [node.id.name];
      default:
        return [];
    }
  }

  #declareVariable(node: Oxc.VariableDeclarator, docAt: number): string[] {
    const { id, init } = node;
    if (id.type === 'Identifier') {
      add(this.locals, id.name, { node, docAt });
      return [id.name];
    }
    if (id.type !== 'ObjectPattern' || !init) return [];
    return id.properties.flatMap((each) => {
      const member = each.type === 'Property' ? nameOf(each.key, each.computed) : undefined;
      if (member === undefined || each.value?.type !== 'Identifier') return [];
      add(this.locals, each.value.name, { node: init, docAt, member });
      return each.value.name;
    });
  }
}

function statementsIn(node: Node): readonly Node[] {
  if (node.type === 'TSModuleDeclaration') return node.body?.body ?? [];
  return node.type === 'BlockStatement' ? node.body : [];
}

function add(bindings: Map<string, NameBinding[]>, name: string, binding: NameBinding): void {
  const merged = bindings.get(name);
  if (merged) merged.push(binding);
  else bindings.set(name, [binding]);
}
