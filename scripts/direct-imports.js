// Beanwire's own extensions import from entry points that lead to much of the container. A chunk that imported
// one would load all of that, so this has each name imported from the module that declares it.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const ENTRIES = [
  'lib/extension.ts',
  'lib/core/aop/index.ts',
  'lib/extensions/decorators/index.ts',
  'lib/extensions/boot/index.ts',
];
const NAMED = /^(import|export) \{([^}]*)\} from '(\.[^']*)';/gm;

/** Each of `a, b as c, type D` that is a value, as its name in the module and its name outside. */
function valuesIn(list) {
  const names = list.split(',').map((each) => each.trim());
  return names
    .filter((each) => each !== '' && !each.startsWith('type '))
    .map((each) => [each.split(' as ')[0], each.split(' as ').at(-1)]);
}

export function directImports() {
  const fileOf = (specifier, from) => resolve(dirname(from), specifier.replace(/\.js$/, '.ts'));
  const originsIn = (entry) =>
    [...readFileSync(entry, 'utf8').matchAll(NAMED)].flatMap(([, , list, specifier]) =>
      valuesIn(list).map(([name, exported]) => [exported, { name, file: fileOf(specifier, entry) }]),
    );
  const entries = new Map(ENTRIES.map((path) => [resolve(path), new Map(originsIn(resolve(path)))]));
  const rewrite = (id) => (statement, keyword, list, specifier) => {
    const origins = entries.get(fileOf(specifier, id));
    if (!origins) return statement;
    const direct = valuesIn(list).map(([exported, local]) => {
      const origin = origins.get(exported);
      if (!origin) throw new Error(`${id} imports ${exported}, which ${specifier} does not export as a value`);
      return `${keyword} { ${origin.name} as ${local} } from ${JSON.stringify(origin.file)};`;
    });
    // Every other line keeps its number, so the source map holds.
    return direct.join(' ') + statement.replace(/[^\n]/g, '');
  };
  return {
    name: 'direct-imports',
    transform: {
      filter: { id: /\.ts$/, code: /\/(extension|index)\.js/ },
      handler: (code, id) => ({ code: code.replace(NAMED, rewrite(id)), map: null }),
    },
  };
}
