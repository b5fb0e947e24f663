import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { BeansError, failure, messageOf } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/render.js';

export interface WriteOptions {
  /** Replaces a file that is there. */
  readonly force?: boolean | undefined;
}

/** Writes a file whole or not at all, and makes its folder. A file that is there is kept unless `force` is set. */
export function writeFileWhole(path: string, content: string | Uint8Array, { force = false }: WriteOptions = {}): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, has no content to keep and must not be replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
    if (!force) refuseExisting(path);
    replace(existing ? fs.realpathSync(path) : resolve(path), content, existing?.mode);
  } catch (cause) {
    if (cause instanceof BeansError) throw cause;
    const message = `${displayPath(path)} could not be written: ${messageOf(cause)}`;
    throw failure('cannot-write', undefined, { message, subject: path }, { cause });
  }
}

/** For a tool that writes several files, and should not start unless it can write them all. */
export function refuseExisting(path: string): void {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return;
  const message = `${displayPath(path)} exists already`;
  throw failure('file-exists', undefined, { message, subject: path, hint: 'add --force to replace it' });
}

/** The draft is in the same folder, since only a rename within one file system is atomic. */
function replace(path: string, content: string | Uint8Array, mode: number | undefined): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}`);
  fs.mkdirSync(dirname(path), { recursive: true });
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true, mode });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
