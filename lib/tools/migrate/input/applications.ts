// The applications of what the user names: those that a Java repository has, or else one for all the given files.
import { resolve } from 'node:path';
import { note, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { JavaSources } from '../../java/java-sources.js';
import { isBelow } from '../../project/java/build/modules.js';
import type { JavaApplication, JavaContext } from '../../project/java/contexts/context.js';
import { isWebXml, readWebXml } from '../../project/java/contexts/web-xml.js';
import { javaRootOf } from '../../project/java/find-root.js';
import { JavaProject, type JavaProjectOptions } from '../../project/java/java-project.js';
import { FileLayout } from './file-layout.js';
import { lostWebParts, type MigrationInput } from './find-input.js';

export interface ApplicationInput extends MigrationInput {
  /** Its folder in the new project, with a slash. Empty for the only application. */
  readonly folder: string;
  /** A parent comes before its children. Empty where files were named, which then are one context. */
  readonly contexts: readonly JavaContext[];
  readonly java: JavaSources | undefined;
  /** What the build does to the text of a resource. */
  readonly filterOf?: (file: string) => ((text: string) => string) | undefined;
}

/** Applications whose classes are written once for all of them. */
export interface ApplicationGroup {
  /** What comes before `src/`. */
  readonly folder: string;
  readonly java: JavaSources | undefined;
  readonly applications: readonly ApplicationInput[];
}

/** Empty unless the folder is in a Java repository and has an application. */
export async function applicationsIn(
  folder: string,
  options: JavaProjectOptions,
  findings: Diagnostic[],
): Promise<ApplicationGroup[]> {
  const root = javaRootOf(folder);
  if (root === undefined) return [];
  const project = await JavaProject.open(root, options);
  const isInside = (path: string): boolean => isBelow(`${path}/.`, resolve(folder));
  const found = project.applications.filter(({ contexts }) => isInside(contexts[0]!.classPath.parts[0]!.module.folder));
  const chosen = await withoutLeftovers(found, project, findings);
  if (chosen.length === 0) return [];
  for (const file of project.files.filter((each) => isWebXml(each) && isInside(each))) {
    const { classPath } = chosen[0]!.contexts[0]!;
    findings.push(...lostWebParts(readWebXml(project.resourcesOn(classPath).fileAt(file), [])));
  }
  const faults = chosen.flatMap(({ contexts }) => contexts.flatMap((each) => each.faults));
  findings.push(...project.faults, ...faults.map((each) => ({ ...each, severity: 'warning' as const })));

  const folders = new FileLayout([]);
  const inputs = chosen.map(({ name, contexts }): ApplicationInput => {
    const { classPath } = contexts[0]!;
    const files = contexts.flatMap((each) => each.files);
    const layout = new FileLayout(contexts.flatMap((each) => each.classPath.folders).concat(root));
    for (const file of files) layout.includeFolderOf(file);
    return {
      folder: chosen.length > 1 ? `${folders.claim(name.replace(/^(src|test|node_modules)$/i, '$1-app'))}/` : '',
      layout,
      entries: files,
      candidates: [],
      contexts,
      java: classPath.java,
      filterOf: (file) => project.modules.partOf(file).module.filterOf?.(file),
    };
  });
  return grouped(inputs, project);
}

/** Files that an application could load and does not are no application, unless they alone find some component. */
async function withoutLeftovers(
  applications: readonly JavaApplication[],
  project: JavaProject,
  findings: Diagnostic[],
): Promise<JavaApplication[]> {
  const launched = applications.flatMap(({ contexts }) => contexts).filter(({ origin }) => origin !== 'inferred');
  const componentsOf = async (contexts: readonly JavaContext[]): Promise<string[]> => {
    const loaded = await Promise.all(contexts.map((each) => project.load(each)));
    return loaded.flatMap(({ content }) => Array.from(content.beans.values(), (bean) => bean.class.at.source.file));
  };
  let carried: ReadonlySet<string> | undefined;
  const kept = [];
  for (const application of applications) {
    const { origin, classPath, files, borrowedFiles = [] } = application.contexts[0]!;
    const isSpare =
      origin === 'inferred' && launched.some((each) => each.classPath.parts.includes(classPath.parts[0]!));
    if (isSpare) carried ??= new Set(await componentsOf(launched));
    if (!isSpare || (await componentsOf(application.contexts)).some((file) => !carried!.has(file))) {
      kept.push(application);
      continue;
    }
    for (const file of files.filter((each) => !borrowedFiles.includes(each))) {
      const message = `${file.slice(project.root.length + 1)} was left out, since no context names or imports it`;
      findings.push(note('migration-change', undefined, { message, hint: 'to migrate it too, name it by itself' }));
    }
  }
  return kept;
}

/** Two applications cannot share their classes if one name means different sources to them. */
function grouped(applications: readonly ApplicationInput[], project: JavaProject): ApplicationGroup[] {
  const groups: { sources: Map<string, string>; applications: ApplicationInput[] }[] = [];
  for (const application of applications) {
    const own = application.java!.filesBelow('').map(({ className, source }) => [className, source.file] as const);
    let group = groups.find(({ sources }) => own.every(([name, file]) => (sources.get(name) ?? file) === file));
    if (!group) groups.push((group = { sources: new Map(), applications: [] }));
    for (const [name, file] of own) group.sources.set(name, file);
    group.applications.push(application);
  }
  return groups.map(({ sources, applications }, index) => {
    const java = new JavaSources(project.javaFiles, sources.values());
    return { folder: index === 0 ? '' : applications[0]!.folder, java, applications };
  });
}
