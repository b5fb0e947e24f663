import type { Node } from 'oxc-parser';
import type { ModulePaths } from '../modules/module-paths.js';
import { descendants, parse } from './syntax.js';

const NOT_ERASABLE = new RegExp(
  '^(TS(EnumDeclaration|ModuleDeclaration|ParameterProperty|ImportEqualsDeclaration|ExportAssignment|TypeAssertion)|' +
    'Decorator|AccessorProperty)$',
);
const TYPE_SYNTAX = /^(TS(Type|Interface|ClassImplements|Declare)|ImportDeclaration)/;

/** Whether this Node strips types, and that alone gives the very module that tsx would make of the file. */
export function canStripTypes(file: string, paths: ModulePaths): boolean {
  if (!(process.features as { typescript?: unknown }).typescript || file.endsWith('.cts')) return false;
  if (!file.endsWith('.mts') && !/"type"\s*:\s*"module"/.test(paths.manifestOf(file))) return false;
  const { target = 'esnext', useDefineForClassFields, verbatimModuleSyntax } = paths.compilerOptionsOf(file);
  if (!(useDefineForClassFields ?? !/^es([356]|201\d|202[01])$/i.test(target))) return false;

  const { program, errors } = parse(paths.files.read(file) ?? '', 'ts');
  const code = codeIn(program);
  const isBeyondNode = ([node]: [Node, Node]): boolean =>
    node.type === 'VariableDeclaration'
      ? node.kind.endsWith('using')
      : NOT_ERASABLE.test(node.type) && !isAmbient(node);
  if (code.some(isBeyondNode)) return false;
  const values = valueNamesIn(code);
  // Node keeps an import that is used only as a type, and then fails to find the export.
  const keepsImport = (node: Node): boolean => {
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type' || verbatimModuleSyntax) return true;
    const kept = node.specifiers.filter((each) => !('importKind' in each && each.importKind === 'type'));
    return kept.length > 0 ? kept.every(({ local }) => values.has(local.name)) : node.specifiers.length === 0;
  };
  return errors.length === 0 && program.body.every(keepsImport);
}

/** The nodes that are not within a type, each with its parent. */
export function codeIn(program: Node): [Node, Node][] {
  return [...descendants(program, (node) => !TYPE_SYNTAX.test(node.type) && !isAmbient(node))];
}

/** The names that are surely used as values. */
export function valueNamesIn(code: readonly [Node, Node][]): Set<string> {
  return new Set(
    code.flatMap(([node, parent]) => {
      const { key, property, computed } = parent as { key?: Node; property?: Node; computed?: boolean };
      const isReference = parent.type !== 'ExportSpecifier' && (computed || (node !== key && node !== property));
      return node.type === 'Identifier' && isReference ? node.name : [];
    }),
  );
}

function isAmbient(node: Node): boolean {
  return 'declare' in node && !!node.declare;
}
