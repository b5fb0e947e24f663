// From what the user names, files or project folders, to the files that an application starts from.
import fs from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { note, warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { findFiles, isPattern, splitPattern } from '../../../core/resources/ant-pattern.js';
import { FileResource } from '../../../core/resources/file-resource.js';
import { isFolder } from '../../../core/resources/folders.js';
import { projectFiles } from '../../project/find-files.js';
import { isBeanFile } from '../../project/is-bean-file.js';
import { FileLayout } from './file-layout.js';
import { isWebXml, readWebXml, type WebXml } from '../../project/java/contexts/web-xml.js';

export interface MigrationInput {
  readonly layout: FileLayout;
  /** The files to start from, in order. */
  readonly entries: readonly string[];
  /** Bean files of a project folder. They become entries unless something imports them, or `entries` has any. */
  readonly candidates: readonly string[];
}

/** The start of a path, up to a folder whose content is on the class path or is served as the web application. */
const RESOURCE_FOLDER =
  /^.*[\\/](src[\\/](main|test)[\\/](resources|webapp|java)(?=[\\/])|WEB-INF[\\/]classes(?=[\\/]))/;
const WEB_FOLDER = /^.*(?=[\\/]WEB-INF[\\/])/;
/** What a build wrote, and tests. A package may have such a name too, so this holds only above the sources. */
const NOT_THE_APPLICATION = /^(?:(?!src\/)[^/]+\/)*?(?:(?:target|build|out|bin|\.[^/]+)\/|src\/(?:test|it)\/)/;

export function discoverProject(
  given: readonly string[],
  classpath: readonly string[],
  findings: Diagnostic[],
): MigrationInput {
  const paths = given.flatMap(existingPaths);
  const folders = paths.filter(isFolder);
  const files = paths.filter((path) => !isFolder(path));
  const contents = folders.flatMap(applicationFilesIn);
  const all = [...files, ...contents];
  const conventional = all.flatMap((file) => (RESOURCE_FOLDER.exec(file) ?? WEB_FOLDER.exec(file))?.[0] ?? []);
  const roots = [...classpath.map((each) => resolve(each)), ...conventional.flatMap(withSiblings), ...folders];
  const layout = new FileLayout(roots);
  for (const file of files) layout.includeFolderOf(file);

  const entries = [...files, ...contents.filter(isWebXml)].flatMap((file) =>
    isWebXml(file) ? contextFiles(file, layout, findings) : [file],
  );
  const candidates = contents.filter((file) => /\.c?xml$/.test(file) && !isWebXml(file) && isBeanFile(file, []));
  if (entries.length + candidates.length > 0) return { layout, entries, candidates };
  throw failure('missing-resource', undefined, {
    message: `there is no Spring XML file in ${paths.map(displayPath).join(', ')}`,
    hint: 'in a folder, tests and the output of builds are passed over; to migrate such a file, name it',
  });
}

function existingPaths(given: string): string[] {
  if (fs.existsSync(given)) return [resolve(given)];
  const [fixed, rest] = splitPattern(given);
  const matches = isPattern(given) ? findFiles(resolve(fixed), rest) : [];
  if (matches.length > 0) return matches;
  throw failure('missing-resource', undefined, { message: `there is no file or folder ${given}`, subject: given });
}

function applicationFilesIn(folder: string): string[] {
  const isOwn = (file: string): boolean => !NOT_THE_APPLICATION.test(relative(folder, file).replaceAll(sep, '/'));
  return projectFiles(folder).filter((file) => isOwn(file) && !file.endsWith('.java'));
}

/** Tests and web applications see the main resources of their module too. */
function withSiblings(root: string): string[] {
  const siblings = /[\\/]src[\\/](main|test)[\\/]\w+$/.test(root) ? ['../../main/resources'] : ['WEB-INF/classes'];
  return [root, ...siblings.map((sibling) => join(root, sibling)).filter(isFolder)];
}

function contextFiles(descriptor: string, layout: FileLayout, findings: Diagnostic[]): string[] {
  const webXml = readWebXml(new FileResource(descriptor), findings);
  const { contexts } = webXml;
  const locations = contexts.flatMap((context) => context.locations);
  findings.push(...lostWebParts(webXml));
  if (contexts.filter((context) => context.locations.length > 0).length > 1) {
    const message = 'the root context and those of the servlets became one context';
    const hint = 'where two of them define the same name, the later now wins for all';
    findings.push(note('migration-change', locations[0]!.at, { message, hint }));
  }
  return locations.flatMap(({ location, at }) => {
    const found = layout.find(location, descriptor, [dirname(dirname(descriptor))]);
    if (found.length > 0) return found;
    const message = `the context "${location}" is not among the project's files`;
    findings.push(
      warning('missing-resource', at, { message, subject: location, hint: 'add its folder with --classpath' }),
    );
    return [];
  });
}

export function lostWebParts({ others }: WebXml): Diagnostic[] {
  const hint = 'in Fastify a filter is a hook, and a servlet is a route';
  return others.map(({ kind, class: name, at }) =>
    warning('no-equivalent', at, { message: `the ${kind} ${name} of web.xml was not migrated`, hint }),
  );
}
