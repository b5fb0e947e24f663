import { groupedBy } from '../../../grouping.js';
import type { Draft, TsType } from '../draft.js';
import { specifierOf, type Modules } from './modules.js';
import { canNameAClass, pascalCase, unusedName } from '../names.js';
import { draftsOf, membersOf } from '../ts-type.js';
import { writeClass } from './write-class.js';
import type { ModuleScope } from './write-code.js';

export interface WrittenModule {
  readonly path: string;
  readonly text: string;
  readonly drafts: readonly Draft[];
  /** The paths of the modules whose classes it uses. */
  readonly imports: readonly string[];
}

export function writeModules(
  drafts: readonly Draft[],
  translated: ReadonlySet<Draft>,
  modules: Modules,
  describe: (draft: Draft) => string[],
): WrittenModule[] {
  const outlined = drafts.filter((draft) => !translated.has(draft));
  const byPath = groupedBy(outlined, (draft) => modules.pathOf(draft));
  const written = [...byPath].map(([path, own]) => writeModule(path, own, modules, describe));
  const links = drafts.filter(({ isNamedWithDot }) => isNamedWithDot).map((draft) => writeLink(draft, modules));
  return [...written, ...links.filter(({ path }) => !byPath.has(path))];
}

function writeModule(
  path: string,
  own: readonly Draft[],
  modules: Modules,
  describe: (draft: Draft) => string[],
): WrittenModule {
  const names = new Map<Draft, string>();
  const taken = new Set<string>();
  const neededAtRunTime = new Set<Draft>();
  const nameOf = (draft: Draft): string => {
    if (!names.has(draft)) {
      const { simpleName, packageName } = draft;
      const isFree = canNameAClass(simpleName) && !taken.has(simpleName);
      const name = isFree
        ? simpleName
        : unusedName(pascalCase(`${packageName.split('.').at(-1)} ${simpleName}`), (each) => taken.has(each));
      names.set(draft, name);
      taken.add(name);
    }
    return names.get(draft)!;
  };
  const scope: ModuleScope = { nameOf, valueOf: (draft) => nameOf(neededAtRunTime.add(draft) && draft), describe };
  own.forEach(nameOf);

  // A class must stand below the one that it extends.
  const classes = own
    .toSorted((a, b) => a.ancestry.length - b.ancestry.length || a.name.localeCompare(b.name, 'en'))
    .map((draft) => {
      const declaration = writeClass(draft, scope);
      if (nameOf(draft) === draft.simpleName) return declaration;
      const keyword = draft.kind === 'interface' && draft.constants.size === 0 ? 'export type' : 'export';
      return `${declaration.replace(/^export /gm, '')}\n\n${keyword} { ${nameOf(draft)} as ${draft.simpleName} };`;
    });
  const imported = [...names.keys()]
    .filter((draft) => !own.includes(draft))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const imports = [...groupedBy(imported, (draft) => modules.pathOf(draft))].map(([from, some]) => {
    const isTypeOnly = !some.some((draft) => neededAtRunTime.has(draft));
    const bindings = some.map((draft) => {
      const binding = nameOf(draft) === draft.simpleName ? draft.simpleName : `${draft.simpleName} as ${nameOf(draft)}`;
      return isTypeOnly || neededAtRunTime.has(draft) ? binding : `type ${binding}`;
    });
    return `import ${isTypeOnly ? 'type ' : ''}{ ${bindings.join(', ')} } from '${specifierOf(from, path)}';`;
  });
  const text = `${[imports.join('\n'), ...classes].filter(Boolean).join('\n\n')}\n`;
  return {
    path,
    text,
    drafts: own,
    imports: [...imported, ...own.flatMap(injectedInto)].map((draft) => modules.pathOf(draft)),
  };
}

function writeLink(draft: Draft, modules: Modules): WrittenModule {
  const path = modules.dottedPathOf(draft);
  const { simpleName, kind } = draft;
  const binding = `${simpleName} as ${simpleName.split('$').at(-1)}`;
  const lines = [
    `// The configuration writes this class as ${simpleName.replaceAll('$', '.')}, which leads here.`,
    `export ${kind === 'interface' ? 'type ' : ''}{ ${binding} } from '${specifierOf(modules.pathOf(draft), path)}';`,
  ];
  return { path, text: `${lines.join('\n')}\n`, drafts: [], imports: [] };
}

/** A long union is written as `object`, so the imports alone do not show all that a class is given. */
function injectedInto({ fields, constructors }: Draft): Draft[] {
  const within = (type: TsType): Draft[] =>
    membersOf(type).flatMap((each) => ('of' in each ? within(each.of) : draftsOf(each)));
  return [...fields.values(), ...constructors.flatMap(({ parameters }) => parameters)].flatMap(({ given }) =>
    within(given),
  );
}
