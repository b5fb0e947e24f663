import type { Node } from 'oxc-parser';
import { isClassNode } from './syntax.js';
import type { TypeDeclarations } from './type-reader.js';

/** The class with its `#private` members alone, under keys that the readers of members take for ordinary ones. */
export function privateSideOf(declared: TypeDeclarations): TypeDeclarations {
  const declarations = declared.declarations.map((declaration) => {
    const { node } = declaration;
    if (!isClassNode(node)) return declaration;
    const body = node.body.body.flatMap((member) => {
      if (!('key' in member) || member.key.type !== 'PrivateIdentifier') return [];
      return { ...member, key: { ...member.key, type: 'Identifier', name: `#${member.key.name}` } };
    });
    return { ...declaration, node: { ...node, body: { ...node.body, body } } as Node };
  });
  return { ...declared, declarations };
}
