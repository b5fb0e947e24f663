// Small Java repositories, written in a line or two for each file.
import { relative } from 'node:path';
import { validateFiles } from '../../lib/tools/validate/validate.js';
import { beansXml as onTwoLines, folderWith } from './app.js';

export const RESOURCES = 'src/main/resources';

/** The body starts on the first line. */
export const beansXml = (body) => onTwoLines(body).replace('\n', '');

export function pom(name, body = '') {
  return `<project><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;
}

/** Each is an artifactId, which further elements of the dependency may follow. */
export function dependencies(...names) {
  const listed = names.map((each) => each.replace(/^[\w-]+/, '<groupId>shop</groupId><artifactId>$&</artifactId>'));
  return `<dependencies>${listed.map((each) => `<dependency>${each}</dependency>`).join('')}</dependencies>`;
}

/** A file for each declaration, named after its first type. The package is `shop` unless the text starts with another. */
export function classes(folder, ...declarations) {
  return Object.fromEntries(
    declarations.map((text) => {
      const stated = /^package ([\w.]+);/.exec(text)?.[1];
      const [, name] = /\b(?:class|interface|enum|record) (\w+)/.exec(text);
      const path = `${folder}/${(stated ?? 'shop').replaceAll('.', '/')}/${name}.java`;
      return [path, stated ? text : `package shop; ${text}`];
    }),
  );
}

export const main = (...declarations) => classes('src/main/java', ...declarations);

/** One module, whose one bean file is app.xml. */
export function application(body, ...declarations) {
  return { 'pom.xml': pom('shop'), [`${RESOURCES}/app.xml`]: beansXml(body), ...main(...declarations) };
}

export function webXml(root, servlets = {}) {
  const parameter = (tag, value) =>
    `<${tag}><param-name>contextConfigLocation</param-name><param-value>${value}</param-value></${tag}>`;
  const listed = Object.entries(servlets).map(
    ([name, location]) =>
      `<servlet><servlet-name>${name}</servlet-name><servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class>${location && parameter('init-param', location)}</servlet>`,
  );
  return `<web-app>${parameter('context-param', root)}<listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener>${listed.join('')}</web-app>`;
}

export async function reportOn(files, options) {
  const folder = folderWith(files);
  return { folder, ...(await validateFiles([folder], options)) };
}

/** Each error and warning as "file:line code subject", with the file's own name alone. */
export async function faultsIn(files, options) {
  const { diagnostics, folder } = await reportOn(files, options);
  return diagnostics
    .filter(({ severity }) => severity !== 'note')
    .map(({ file = folder, line, code, subject }) => {
      return `${relative(folder, file).split(/[\\/]/).at(-1)}:${line} ${code} ${subject ?? ''}`.trim();
    });
}
