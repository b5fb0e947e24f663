import type { Node } from 'oxc-parser';
import { nearestFile, type ModulePaths } from '../modules/module-paths.js';
import { descendants, parse } from './syntax.js';

const NOT_ERASABLE =
  /^(TS(EnumDeclaration|ModuleDeclaration|ParameterProperty|ImportEqualsDeclaration|ExportAssignment|TypeAssertion)|Decorator|AccessorProperty)$/;
const TYPE_SYNTAX = /^(TS(Type|Interface|ClassImplements|Declare)|ImportDeclaration)/;

/** Whether this Node strips types, and that alone gives the very module that tsx would make of the file. */
export function canStripTypes(file: string, { files, compilerOptionsOf }: ModulePaths): boolean {
  if (!(process.features as { typescript?: unknown }).typescript || file.endsWith('.cts')) return false;
  const manifest = files.read(nearestFile(file, 'package.json') ?? '') ?? '';
  if (!file.endsWith('.mts') && !/"type"\s*:\s*"module"/.test(manifest)) return false;
  const { target = 'esnext', useDefineForClassFields, verbatimModuleSyntax } = compilerOptionsOf(file);
  if (!(useDefineForClassFields ?? !/^es([356]|201\d|202[01])$/i.test(target))) return false;

  const { program, errors } = parse(files.read(file) ?? '', 'ts');
  const isAmbient = (node: Node): boolean => 'declare' in node && !!node.declare;
  const values = new Set<string>();
  for (const [node, parent] of descendants(program, (each) => !TYPE_SYNTAX.test(each.type) && !isAmbient(each))) {
    if (NOT_ERASABLE.test(node.type) && !isAmbient(node)) return false;
    if (node.type === 'VariableDeclaration' && node.kind.endsWith('using')) return false;
    if (node.type === 'Identifier' && isReference(node, parent)) values.add(node.name);
  }
  // Node keeps an import that is used only as a type, and then fails to find the export.
  const keepsImport = (node: Node): boolean => {
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type' || verbatimModuleSyntax) return true;
    const kept = node.specifiers.filter((each) => !('importKind' in each && each.importKind === 'type'));
    return kept.length > 0 ? kept.every(({ local }) => values.has(local.name)) : node.specifiers.length === 0;
  };
  return errors.length === 0 && program.body.every(keepsImport);
}

function isReference(node: Node, parent: Node): boolean {
  const { key, property, computed } = parent as { key?: Node; property?: Node; computed?: boolean };
  return parent.type !== 'ExportSpecifier' && (computed === true || (node !== key && node !== property));
}
