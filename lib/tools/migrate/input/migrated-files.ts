// Reads the bean files, following every import under every profile, and points the imports at the new files.
import fs from 'node:fs';
import { dirname, posix } from 'node:path';
import type { Entry, ImportEntry } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { note, warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import type { FlatDocument } from '../../convert/documents/flatten.js';
import { isPattern } from '../../../core/resources/ant-pattern.js';
import { commentedIn } from '../../convert/convert.js';
import { groupsIn, setEntries, withCommentsOf } from '../beans/document-edits.js';
import type { MigrationInput } from './find-input.js';
import { resourceAt, type Workspace } from '../workspace.js';

export interface MigratedFile {
  readonly source: string;
  /** In the new project. */
  readonly path: string;
  readonly documents: readonly FlatDocument[];
  readonly imports: Map<Entry, MigratedFile>;
  /** What cannot run, with the profile that it was under. */
  readonly setAside: { readonly entry: Entry; readonly profile: string | undefined }[];
}

export class MigratedFiles {
  /** In the order in which they were first met. */
  readonly all: MigratedFile[] = [];
  readonly #workspace: Workspace;
  readonly #bySource = new Map<string, MigratedFile | undefined>();
  readonly #open = new Set<MigratedFile>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Gives the files that the new entry is to import. */
  async readProject({ entries, candidates }: MigrationInput): Promise<MigratedFile[]> {
    const { findings, layout } = this.#workspace;
    const starts = new Set<MigratedFile | undefined>();
    for (const source of entries.length > 0 ? entries : candidates) starts.add(await this.#read(source));
    for (const source of candidates.filter((each) => !this.#bySource.has(fs.realpathSync(each)))) {
      const message = `${layout.classpathNameOf(source)} was left out, since no context names or imports it`;
      findings.push(
        note('migration-change', undefined, { message, hint: 'to migrate it too, name it after the folder' }),
      );
    }
    if (entries.length === 0) for (const file of this.all) file.imports.forEach((each) => starts.delete(each));
    return [...starts].filter((file) => file !== undefined);
  }

  /** An empty file, for beans that no file declared. `source` is the Java file that they come from. */
  create(name: string, source: string): MigratedFile {
    const { layout, format } = this.#workspace;
    const path = layout.claim(`${name}.${format}`);
    this.all.push({ source, path, documents: [{ beans: [] }], imports: new Map(), setAside: [] });
    return this.all.at(-1)!;
  }

  /** For an import that Java code asks for. Gives what the file is to hold for it. */
  importInto(file: MigratedFile, entry: ImportEntry): Promise<Entry[]> {
    return this.#import(entry, { beans: [] }, file);
  }

  async #read(source: string): Promise<MigratedFile | undefined> {
    const { layout, format, limits, findings, progress } = this.#workspace;
    const identity = fs.realpathSync(source);
    if (this.#bySource.has(identity)) return this.#bySource.get(identity);
    this.#bySource.set(identity, undefined);
    progress(`reading ${displayPath(source)}`);
    let documents;
    try {
      const read = await commentedIn(resourceAt(source, this.#workspace).source({ limits }), { limits });
      documents = read.documents;
      findings.push(...read.diagnostics.map(asMended));
    } catch (thrown) {
      findings.push(...diagnosticsOf(thrown));
      return undefined;
    }
    const file: MigratedFile = {
      source,
      path: layout.targetOf(source, format),
      documents,
      imports: new Map(),
      setAside: [],
    };
    this.#bySource.set(identity, file);
    this.all.push(file);
    this.#open.add(file);
    for (const document of documents) await this.#followImports(document, file);
    this.#open.delete(file);
    return file;
  }

  async #followImports(document: FlatDocument, file: MigratedFile): Promise<void> {
    const entries: Entry[] = [];
    for (const entry of document.beans) {
      entries.push(...('import' in entry ? await this.#import(entry, document, file) : [entry]));
    }
    setEntries(document, entries);
    for (const group of groupsIn(document)) await this.#followImports(group, file);
  }

  /** A pattern becomes one import for each file, since the new folders hold other files than the old. */
  async #import(entry: ImportEntry, { profile }: FlatDocument, file: MigratedFile): Promise<Entry[]> {
    const { environment, layout, limits, findings } = this.#workspace;
    const at = placeOf(entry);
    const leaveOut = (reason: string, hint: string): void => {
      const message = `the import of "${entry.import}" was taken out: ${reason}`;
      findings.push(warning('missing-resource', at, { message, subject: entry.import, hint }));
    };
    const location = environment.resolvePlaceholders(entry.import);
    const sources = layout.find(location, file.source, [dirname(file.source)]);
    if (location.includes('${')) leaveOut('its placeholder has no value', 'migrate again with --set KEY=VALUE');
    else if (sources.length === 0)
      leaveOut('no such file was found', 'if it is in a JAR, unpack that and add --classpath');
    else if (location !== entry.import) {
      findings.push(
        note('migration-change', at, { message: `the import of "${entry.import}" now always means ${location}` }),
      );
    }

    const imports: Entry[] = [];
    for (const source of sources.filter((each) => each !== file.source || !isPattern(location))) {
      const imported = this.#open.size < limits.importDepth ? await this.#read(source) : undefined;
      if (!imported) leaveOut(`${displayPath(source)} could not be read`, 'mend that file, and migrate again');
      else if (this.#open.has(imported))
        leaveOut('it closes a loop', 'a bean sees those of all files, imported or not');
      else {
        const rewritten = { import: posix.relative(posix.dirname(`/${file.path}`), `/${imported.path}`) };
        imports.push(imports.length === 0 ? withCommentsOf(entry, rewritten) : rewritten);
        file.imports.set(rewritten, imported);
      }
    }
    if (imports.length === 0) file.setAside.push({ entry, profile });
    return imports;
  }
}

/** The reader's hint tells how to mend an old spelling, which writing the file anew has done. */
function asMended(finding: Diagnostic): Diagnostic {
  return finding.code === 'legacy-spelling' ? { ...finding, hint: "the new file has today's spelling" } : finding;
}
