import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { loadContext, validate } from '../../lib/index.js';
import { migrate } from '../../lib/tools/migrate/migrate.js';
import { beansXml, folderWith } from './app.js';

const AMBIENT = `declare const console: Record<'debug' | 'info' | 'warn' | 'error', (...parts: unknown[]) => void>;
declare module 'beanwire/sql' { export class DataSource {}
  export class JdbcTemplate { [member: string]: any; constructor(source: DataSource); } }`;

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
  // The types of the browser, of Node and of the extensions would take seconds to read.
  const ambient = join(folderWith({ 'ambient.d.ts': AMBIENT }), 'ambient.d.ts');
  const program = ts.createProgram([...fileNames, ambient], { ...options, lib: ['lib.es2022.d.ts'] });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
}

/** Migrates a Maven project by its folder alone. */
export function migratedProject(files, options) {
  return migrated({ 'pom.xml': pom('app'), ...files }, { from: ['.'], ...options });
}

export function pom(name, body = '') {
  return `<project><artifactId>${name}</artifactId>${body}</project>`;
}

/** With a root context, and one for the servlet if it is named. */
export function webXml(servlet) {
  const dispatcher = `<servlet><servlet-name>${servlet}</servlet-name>
    <servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class></servlet>`;
  const listener = '<listener-class>org.springframework.web.context.ContextLoaderListener</listener-class>';
  return `<web-app><listener>${listener}</listener>${servlet ? dispatcher : ''}</web-app>`;
}

/** Classes of the package `shop`, by their names. */
export function javaFiles(classes, module = '') {
  const head = 'package shop;\nimport java.util.*;\nimport org.springframework.context.annotation.*;\n';
  return Object.fromEntries(
    Object.entries(classes).map(([name, code]) => [`${module}src/main/java/shop/${name}.java`, head + code]),
  );
}
