// tree-sitter's grammar of Java, as WebAssembly. docs/java-projects.md has the measurement that chose it.
import { createRequire } from 'node:module';
import type { Node as SyntaxNode } from 'web-tree-sitter';
import { failure, messageOf } from '../../../core/diagnostics/beans-error.js';
import type { Place, Source } from '../../../core/diagnostics/source.js';

export type { SyntaxNode };

/** The tree has every token and comment. It lives outside JavaScript's heap, and only while `read` runs. */
export type ParseJava = <T>(source: Source, read: (root: SyntaxNode) => T) => T;

/** The grammar lacks an annotation before `...`, as in `String @NonNull... names`. */
const BEFORE_VARARGS = /@\w+(?=\s?\.\.\.)/g;

export async function loadJavaParser(): Promise<ParseJava> {
  try {
    const { Language, Parser } = await import('web-tree-sitter');
    await Parser.init();
    const grammar = createRequire(import.meta.url).resolve('tree-sitter-java/tree-sitter-java.wasm');
    const language = await Language.load(grammar);
    const parser = new Parser().setLanguage(language);
    return ({ text }, read) => {
      const tree = parser.parse(text.replace(BEFORE_VARARGS, ({ length }) => ' '.repeat(length)))!;
      try {
        return read(tree.rootNode);
      } finally {
        tree.delete();
      }
    };
  } catch (cause) {
    const message = `Java is read by two optional packages, which did not load: ${messageOf(cause)}`;
    const hint = 'npm install --ignore-scripts web-tree-sitter tree-sitter-java';
    throw failure('class-load-failed', undefined, { message, hint }, { cause });
  }
}

export function placeOfNode(node: SyntaxNode, source: Source): Place {
  return source.place(node.startIndex, node.endIndex);
}

/** Quicker than the node's own `text`. */
export function textOfNode(node: SyntaxNode | null | undefined, { text }: Source): string {
  return node ? text.slice(node.startIndex, node.endIndex) : '';
}

/** Without tokens and comments. */
export function partsOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  return (node?.namedChildren ?? []).filter((child) => !child.type.endsWith('_comment'));
}

/** The first fault of syntax outside the bodies of methods, where it would spoil the declarations. */
export function syntaxFaultIn(node: SyntaxNode): SyntaxNode | undefined {
  if (!node.hasError || node.type === 'block' || node.type === 'constructor_body') return undefined;
  if (node.isError || node.isMissing) return node;
  return node.children.map(syntaxFaultIn).find(Boolean);
}
