import type { BeansDocument, Entry } from '../../../core/definitions/document.js';
import { copyPlaces } from '../../../core/definitions/places.js';
import { writeDocuments } from '../../convert/convert.js';
import type { MigratedFile } from '../input/migrated-files.js';
import { withComment } from '../beans/document-edits.js';
import type { Workspace } from '../workspace.js';

export interface EntryParts {
  readonly path: string;
  readonly classes: Readonly<Record<string, string>>;
  readonly starts: readonly MigratedFile[];
  readonly standIns: readonly Entry[];
  /** What follows the imports. */
  readonly last: readonly Entry[];
}

export function writeConfiguration(
  all: readonly MigratedFile[],
  entry: EntryParts,
  { files, format, layout }: Workspace,
): void {
  const write = (path: string, documents: readonly BeansDocument[]): unknown =>
    files.set(path, writeDocuments(documents, format));
  for (const file of all) {
    if (file.path !== entry.path) write(file.path, file.documents);
    if (file.setAside.length > 0) write(unportedPathOf(file), [setAsideDocument(file)]);
  }
  const first: Entry[] = [];
  if (entry.standIns.length > 0) {
    const path = layout.claim(`stand-ins.${format}`);
    const comment =
      'Beans that the configuration needs and does not define. Any other definition of a name outranks the one here.';
    write(path, [withComment({ beans: entry.standIns }, comment)]);
    first.push({ import: path });
  }

  const own = all.find(({ path }) => path === entry.path)?.documents[0];
  const classes = Object.keys(entry.classes).length > 0 ? { classes: entry.classes } : {};
  const beans = [...first, ...(own?.beans ?? entry.starts.map(({ path }) => ({ import: path }))), ...entry.last];
  const comment = 'The entry of the application. MIGRATION.md tells what is left to port.';
  write(entry.path, [
    own ? copyPlaces(own, { ...own, ...classes, beans }) : withComment({ ...classes, beans }, comment),
  ]);
}

export function unportedPathOf({ path }: MigratedFile): string {
  return `unported/${path}`;
}

function setAsideDocument({ setAside, path }: MigratedFile): BeansDocument {
  const under = (profile: string | undefined): Entry[] =>
    setAside.filter((each) => each.profile === profile).map(({ entry }) => entry);
  const profiles = [...new Set(setAside.flatMap(({ profile }) => profile ?? []))];
  const beans = [...under(undefined), ...profiles.map((profile) => ({ group: { profile, beans: under(profile) } }))];
  return withComment({ beans }, `The parts of ${path} that cannot run. Nothing imports this file.`);
}
