// What `run --watch` and `validate --watch` share. Node cannot unload a module, so each round is a process of its own.
import { fork, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isPattern, splitPattern } from '../resources/ant-pattern.js';
import { isFolder } from '../resources/folders.js';

const MARK = 'BEANWIRE_WATCHED_RUN';
/** An editor saves in several steps. */
const QUIET_TIME = 100;
const NOT_SOURCES = /^(\.|node_modules$|target$|build$|dist$)/;

export function isWatchedRun(): boolean {
  return process.env[MARK] !== undefined && process.send !== undefined;
}

/** Tells of the files that this round has read. */
export function tellWatcher(inputs: readonly string[]): Promise<void> {
  return new Promise((done) => process.send!(inputs, () => done()));
}

/** Folders are watched, and not files, since editors replace a file to save it. */
export class Watcher {
  readonly #isRelevant: (path: string, isInput: boolean) => boolean;
  readonly #watched = new Set<string>();
  readonly #inputs = new Set<string>();
  #changed: string | undefined;
  #wake: (() => void) | undefined;

  constructor(isRelevant: (path: string, isInput: boolean) => boolean) {
    this.#isRelevant = isRelevant;
  }

  /** Runs this same command again, and watches what that tells of. */
  startRound(): ChildProcess {
    const child = fork(process.argv[1]!, process.argv.slice(2), { env: { ...process.env, [MARK]: '1' } });
    return child.on('message', (message) => {
      const inputs = (Array.isArray(message) ? message.map(String) : []).filter((each) => isAbsolute(each));
      for (const input of inputs) this.#inputs.add(input);
      this.add(inputs.filter((input) => !input.includes('node_modules')));
    });
  }

  /** A file stands for its folder, and a folder or a pattern for all the folders below it too. */
  add(locations: readonly string[]): void {
    for (const folder of locations.flatMap(foldersOf)) {
      if (this.#watched.has(folder) || !isFolder(folder)) continue;
      this.#watched.add(folder);
      const watcher = fs.watch(folder, (_, name) => {
        // A folder that is removed and made again needs a new watch.
        if (!isFolder(folder) && this.#watched.delete(folder)) watcher.close();
        this.#notice(join(folder, name ?? ''));
      });
      watcher.on('error', () => this.#watched.delete(folder));
    }
  }

  /** Gives the first path that has changed since the last call, once there is one. */
  async nextChange(): Promise<string> {
    if (this.#changed === undefined) await new Promise<void>((done) => (this.#wake = done));
    await new Promise((done) => setTimeout(done, QUIET_TIME));
    const changed = this.#changed!;
    this.#changed = undefined;
    return changed;
  }

  #notice(path: string): void {
    if (!this.#isRelevant(path, this.#inputs.has(path))) return;
    this.#changed ??= path;
    this.#wake?.();
  }
}

export function isSourceFolder(name: string): boolean {
  return !NOT_SOURCES.test(name);
}

function foldersOf(location: string): string[] {
  const root = resolve(isPattern(location) ? splitPattern(location)[0] : location);
  if (!isFolder(root)) return [dirname(root)];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (entry.isDirectory() && isSourceFolder(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return folders;
}

/** Nothing for a folder that is gone, or that may not be read. */
function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
