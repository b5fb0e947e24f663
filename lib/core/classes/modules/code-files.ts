import { readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { filesIn } from '../../resources/folders.js';

/** The files that hold code, as they are on the disk. An editor puts its unsaved text before them. */
export class CodeFiles {
  /** The real path, if there is such a file. */
  realFile(path: string): string | undefined {
    return statOf(path)?.isFile() ? realpathSync.native(path) : undefined;
  }

  read(file: string): string | undefined {
    try {
      return readFileSync(file, 'utf8');
    } catch {
      return undefined;
    }
  }

  /** The names in a folder; undefined if it is none. */
  list(folder: string): readonly string[] | undefined {
    return statOf(folder)?.isDirectory() ? filesIn(folder) : undefined;
  }

  firstOf(paths: readonly string[]): string | undefined {
    return this.realFile(paths.find((each) => this.realFile(each)) ?? '');
  }
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
