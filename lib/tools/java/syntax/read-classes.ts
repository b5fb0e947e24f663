import type { Source } from '../../../core/diagnostics/source.js';
import {
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaDeclaration,
  type JavaField,
  type JavaMethodDeclaration,
  type JavaParameter,
  type JavaType,
} from '../declarations.js';
import { withImpliedMembers } from './implied-members.js';
import { partsOf, placeOfNode, textOfNode, type SyntaxNode } from './parser.js';
import { readAnnotation, readType, readValue } from './read-values.js';

type FileHeader = Pick<JavaClass, 'packageName' | 'imports'>;

/** With the modifier that tells it from others of its kind. */
const KINDS = new Map<string, readonly [JavaClass['kind'], string?]>([
  ['class_declaration', ['class']],
  ['record_declaration', ['class', 'record']],
  ['enum_declaration', ['enum']],
  ['interface_declaration', ['interface']],
  ['annotation_type_declaration', ['interface', 'annotation']],
]);

/** Every class, interface, record and enum of one file, nested ones too. */
export function readClasses(root: SyntaxNode, source: Source): JavaClass[] {
  const parts = partsOf(root);
  const namesIn = (type: string): string[] =>
    ofType(parts, type).map((node) =>
      textOfNode(node, source).replace(/^[^]*?\b(package|import(\s+static)?)\s|[\s;]/g, ''),
    );
  const header = { packageName: namesIn('package_declaration')[0] ?? '', imports: namesIn('import_declaration') };
  const prefix = header.packageName && `${header.packageName}.`;
  return ofType(parts, ...KINDS.keys()).flatMap((node) => readClass(node, prefix, header, source));
}

function readClass(node: SyntaxNode, prefix: string, header: FileHeader, source: Source): JavaClass[] {
  const name = prefix + nameOf(node, source);
  const [kind, modifier] = KINDS.get(node.type)!;
  const parts = partsOf(node);
  const members = partsOf(node.childForFieldName('body')).flatMap((member) =>
    member.type === 'enum_body_declarations' ? partsOf(member) : member,
  );
  const [interfaces] = partsOf(ofType(parts, 'super_interfaces', 'extends_interfaces')[0]);
  const [superclass] = partsOf(ofType(parts, 'superclass')[0]);
  const declaration = readDeclaration(node, name, source);
  const written: JavaClass = {
    ...declaration,
    ...header,
    kind,
    modifiers: modifier ? new Set([...declaration.modifiers, modifier]) : declaration.modifiers,
    typeVariables: typeVariablesOf(node, source),
    superclass: superclass && readType(superclass, source),
    interfaces: partsOf(interfaces).map((each) => readType(each, source)),
    enumConstants: ofType(members, 'enum_constant').map((each) => nameOf(each, source)),
    fields: ofType(members, 'field_declaration', 'constant_declaration').flatMap((each) => readFields(each, source)),
    constructors: ofType(members, 'constructor_declaration').map((each) => readMethod(each, '', source)),
    methods: ofType(members, 'method_declaration').map((each) => readMethod(each, nameOf(each, source), source)),
  };
  const components = modifier === 'record' ? readParameters(node, source) : undefined;
  const nested = ofType(members, ...KINDS.keys()).flatMap((each) => readClass(each, `${name}$`, header, source));
  return [withImpliedMembers(written, components), ...nested];
}

function readDeclaration(node: SyntaxNode, name: string, source: Source): JavaDeclaration {
  const modifiers = new Set<string>();
  const annotations = new Map<string, JavaAnnotation>();
  const first = node.firstChild;
  for (const modifier of first?.type === 'modifiers' ? first.children : []) {
    if (modifier.type.endsWith('annotation')) {
      const annotation = readAnnotation(modifier, source);
      annotations.set(simpleNameOf(annotation.name), annotation);
    } else if (!modifier.isNamed) modifiers.add(modifier.type);
  }
  return { name, modifiers, annotations, doc: javadocBefore(node.startIndex, source), at: placeOfNode(node, source) };
}

function readFields(node: SyntaxNode, source: Source): JavaField[] {
  const type = readType(node.childForFieldName('type'), source);
  return node.childrenForFieldName('declarator').map((declarator) => {
    const declaration = readDeclaration(node, nameOf(declarator, source), source);
    const value = declarator.childForFieldName('value') ?? undefined;
    const isFinal = declaration.modifiers.has('final') || node.type === 'constant_declaration';
    return {
      ...declaration,
      type: withBracketsOf(declarator, type, source),
      initializer: value && textOfNode(value, source),
      constant: value && isFinal ? readValue(value, source) : undefined,
    };
  });
}

function readMethod(node: SyntaxNode, name: string, source: Source): JavaMethodDeclaration {
  const result = node.childForFieldName('type');
  const body = node.childForFieldName('body');
  return {
    ...readDeclaration(node, name, source),
    parameters: readParameters(node, source),
    returns: result ? readType(result, source) : undefined,
    typeVariables: typeVariablesOf(node, source),
    body: body ? textOfNode(body, source).slice(1, -1).trim() : undefined,
  };
}

function readParameters(owner: SyntaxNode, source: Source): JavaParameter[] {
  return ofType(partsOf(owner.childForFieldName('parameters')), 'formal_parameter', 'spread_parameter').map((node) => {
    const isRest = node.type === 'spread_parameter';
    const named = isRest ? partsOf(node).at(-1)! : node;
    const typeNode = isRest ? partsOf(node).find(({ type }) => type !== 'modifiers') : node.childForFieldName('type');
    const { name, annotations, at } = readDeclaration(node, nameOf(named, source), source);
    return { name, annotations, at, isRest, type: withBracketsOf(named, readType(typeNode, source), source) };
  });
}

/** Java lets brackets follow the name, as in `int sizes[]`. */
function withBracketsOf(node: SyntaxNode, type: JavaType, source: Source): JavaType {
  const more = textOfNode(node.childForFieldName('dimensions'), source).split('[').length - 1;
  return more > 0 ? { ...type, dimensions: type.dimensions + more } : type;
}

function typeVariablesOf(node: SyntaxNode, source: Source): string[] {
  const parameters = partsOf(node.childForFieldName('type_parameters'));
  return parameters.map((each) => textOfNode(ofType(partsOf(each), 'type_identifier')[0], source));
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

function nameOf(node: SyntaxNode, source: Source): string {
  return textOfNode(node.childForFieldName('name'), source);
}

function ofType(nodes: readonly SyntaxNode[], ...types: string[]): SyntaxNode[] {
  return nodes.filter((node) => types.includes(node.type));
}
