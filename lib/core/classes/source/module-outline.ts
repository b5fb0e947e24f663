// The classes of a module and the decorators on them, from its text alone.
import type { Node } from 'oxc-parser';
import type { Place, Source } from '../../diagnostics/source.js';
import { descendants, dottedName, isClassNode, languageOf, nameOf, parse } from './syntax.js';

export interface ModuleOutline {
  /** It has no statement, or it cannot be parsed. */
  readonly isEmpty: boolean;
  /** Those declared at its top level. */
  readonly classes: readonly ClassOutline[];
  /** Each list of calls that may be a class's decorators in compiled code, and each one that is applied by hand. */
  appliedDecorators(): { readonly at: Place; readonly decorators: readonly DecoratorOutline[] }[];
}

export interface ClassOutline {
  readonly name: string | undefined;
  readonly at: Place;
  readonly isAbstract: boolean;
  readonly decorators: readonly DecoratorOutline[];
  readonly memberDecorators: readonly DecoratorOutline[];
}

export interface DecoratorOutline {
  /** The module that it is imported from, as that is written. */
  readonly specifier: string | undefined;
  /** As that module exports it. */
  readonly name: string | undefined;
}

export function outlineModule(source: Source): ModuleOutline {
  const { program } = parse(source.text, languageOf(source.file));
  const imports = new Map(program.body.flatMap(importsOf));
  const outline = (decorator: Node): DecoratorOutline => {
    let callee = decorator.type === 'CallExpression' ? decorator.callee : decorator;
    if (callee.type === 'SequenceExpression') callee = callee.expressions.at(-1)!;
    const [first = '', member] = dottedName(callee)?.split('.') ?? [];
    const { specifier, name = member } = imports.get(first) ?? { name: member ?? first };
    return { specifier, name };
  };
  const on = (node: Node): DecoratorOutline[] =>
    (('decorators' in node && node.decorators) || []).map(({ expression }) => outline(expression));
  return {
    isEmpty: program.body.length === 0,
    classes: program.body.flatMap((statement) => {
      const node = 'declaration' in statement ? statement.declaration : statement;
      if (!node || !isClassNode(node) || node.declare) return [];
      return {
        name: node.id?.name,
        at: source.place((node.id ?? node).start, node.id?.end),
        isAbstract: node.abstract === true,
        decorators: on(node),
        memberDecorators: node.body.body.flatMap(on),
      };
    }),
    appliedDecorators: () =>
      Array.from(descendants(program, () => true)).flatMap(([node]) => {
        const decorators = possibleDecoratorsIn(node).map(outline);
        return decorators.length > 0 ? { at: source.place(node.start), decorators } : [];
      }),
  };
}

/** The names that a statement brings in, by `import` or by `require`. */
function importsOf(statement: Node): [string, DecoratorOutline][] {
  if (statement.type === 'ImportDeclaration') {
    return statement.specifiers.map((each) => {
      const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : undefined;
      return [each.local.name, { specifier: statement.source.value, name }];
    });
  }
  if (statement.type !== 'VariableDeclaration') return [];
  return statement.declarations.flatMap(({ id, init }): [string, DecoratorOutline][] => {
    const isRequire = init?.type === 'CallExpression' && dottedName(init.callee) === 'require';
    const specifier = isRequire && init.arguments[0] ? nameOf(init.arguments[0], true) : undefined;
    if (specifier === undefined) return [];
    if (id.type === 'Identifier') return [[id.name, { specifier, name: undefined }]];
    return (id.type === 'ObjectPattern' ? id.properties : []).flatMap((each) =>
      each.type === 'Property' && each.value.type === 'Identifier'
        ? [[each.value.name, { specifier, name: nameOf(each.key) }] as [string, DecoratorOutline]]
        : [],
    );
  });
}

/** A compiler lists a class's decorators in an array, and plain JavaScript applies one by hand: `Service()(Orders)`. */
function possibleDecoratorsIn(node: Node): Node[] {
  if (node.type === 'ArrayExpression') return node.elements.filter((each) => each?.type === 'CallExpression');
  return node.type === 'CallExpression' && node.callee.type === 'CallExpression' ? [node.callee] : [];
}
