// Reading the concrete syntax tree that java-parser gives.
import type { Source } from '../../core/diagnostics/source.js';
import type { JavaDeclaration, JavaType } from './declarations.js';

export interface SyntaxNode {
  readonly name: string;
  readonly children: Readonly<Record<string, readonly (SyntaxNode | Token)[] | undefined>>;
  readonly location: { readonly startOffset: number; readonly endOffset: number };
}

interface Token {
  readonly image: string;
}

export function childrenOf(node: SyntaxNode | undefined, ...names: string[]): SyntaxNode[] {
  return names.flatMap((name) => node?.children[name] ?? []).filter((child) => 'children' in child);
}

/** The nearest descendants with one of the names, in the order of the file. */
export function descendantsOf(node: SyntaxNode | undefined, ...names: string[]): SyntaxNode[] {
  return childrenOf(node, ...Object.keys(node?.children ?? {}))
    .flatMap((child) => (names.includes(child.name) ? [child] : descendantsOf(child, ...names)))
    .sort((a, b) => a.location.startOffset - b.location.startOffset);
}

export function identifierOf(node: SyntaxNode | undefined): string {
  const [token] = node?.children.Identifier ?? [];
  return token && 'image' in token ? token.image : '';
}

export function textOf({ location }: SyntaxNode, source: Source): string {
  return source.text.slice(location.startOffset, location.endOffset + 1);
}

/** What all declarations have. Their modifiers are the children named `classModifier`, `fieldModifier` and so on. */
export function declarationOf(node: SyntaxNode, name: string, source: Source): JavaDeclaration {
  const modifiers = new Set<string>();
  const annotations = new Map<string, string>();
  for (const modifier of childrenOf(node, ...Object.keys(node.children).filter((key) => key.endsWith('Modifier')))) {
    const text = textOf(modifier, source);
    const annotation = /^@\s*([\w.]+)/.exec(text)?.[1]?.split('.').at(-1);
    if (annotation) annotations.set(annotation, /"([^"]*)"/.exec(text)?.[1] ?? '');
    else modifiers.add(text);
  }
  const { startOffset } = node.location;
  return { name, modifiers, annotations, doc: javadocBefore(startOffset, source), at: source.place(startOffset) };
}

function javadocBefore(offset: number, { text }: Source): string | undefined {
  const before = text.slice(0, offset).trimEnd();
  if (!before.endsWith('*/')) return undefined;
  const comment = before.slice(before.lastIndexOf('/*'), -'*/'.length);
  if (!comment.startsWith('/**')) return undefined;
  const lines = comment.slice('/**'.length).replace(/^[ \t]*\*+/gm, '');
  const [paragraph = ''] = lines.trim().split(/\n\s*\n|<p\/?>|(?:^|\s)@\w/);
  const plain = paragraph.replace(/\{@\w+\s*([^{}]*)\}/g, '$1').replace(/<\/?[a-z]+>/g, '');
  return plain.replace(/\s+/g, ' ').trim() || undefined;
}

/** A wildcard counts as its upper bound. */
export function typeOf(node: SyntaxNode, source: Source): JavaType {
  const bare = textOf(node, source).replace(/\/\*[^]*?\*\/|\/\/.*|@[\w.]+(\([^)]*\))?/g, '');
  const tokens = (bare.match(/[\p{L}\p{N}_$.]+|\S/gu) ?? []).reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
  function read(): JavaType {
    if (take('?')) {
      if (take('extends')) return read();
      if (take('super')) read();
      return { name: 'Object', arguments: [], dimensions: 0 };
    }
    const name = tokens.pop() ?? 'Object';
    const typeArguments = [];
    if (take('<')) {
      do typeArguments.push(read());
      while (take(','));
      take('>');
    }
    let dimensions = 0;
    while (take('[') && take(']')) dimensions++;
    return { name, arguments: typeArguments, dimensions };
  }
  return read();
}
