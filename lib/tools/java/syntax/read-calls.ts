// The calls in a file's code, for what only they show: the files that a launcher loads, or a configurer's prefix.
import type { Place, Source } from '../../../core/diagnostics/source.js';
import { simpleNameOf, type JavaValue } from '../declarations.js';
import { partsOf, placeOfNode, textOfNode, type SyntaxNode } from './parser.js';
import { readType, readValue } from './read-values.js';

export interface JavaCall {
  /** The method, or the simple name of the class after `new`. */
  readonly name: string;
  /** The variable that the method is called on, or that takes the new object. */
  readonly receiver: string;
  /** The method that makes the call. */
  readonly caller: string;
  /** A variable of the same file is replaced by what it starts with. */
  readonly arguments: readonly JavaValue[];
  readonly at: Place;
}

export function readCalls(root: SyntaxNode, source: Source, wanted: RegExp): JavaCall[] {
  const field = (node: SyntaxNode | null | undefined, name: string): string =>
    textOfNode(node?.childForFieldName(name), source);
  const startOf = (argument: SyntaxNode): SyntaxNode => {
    if (argument.type !== 'identifier') return argument;
    const isIt = (each: SyntaxNode): boolean => field(each, 'name') === textOfNode(argument, source);
    const scopes = [enclosing(argument, 'method_declaration'), enclosing(argument, 'class_body')];
    const local = scopes[0]?.descendantsOfType(['variable_declarator', 'formal_parameter']).find(isIt);
    const fields = partsOf(scopes[1]).flatMap((member) => member.childrenForFieldName('declarator'));
    return (local ?? fields.find(isIt))?.childForFieldName('value') ?? argument;
  };
  return root.descendantsOfType(['method_invocation', 'object_creation_expression']).flatMap((node) => {
    const isNew = node.type === 'object_creation_expression';
    const name = isNew ? simpleNameOf(readType(node.childForFieldName('type'), source).name) : field(node, 'name');
    if (!wanted.test(name)) return [];
    return {
      name,
      receiver: isNew ? field(node.parent, 'left') || field(node.parent, 'name') : field(node, 'object'),
      caller: field(enclosing(node, 'method_declaration'), 'name'),
      arguments: partsOf(node.childForFieldName('arguments')).map((each) => readValue(startOf(each), source)),
      at: placeOfNode(node, source),
    };
  });
}

function enclosing(node: SyntaxNode, type: string): SyntaxNode | null {
  let outer = node.parent;
  while (outer && outer.type !== type) outer = outer.parent;
  return outer;
}
