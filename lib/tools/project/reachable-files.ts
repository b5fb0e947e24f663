// Reads every bean file that any profile or condition could lead to.
import type { BeansDocument, Entry } from '../../core/definitions/document.js';
import { placeOf } from '../../core/definitions/places.js';
import { diagnosticsAt } from '../../core/diagnostics/beans-error.js';
import { isError, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Place, Source } from '../../core/diagnostics/source.js';
import { defaultReaders, readerFor } from '../../core/formats/default-readers.js';
import { parseChecked } from '../../core/formats/document-reader.js';
import { entriesOf, expandShorthands } from '../../core/formats/shorthands.js';
import type { Resource } from '../../core/resources/resource.js';
import type { Analysis } from '../analysis.js';

export interface ReadBeanFile {
  readonly source: Source;
  readonly documents: readonly BeansDocument[];
  readonly imports: Map<string, AddedFiles>;
}

/** The files that could be read, and what is wrong with the others. */
export interface AddedFiles {
  readonly locations: string[];
  readonly faults: Diagnostic[];
}

export class ReadBeanFiles {
  readonly all = new Map<string, ReadBeanFile>();
  readonly faults: Diagnostic[] = [];
  readonly #analysis: Analysis;

  /** Its environment resolves the placeholders of imports, once and for all. */
  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  addGiven(location: string): Promise<AddedFiles> {
    const { resources, environment } = this.#analysis;
    return this.add(() => resources.getGivenResources(environment.resolvePlaceholders(location)), undefined);
  }

  async add(find: () => readonly Resource[], at: Place | undefined): Promise<AddedFiles> {
    const outcome: AddedFiles = { locations: [], faults: [] };
    const attempt = async (work: () => Promise<void>): Promise<void> => {
      try {
        await work();
      } catch (thrown) {
        outcome.faults.push(...diagnosticsAt(thrown, at).filter(isError));
      }
    };
    await attempt(async () => {
      for (const resource of find()) {
        await attempt(async () => {
          await this.#read(resource);
          outcome.locations.push(resource.location);
        });
      }
    });
    this.faults.push(...outcome.faults);
    return outcome;
  }

  async #read(resource: Resource): Promise<void> {
    if (this.all.has(resource.location)) return;
    const { resources, environment } = this.#analysis;
    const { limits } = resources;
    await resource.load();
    const source = resource.source({ limits });
    const parsed = await parseChecked(readerFor(source, defaultReaders()), source, { limits });
    const file: ReadBeanFile = { source, documents: parsed.documents.map(expandShorthands), imports: new Map() };
    this.all.set(resource.location, file);
    for (const [written, at] of file.documents.flatMap(groupsIn).flatMap(importsOf)) {
      const find = (): Resource[] =>
        resources.getImportedResources(environment.resolveRequiredPlaceholders(written), resource);
      file.imports.set(written, await this.add(find, at));
    }
  }
}

/** The document and all that are nested in it. */
export function groupsIn(document: BeansDocument): BeansDocument[] {
  const listed = listedIn(document).flatMap((entry) => ('group' in entry ? entry.group : []));
  return [document, ...[...listed, ...(document.groups ?? [])].flatMap(groupsIn)];
}

function importsOf(document: BeansDocument): [string, Place | undefined][] {
  const { imports = [] } = document;
  return [
    ...imports.map((written, index): [string, Place | undefined] => [written, placeOf(imports, index)]),
    ...listedIn(document).flatMap((entry): [string, Place | undefined][] =>
      'import' in entry ? [[entry.import, placeOf(entry, 'import')]] : [],
    ),
  ];
}

function listedIn({ beans }: BeansDocument): readonly Entry[] {
  return Array.isArray(beans) ? entriesOf(beans) : [];
}
