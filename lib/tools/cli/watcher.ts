// What `run --watch` and `validate --watch` share. Node cannot unload a module, so each round is a process of its own.
import { fork, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { isPattern, splitPattern } from '../../core/resources/ant-pattern.js';
import { isFolder, isVolumeInternal, realPathOf } from '../../core/resources/folders.js';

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
  /** Each with the file that it led to when it was read. */
  readonly #inputs = new Map<string, string>();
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
      for (const input of inputs) this.#inputs.set(input, realPathOf(input));
      const own = inputs.filter((input) => !input.includes('node_modules'));
      this.add([...own, ...own.map(realPathOf)]);
    });
  }

  /** A file stands for its folder, and a folder or a pattern for all the folders below it too. */
  add(locations: readonly string[]): void {
    for (const folder of locations.flatMap(foldersOf)) {
      // A watch stays with the folder that a link led to, so a link that has been moved needs a new one.
      const real = realPathOf(folder);
      if (this.#watched.has(real) || !isFolder(folder)) continue;
      this.#watched.add(real);
      const watcher = fs.watch(folder, (_, name) => {
        // A folder that is removed and made again needs a new watch.
        if (!isFolder(real) && this.#watched.delete(real)) watcher.close();
        this.#notice(join(folder, name ?? ''));
      });
      watcher.on('error', () => this.#watched.delete(real));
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
    const input = this.#inputs.has(path) ? path : this.#inputBehind(path);
    // Kubernetes fills a new folder first, and changes nothing that is read until it moves a link.
    if (input === undefined && path.split(sep).some(isVolumeInternal)) return;
    if (!this.#isRelevant(input ?? path, input !== undefined)) return;
    this.#changed ??= input ?? path;
    this.#wake?.();
  }

  /** An input that is a link to the path, or that leads to another file than it did. */
  #inputBehind(path: string): string | undefined {
    const changed = realPathOf(path);
    for (const [input, real] of this.#inputs) {
      const now = real === input ? real : realPathOf(input);
      if (now === real && real !== changed) continue;
      this.#inputs.set(input, now);
      return input;
    }
    return undefined;
  }
}

export function isSourceFolder(name: string): boolean {
  return !NOT_SOURCES.test(name);
}

function foldersOf(location: string): string[] {
  const root = resolve(isPattern(location) ? splitPattern(location)[0] : location);
  if (!isFolder(root)) return [dirname(root)];
  const folders = new Map([[realPathOf(root), root]]);
  for (const [real, folder] of folders) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (!isSourceFolder(entry.name) || !(entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory())) continue;
      const target = realPathOf(path);
      const leadsUp = real.startsWith(join(target, sep));
      if (!leadsUp && !folders.has(target)) folders.set(target, path);
    }
  }
  return [...folders.values()];
}

/** Nothing for a folder that is gone, or that may not be read. */
function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
