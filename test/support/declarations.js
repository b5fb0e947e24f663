// What the built declarations say of each entry of the package.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';

const ROOT = join(import.meta.dirname, '..', '..');
const TYPES = join(ROOT, 'dist', 'types');

/**
 * `entries` has each entry's `specifier`, its built `file` and its `exports`. `unexported` has the types that only
 * their signatures name. Each of those is `{ name, isValue, text }`.
 */
export function readDeclarations() {
  const { name: packageName, exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const typed = Object.entries(exports).filter(([, target]) => target.types);
  const roots = typed.map(([, { types }]) => join(ROOT, types));
  const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const exported = new Set();
  const entries = typed.map(([path, target], index) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(roots[index])));
    for (const symbol of symbols) exported.add(resolve(symbol));
    return {
      specifier: packageName + path.slice(1),
      file: join(ROOT, target.default),
      exports: sorted(symbols.map((symbol) => describe(resolve(symbol), symbol))),
    };
  });

  const reached = new Set(exported);
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) ? resolve(checker.getSymbolAtLocation(node)) : undefined;
    if (symbol?.declarations?.some(isOwnTopLevel)) reached.add(symbol);
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) symbol.declarations?.forEach(visit);
  const unexported = [...reached].filter((symbol) => !exported.has(symbol));
  return { entries, unexported: sorted(unexported.map((symbol) => describe(symbol))) };
}

function describe(symbol, exportedAs = symbol) {
  if (!symbol.declarations) throw new Error(`${exportedAs.name} is exported, but @internal strips its declaration`);
  const isTypeOnly = exportedAs.declarations.some(ts.isTypeOnlyExportDeclaration);
  const hasValue = Boolean(symbol.flags & ts.SymbolFlags.Value);
  const remarks = [
    ...(exportedAs.name === symbol.name ? [] : [`// as ${exportedAs.name}`]),
    ...(hasValue && isTypeOnly ? ['// as a type only'] : []),
  ];
  const text = [...remarks, ...symbol.declarations.map(print)].join('\n');
  return { name: exportedAs.name, isValue: hasValue && !isTypeOnly, text };
}

function print(declaration) {
  return ts
    .createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })
    .printNode(ts.EmitHint.Unspecified, statementOf(declaration), declaration.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ *#private;\n/gm, '')
    .replace(/import\("[^"]*"\)\./g, '');
}

function statementOf(declaration) {
  return ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
}

function isOwnTopLevel(declaration) {
  const { parent } = statementOf(declaration);
  return parent !== undefined && ts.isSourceFile(parent) && !relative(TYPES, parent.fileName).startsWith('..');
}

/** By code unit, so that the order is the same in every locale. */
function sorted(items) {
  const keyOf = ({ name, text }) => `${name} ${text}`;
  return items.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
