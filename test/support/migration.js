import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { loadContext, validate } from '../../lib/index.js';
import { migrate } from '../../lib/tools/migrate/migrate.js';
import { beansXml, folderWith } from './app.js';

/** Migrates the files, starting from `app.xml` unless `from` names others. */
export async function migrated(files, { from = ['app.xml'], java, ...options } = {}) {
  const source = folderWith(files);
  const out = folderWith();
  const settings = { out, version: '1.0.0', java: java && [join(source, java)], ...options };
  const again = () =>
    migrate(
      from.map((path) => join(source, path)),
      settings,
    );
  return { ...projectIn(out, await again()), source, again };
}

export function migratedBeans(body, attributes) {
  return migrated({ 'app.xml': beansXml(body, attributes) });
}

export function projectIn(out, migration) {
  const entry = join(out, migration.entry);
  return {
    ...migration,
    out,
    read: (path) => readFileSync(join(out, path), 'utf8'),
    start: (options) => loadContext(entry, options),
    errors: async () =>
      (await validate(entry)).filter(({ severity }) => severity === 'error').map(({ message }) => message),
    typeErrors: () => typeErrorsIn(out),
  };
}

/** What `tsc` says of a project, by its own tsconfig.json. */
function typeErrorsIn(folder) {
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const program = ts.createProgram(fileNames, { ...options, lib: ['lib.es2022.d.ts'] });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
}
