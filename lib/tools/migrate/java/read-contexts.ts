import type { Entry } from '../../../core/definitions/document.js';
import { locate } from '../../../core/definitions/places.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { setEntries, withComment } from '../beans/document-edits.js';
import type { ApplicationInput } from '../input/applications.js';
import type { MigratedFile, MigratedFiles } from '../input/migrated-files.js';
import type { Workspace } from '../workspace.js';
import { ContextBeans } from './context-beans.js';
import { JavaEntries } from './java-entries.js';

export interface ReadContexts {
  readonly contexts: readonly ContextBeans[];
  /** The files that the new entry is to import. */
  readonly starts: readonly MigratedFile[];
}

/** Reads the files of each context, and writes into them the beans that its Java declares. */
export async function readContexts(
  input: ApplicationInput,
  beanFiles: MigratedFiles,
  workspace: Workspace,
): Promise<ReadContexts> {
  const contexts: ContextBeans[] = [];
  const starts = new Set<MigratedFile>();
  for (const old of input.contexts.length > 0 ? input.contexts : [undefined]) {
    const parent = old?.parent && contexts[input.contexts.indexOf(old.parent)];
    const context = new ContextBeans(old?.name ?? '', parent, [...contexts]);
    contexts.push(context);
    const own = await beanFiles.readProject(old ? { ...input, entries: old.files } : input);
    const waiting = own.flatMap((file) => context.addFile(file));
    const { classes = [], packages = [] } = old ?? {};

    let current: MigratedFile;
    const importFiles = async (location: string, at: Place): Promise<Entry[]> => {
      const imports = await beanFiles.importInto(current, locate({ import: onClassPath(location) }, at));
      waiting.push(...[...current.imports.values()].flatMap((file) => context.addFile(file)));
      return imports;
    };
    const java = workspace.java && new JavaEntries(context, workspace.java, importFiles, workspace);
    if (java && classes.length + packages.length > 0) {
      current = beanFiles.create(`${context.name}-context`, (classes[0]?.at ?? old!.at)?.source.file ?? context.name);
      own.push(current);
      context.addFile(current);
      context.usesAnnotations = true;
      withComment(current.documents[0]!, `The beans that Java code declared for the context ${context.name}.`);
      setEntries(current.documents[0]!, await java.ofLauncher(classes, packages));
    }
    for (current of waiting) for (const document of current.documents) await java?.expand(document);
    context.keepNamesApart(workspace.findings);
    for (const file of own) starts.add(file);
  }
  return { contexts, starts: [...starts] };
}

function onClassPath(location: string): string {
  return /^\w{2,}\*?:/.test(location) ? location : `classpath:${location}`;
}
