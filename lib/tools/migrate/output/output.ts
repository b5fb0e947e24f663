// Writes the new project, but never over the user's own work and never outside its folder.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import { isFolder } from '../../../core/resources/folders.js';
import { isAmong, writeFileWhole } from '../../write-file.js';
import { isInside } from '../input/file-layout.js';

/** A hash of each file as it was written, by which a later run tells what has been edited since. */
const RECORD = '.beanwire-migration.json';

/** `kept` is for a file that differs, and that the user wrote or edited, or that is being migrated. */
export type FileOutcome = 'created' | 'updated' | 'unchanged' | 'kept';

export class Output {
  readonly outcomes = new Map<string, FileOutcome>();
  readonly #folder: string;
  readonly #isDryRun: boolean;
  readonly #hashes: Map<string, unknown>;
  #inputs: readonly string[] = [];

  constructor(folder: string, isDryRun: boolean) {
    this.#folder = resolve(folder);
    this.#isDryRun = isDryRun;
    if (fs.existsSync(folder) && !isFolder(folder)) {
      throw failure('cannot-write', undefined, { message: `${displayPath(folder)} is not a folder`, subject: folder });
    }
    this.#hashes = readRecord(join(folder, RECORD));
  }

  /** A file that an earlier run wrote may be what this one reads. */
  keepInputs(files: readonly string[]): void {
    this.#inputs = files;
  }

  write(path: string, content: string | Uint8Array): void {
    const hash = hashOf(content);
    const outcome = this.#outcomeFor(path, hash);
    this.outcomes.set(path, outcome);
    if (outcome !== 'kept') this.#hashes.set(path, hash);
    if (!this.#isDryRun && (outcome === 'created' || outcome === 'updated')) {
      writeFileWhole(join(this.#folder, path), content, { force: true });
    }
  }

  saveRecord(): void {
    if (this.#isDryRun || !this.#isWritable(RECORD)) return;
    const record = Object.fromEntries([...this.#hashes].sort());
    writeFileWhole(join(this.#folder, RECORD), `${JSON.stringify(record, null, 2)}\n`, { force: true });
  }

  #outcomeFor(path: string, hash: string): FileOutcome {
    if (!this.#isWritable(path)) return 'kept';
    const file = join(this.#folder, path);
    if (!fs.existsSync(file)) return 'created';
    const present = hashOf(fs.readFileSync(file));
    if (present === hash) return 'unchanged';
    return present === this.#hashes.get(path) && !isAmong(file, this.#inputs) ? 'updated' : 'kept';
  }

  /** A link may lead out of the folder, so nothing is written through one. */
  #isWritable(path: string): boolean {
    const file = resolve(this.#folder, path);
    if (!isInside(this.#folder, file)) return false;
    const steps = [];
    for (let step = file; step !== this.#folder; step = dirname(step)) steps.unshift(step);
    return steps.every((step) => {
      const stats = fs.lstatSync(step, { throwIfNoEntry: false });
      return !stats || (step === file ? stats.isFile() : stats.isDirectory());
    });
  }
}

function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

/** With no usable record, every file that is there counts as the user's. */
function readRecord(file: string): Map<string, unknown> {
  try {
    const record: unknown = JSON.parse(fs.readFileSync(file, 'utf8'));
    return new Map(isPlainObject(record) ? Object.entries(record) : []);
  } catch {
    return new Map();
  }
}
