// Tells from a file's text which classes it may hold, so that a scan runs no module that it has no use for.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Node } from 'oxc-parser';
import { isPath, isTypeScript, type ModulePaths, statOf } from '../../../core/classes/modules/module-paths.js';
import {
  descendants,
  dottedName,
  isClassNode,
  languageOf,
  nameOf,
  parse,
} from '../../../core/classes/source/syntax.js';
import type { OutlinedClass } from '../../../core/context/class-search.js';
import { Source } from '../../../core/diagnostics/source.js';

interface Imported {
  readonly specifier: string;
  /** Absent where the whole module is imported. */
  readonly name: string | undefined;
}

const LIBRARY = 'beanwire';
const STEREOTYPES = ['Component', 'Service', 'Repository', 'Controller', 'Configuration', 'BootApplication'];
/** The helpers that tsc, esbuild, swc and Babel call, and a decorator that is applied by hand. */
const APPLIED_BY_CALLS = /_(_|ts_)(es)?decorate|_apply_?decs|\b[A-Z]\w*\([^\n]*\)\([A-Z]\w*\)/i;
const SPECIFIERS = /\b(?:from|import|require\()\s*['"]([^'"\n]+)['"]/g;

export class Outliner {
  readonly #paths: ModulePaths;
  readonly #leadsToLibrary = new Map<string, boolean>();

  constructor(paths: ModulePaths) {
    this.#paths = paths;
  }

  /** `needsAll` is false where only decorated classes are of interest, which spares the parser for most files. */
  classesIn(file: string, needsAll: boolean): OutlinedClass[] {
    const text = this.#paths.files.read(file) ?? readFileSync(file, 'utf8');
    const isCompiled = !isTypeScript(file) && APPLIED_BY_CALLS.test(text);
    if (!/\bclass\b/.test(text) || (!needsAll && !isCompiled && !/@[\p{L}_$(]/u.test(text))) return [];
    const source = new Source(file, text);
    const { program } = parse(text, languageOf(file));
    // A file that cannot be parsed may hold anything, and importing it reports the fault.
    if (program.body.length === 0 && /^\s*@/m.test(text)) {
      return [{ name: undefined, isComponent: 'maybe', isDecorated: true, at: source.place(0) }];
    }
    const imports = new Map(program.body.flatMap(importsOf));
    const judge = (decorators: readonly Node[]): Omit<OutlinedClass, 'name' | 'at'> => {
      const verdicts = decorators.map((each) => this.#isStereotype(each, imports, file));
      const isComponent = (['yes', 'maybe'] as const).find((each) => verdicts.includes(each)) ?? 'no';
      return { isComponent, isDecorated: decorators.length > 0 };
    };
    const written = program.body.flatMap((statement) => {
      const node = 'declaration' in statement ? statement.declaration : statement;
      if (!node || !isClassNode(node) || node.abstract || node.declare) return [];
      const at = source.place((node.id ?? node).start, node.id?.end);
      return { name: node.id?.name, at, ...judge(node.decorators.map(({ expression }) => expression)) };
    });
    if (!isCompiled) return written;
    const compiled = Array.from(descendants(program, () => true)).flatMap(([node]) => {
      const calls = possibleDecoratorsIn(node);
      return calls.length > 0 ? { name: undefined, at: source.place(node.start), ...judge(calls) } : [];
    });
    return [...written, ...compiled];
  }

  #isStereotype(decorator: Node, imports: ReadonlyMap<string, Imported>, file: string): OutlinedClass['isComponent'] {
    let callee = decorator.type === 'CallExpression' ? decorator.callee : decorator;
    if (callee.type === 'SequenceExpression') callee = callee.expressions.at(-1)!;
    const [first = '', member] = dottedName(callee)?.split('.') ?? [];
    const imported = imports.get(first);
    if (imported?.specifier === LIBRARY) return STEREOTYPES.includes(imported.name ?? member ?? '') ? 'yes' : 'no';
    return this.#mayLeadToLibrary(imported?.specifier ?? file, file) ? 'maybe' : 'no';
  }

  /** Another library's decorator, such as an ORM's `@Entity`, comes from a module that knows nothing of Beanwire. */
  #mayLeadToLibrary(specifier: string, importer: string): boolean {
    const start = this.#paths.resolve(specifier, dirname(importer));
    // An alias of tsconfig.json may lead anywhere.
    if (start === undefined) return true;
    if (!this.#leadsToLibrary.has(start)) this.#leadsToLibrary.set(start, this.#search(start, isPath(specifier)));
    return this.#leadsToLibrary.get(start)!;
  }

  #search(start: string, isOwn: boolean): boolean {
    const files = new Set(start.startsWith('node:') ? [] : [start]);
    if (!isOwn && files.size > 0) return dependsOnLibrary(dirname(start));
    for (const file of files) {
      const text = this.#paths.files.read(file) ?? readFileSync(file, 'utf8');
      if (text.includes('createDecorator')) return true;
      for (const [, specifier] of text.matchAll(SPECIFIERS)) {
        if (!isPath(specifier!) && (specifier === LIBRARY || this.#mayLeadToLibrary(specifier!, file))) return true;
        const next = isPath(specifier!) ? this.#paths.resolve(specifier!, dirname(file)) : undefined;
        if (next) files.add(next);
      }
    }
    return false;
  }
}

function dependsOnLibrary(folder: string): boolean {
  const file = join(folder, 'package.json');
  const text = statOf(file) ? readFileSync(file, 'utf8') : '';
  if (text.includes('"name"')) return text.includes(`"${LIBRARY}"`);
  return dirname(folder) === folder || dependsOnLibrary(dirname(folder));
}

/** The names that a statement brings in, by `import` or by `require`. */
function importsOf(statement: Node): [string, Imported][] {
  if (statement.type === 'ImportDeclaration') {
    return statement.specifiers.map((each) => {
      const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : undefined;
      return [each.local.name, { specifier: statement.source.value, name }];
    });
  }
  if (statement.type !== 'VariableDeclaration') return [];
  return statement.declarations.flatMap(({ id, init }): [string, Imported][] => {
    const isRequire = init?.type === 'CallExpression' && dottedName(init.callee) === 'require';
    const specifier = isRequire && init.arguments[0] ? nameOf(init.arguments[0], true) : undefined;
    if (specifier === undefined) return [];
    if (id.type === 'Identifier') return [[id.name, { specifier, name: undefined }]];
    return (id.type === 'ObjectPattern' ? id.properties : []).flatMap((each) =>
      each.type === 'Property' && each.value.type === 'Identifier'
        ? [[each.value.name, { specifier, name: nameOf(each.key) }] as [string, Imported]]
        : [],
    );
  });
}

/** A compiler lists a class's decorators in an array, and plain JavaScript applies one by hand: `Service()(Orders)`. */
function possibleDecoratorsIn(node: Node): Node[] {
  if (node.type === 'ArrayExpression') return node.elements.filter((each) => each?.type === 'CallExpression');
  return node.type === 'CallExpression' && node.callee.type === 'CallExpression' ? [node.callee] : [];
}
