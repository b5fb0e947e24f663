// Gathers the classes into modules, and turns the marks in them into names and imports.
import { groupedBy } from '../../../grouping.js';
import { canNameAClass, pascalCase, unusedName } from '../../classes/names.js';
import { specifierOf } from '../../classes/write/modules.js';
import { inFileOrder } from '../load-order.js';
import type { ClassModel } from '../model/model.js';
import type { TranslatedModule, TranslationOptions } from '../translation.js';
import { HELPERS_PATH, writeHelpers } from './helpers.js';
import { HELPERS, lines, MARK } from './text.js';
import { referTo } from './untranslated.js';
import { wrapLines } from './wrap-lines.js';
import { writeClass, type ClassWriter } from './write-class.js';

interface ImportedName {
  /** A package, or empty for a class of the project. */
  readonly from: string;
  readonly name: string;
  readonly local: string;
  isValue: boolean;
}

export interface FileOptions extends TranslationOptions {
  /** The enums that a bean may be given as text. */
  readonly enumsOf: (bean: ClassModel) => readonly ClassModel[];
}

export function writeFiles(classes: readonly ClassModel[], options: FileOptions): TranslatedModule[] {
  const helpers = new Set<string>();
  const byPath = groupedBy(classes, ({ java }) => options.pathOf(java.name));
  const modules = [...byPath].map(([path, own]) => writeFile(path, own, helpers, options));
  return helpers.size === 0
    ? modules
    : [...modules, { path: HELPERS_PATH, text: writeHelpers(helpers), classes: [], imports: [] }];
}

function exportedName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

function writeFile(
  path: string,
  own: readonly ClassModel[],
  helpers: Set<string>,
  options: FileOptions,
): TranslatedModule {
  const bindings = new Map<string, ImportedName>();
  const bind = (from: string, name: string, isValue: boolean): string => {
    const isTaken = (local: string): boolean => [...bindings.values()].some((each) => each.local === local);
    if (!bindings.has(`${from}#${name}`)) {
      const simple = exportedName(name);
      const isFree =
        canNameAClass(simple) && !/^(Math|Number|String|Boolean|Function|Iterable)$/.test(simple) && !isTaken(simple);
      const local = isFree ? simple : unusedName(pascalCase(`${from} ${name.split('.').slice(-2).join(' ')}`), isTaken);
      bindings.set(`${from}#${name}`, { from, name, local, isValue });
    }
    const binding = bindings.get(`${from}#${name}`)!;
    binding.isValue ||= isValue;
    return binding.local;
  };
  const writer: ClassWriter = {
    ...options,
    decorationOf({ java }, member) {
      const decoration = options.decorate?.(java, member, referTo) ?? {};
      for (const { from, name } of decoration.imports ?? []) bind(from, name, true);
      return decoration;
    },
  };
  const names = new Map(own.map((model) => [model, bind('', model.java.name, false)]));
  const declarations = inFileOrder(own).flatMap((model) => {
    const [local, name] = [names.get(model)!, exportedName(model.java.name)];
    const written = writeClass(model, local, writer);
    const texts = written.map(({ above, text }) => lines(above, `${local === name ? 'export ' : ''}${text}`));
    const isType = model.java.kind === 'interface' && written.length === 1;
    return local === name ? texts : [...texts, `export ${isType ? 'type ' : ''}{ ${local} as ${name} };`];
  });
  const enums = [...new Set(own.flatMap(options.enumsOf))].filter((each) => !own.includes(each));
  if (enums.length > 0) {
    const list = enums.map(({ java }) => bind('', java.name, true)).join(', ');
    declarations.push(
      `// The container finds these here, to turn a bean file's text into their constants.\nexport { ${list} };`,
    );
  }
  let usesHelpers = false;
  const body = declarations.join('\n\n').replace(MARK, (_, use: string, from: string, name: string) => {
    if (from !== HELPERS) return bind(from, name, use === 'v');
    helpers.add(name);
    usesHelpers = true;
    return `${HELPERS}.${name}`;
  });
  const imported = [...bindings.values()].filter(({ from, name }) => from !== '' || options.pathOf(name) !== path);
  const imports = writeImports(imported, ({ from, name }) => from || specifierOf(options.pathOf(name), path));
  const head = lines(...imports, usesHelpers && `import * as ${HELPERS} from '${specifierOf(HELPERS_PATH, path)}';`);
  return {
    path,
    text: `${head && `${head}\n\n`}${wrapLines(body)}\n`,
    classes: own.map(({ java }) => java),
    imports: imported.filter(({ from }) => from === '').map(({ name }) => options.pathOf(name)),
  };
}

function writeImports(bindings: readonly ImportedName[], specifierFor: (binding: ImportedName) => string): string[] {
  const sorted = bindings.toSorted(
    (a, b) => Number(a.from === '') - Number(b.from === '') || (a.from + a.name).localeCompare(b.from + b.name, 'en'),
  );
  return [...groupedBy(sorted, specifierFor)].map(([specifier, some]) => {
    const isTypeOnly = !some.some(({ isValue }) => isValue);
    const list = some.map(({ name, local, isValue }) => {
      const exported = exportedName(name);
      return `${isValue || isTypeOnly ? '' : 'type '}${exported}${local === exported ? '' : ` as ${local}`}`;
    });
    return `import ${isTypeOnly ? 'type ' : ''}{ ${list.join(', ')} } from '${specifier}';`;
  });
}
