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
      kind = kindAt(path);
      this.#kinds.set(path, kind);
    }
    return kind;
  }
}

function kindAt(path: string): Kind {
  if (!fs.existsSync(path)) return 'neither';
  const stats = fs.statSync(path);
  if (stats.isFile()) return 'file';
  return stats.isDirectory() ? 'folder' : 'neither';
}
