import { basename } from 'node:path';
import { CarriedClasses } from '../../lib/tools/migrate/translate/model/program.js';
import { translateClasses } from '../../lib/tools/migrate/translate/translate-classes.js';
import { openSourceFolders } from '../../lib/tools/project/java/source-folders.js';
import { folderWith } from './app.js';
import { projectIn } from './migration.js';

const TSCONFIG = { compilerOptions: { target: 'ES2022', module: 'NodeNext', strict: true, noEmit: true } };

/** Translates all Java in a folder. Each class goes to `src/NAME.ts`. `reasons` has the methods that were not translated. */
export async function translated(folder, options = {}) {
  const sources = await openSourceFolders([folder]);
  const program = new CarriedClasses(sources.search('', /./), sources);
  const pathOf = (name) => `src/${name.replace(/.*\./, '').split('$')[0]}.ts`;
  const { modules, methods } = translateClasses(program, { pathOf, shown: basename, ...options });
  const files = Object.fromEntries(modules.map(({ path, text }) => [path, text]));
  const out = folderWith({
    ...files,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify(TSCONFIG),
  });
  const reasons = methods.flatMap(({ name, untranslated }) => (untranslated ? [[name, untranslated.reason]] : []));
  return { ...projectIn(out, { entry: 'beans.yaml' }), methods, reasons: Object.fromEntries(reasons) };
}
