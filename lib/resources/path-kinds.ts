import fs from 'node:fs';

type Kind = 'file' | 'folder' | 'neither';

/** Tells what is at a path, and looks only once. For work that is over before files change. */
export class PathKinds {
  readonly #kinds = new Map<string, Kind>();

  readonly isFile = (path: string): boolean => this.#kindOf(path) === 'file';
  readonly isFolder = (path: string): boolean => this.#kindOf(path) === 'folder';

  #kindOf(path: string): Kind {
    let kind = this.#kinds.get(path);
    if (!kind) {
      const stats = fs.existsSync(path) ? fs.statSync(path) : undefined;
      this.#kinds.set(path, (kind = stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : 'neither'));
    }
    return kind;
  }
}
