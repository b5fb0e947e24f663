import type { StoredFault, StoredFile } from '../../assembly/compiled/format.js';
import { storePlaces } from '../../assembly/compiled/stored-places.js';
import type { BeansDocument } from '../../core/definitions/document.js';
import { placeOf } from '../../core/definitions/places.js';
import { warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Place } from '../../core/diagnostics/source.js';
import { TextlessSource } from '../../core/diagnostics/textless-source.js';
import { allDefinitions } from '../analysis/definitions.js';
import type { ReadBeanFile } from '../project/reachable-files.js';
import type { OutputFolder } from './output-folder.js';
import type { ProfileRun } from './profiles.js';

/** The class names that have placeholders, each as the first run that met it resolved it. */
export class FixedNames {
  readonly diagnostics: Diagnostic[] = [];
  readonly #byPlace = new Map<string, string>();

  add({ analysis, profiles }: ProfileRun): void {
    for (const { class: name, origins, places } of allDefinitions(analysis.registry)) {
      if (typeof name !== 'string' || !origins?.class || name.includes('${')) continue;
      const key = keyOf(origins.class.written, places.class);
      const fixed = this.#byPlace.get(key) ?? name;
      this.#byPlace.set(key, fixed);
      if (fixed === name) continue;
      const message = `this class is fixed as "${fixed}", though the profile ${profiles.join(', ')} makes it "${name}"`;
      const hint = 'define the bean once under each profile';
      this.diagnostics.push(warning('not-compilable', places.class, { message, subject: name, hint }));
    }
  }

  applyTo(documents: readonly BeansDocument[]): BeansDocument[] {
    const names = this.#byPlace;
    const text = JSON.stringify(documents, function (this: object, key, value: unknown) {
      const mayBeFixed = names.size > 0 && typeof value === 'string';
      return mayBeFixed ? (names.get(keyOf(value, placeOf(this, key))) ?? value) : value;
    });
    return JSON.parse(text) as BeansDocument[];
  }
}

function keyOf(written: string, at: Place | undefined): string {
  return [written, at?.source.file, at?.start].join('\0');
}

/** The file's text is not stored: a comment may hold anything. */
export function storeFile(
  { source, documents, imports }: ReadBeanFile,
  names: FixedNames,
  out: OutputFolder,
): StoredFile {
  const width = source.text.split(/\r\n?|\n/).reduce((most, line) => Math.max(most, line.length), 0) + 2;
  const textless = new TextlessSource(source.file, width);
  const storeFault = ({ code, message, hint, subject, ...at }: Diagnostic): StoredFault => {
    return { code, message, hint, subject: subject && out.store(subject), at: out.storeLocation(at) };
  };
  return {
    path: out.store(source.file),
    documents: names.applyTo(documents),
    places: storePlaces(documents, ({ start }) => textless.offsetAt(source.positionAt(start))),
    width,
    imports: Array.from(imports, ([written, { locations, faults }]) => {
      return [written, locations.map((each) => out.store(each)), faults.map(storeFault)];
    }),
  };
}
