// Types, annotations and simple expressions, from the syntax tree.
import type { Source } from '../../../core/diagnostics/source.js';
import type { JavaAnnotation, JavaType, JavaValue } from '../declarations.js';
import { partsOf, placeOfNode, textOfNode, type SyntaxNode } from './parser.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', s: ' ' };

export function readValue(node: SyntaxNode, source: Source): JavaValue {
  const at = placeOfNode(node, source);
  const code = textOfNode(node, source);
  const parts = (): JavaValue[] => partsOf(node).map((part) => readValue(part, source));
  switch (node.type) {
    case 'string_literal':
      return code.startsWith('"""') ? { kind: 'code', code, at } : { kind: 'text', text: unquoted(code), at };
    case 'identifier':
    case 'field_access':
      return { kind: 'name', name: code.replace(/\s+/g, ''), at };
    case 'class_literal':
      return { kind: 'class', name: readType(partsOf(node)[0], source).name, at };
    case 'annotation':
    case 'marker_annotation':
      return { kind: 'annotation', annotation: readAnnotation(node, source), at };
    case 'array_initializer':
    case 'element_value_array_initializer':
      return { kind: 'array', parts: parts(), at };
    case 'array_creation_expression':
    case 'parenthesized_expression':
      return readValue(partsOf(node).at(-1)!, source);
    case 'binary_expression':
      if (node.childForFieldName('operator')?.type === '+') return { kind: 'sum', parts: parts(), at };
  }
  return { kind: 'code', code, at };
}

export function readAnnotation(node: SyntaxNode, source: Source): JavaAnnotation {
  const [name, list] = partsOf(node);
  const values = partsOf(list).map((argument): [string, JavaValue] => {
    if (argument.type !== 'element_value_pair') return ['value', readValue(argument, source)];
    const [key, value] = partsOf(argument);
    return [textOfNode(key, source), readValue(value!, source)];
  });
  return { name: textOfNode(name, source), values: new Map(values), at: placeOfNode(node, source) };
}

/** A wildcard counts as its upper bound. */
export function readType(node: SyntaxNode | null | undefined, source: Source): JavaType {
  const bare = textOfNode(node, source).replace(/\/\*[^]*?\*\/|\/\/.*|@[\w.]+(\([^)]*\))?/g, '');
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

function unquoted(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(?:u+([\da-f]{4})|(.))/gi, (_, hex: string | undefined, letter: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[letter] ?? letter),
    );
}
