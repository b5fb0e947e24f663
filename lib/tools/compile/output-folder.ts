import { isAbsolute, relative, sep } from 'node:path';
import type { StoredLocation } from '../../assembly/compiled/format.js';
import type { Location } from '../../core/diagnostics/diagnostic.js';
import { maskSecrets } from '../../core/diagnostics/secrets.js';

/** Words paths as the compiled module holds them, so that it tells nothing of the machine that made it. */
export class OutputFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /** What is no path, such as a URL, loses only its password. */
  store(path: string): string {
    if (!isAbsolute(path)) return maskSecrets(path);
    const below = relative(this.path, path).replaceAll(sep, '/');
    return below.startsWith('../') || below === '..' || isAbsolute(below) ? below : `./${below}`;
  }

  storeLocation({ file, line, column }: Location): StoredLocation | undefined {
    return file === undefined ? undefined : [this.store(file), line ?? 1, column ?? 1];
  }
}
