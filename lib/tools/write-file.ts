// Every file that a command writes for the user is written here.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { BeansError, failure, messageOf } from '../core/diagnostics/beans-error.js';
import { displayPath } from '../core/diagnostics/render.js';

export interface WriteOptions {
  /** Replaces a file of any kind, unless it is an input. */
  readonly force?: boolean | undefined;
  /** Tells by its text whether a file is of the kind that the command writes, and so may be replaced unasked. */
  readonly isOwn?: ((text: string) => boolean) | undefined;
  /** The files that the command has read. None is ever replaced, under whatever name. */
  readonly inputs?: readonly string[] | undefined;
}

/** No command writes more, so a larger file is not read to tell its kind. */
const LARGEST_OWN_FILE = 256 * 1024 * 1024;
const OPEN_DESCRIPTOR = /^\/(?:dev\/(stdout|stderr)|(?:dev|proc\/\w+)\/fd\/(\d+))$/;

/** Writes a file whole or not at all, and makes its folder. One that has the content already is not touched. */
export function writeFileWhole(path: string, content: string | Uint8Array, options: WriteOptions = {}): void {
  try {
    // This throws for a cycle of links, so the walk below ends.
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error('it is a folder');
    const target = behindLinks(resolve(path));
    if (existing?.isFile()) refuseInput(path, options.inputs ?? []);
    if (OPEN_DESCRIPTOR.test(target) || (existing && !existing.isFile())) return writeToStream(target, content);
    if (existing && existing.size > 0) {
      const present = existing.size <= LARGEST_OWN_FILE ? fs.readFileSync(target) : undefined;
      if (present?.equals(Buffer.from(content))) return;
      if (!options.force && !(present && options.isOwn?.(textOf(present)))) throw exists(path, options);
    }
    replace(target, content, existing);
  } catch (cause) {
    if (cause instanceof BeansError) throw cause;
    const message = `${displayPath(path)} could not be written: ${messageOf(cause)}`;
    throw failure('cannot-write', undefined, { message, subject: path }, { cause });
  }
}

/** Whether a path leads to one of the files, by a link or in another case of letters too. */
export function isAmong(path: string, files: readonly string[]): boolean {
  const identity = identityOf(path);
  return identity !== undefined && files.some((file) => identityOf(file) === identity);
}

function identityOf(path: string): string | undefined {
  if (!fs.existsSync(path)) return undefined;
  const { dev, ino } = fs.statSync(path, { bigint: true });
  // Some network drives number no file.
  return ino === 0n ? fs.realpathSync.native(path) : `${dev}:${ino}`;
}

function refuseInput(path: string, inputs: readonly string[]): void {
  if (!isAmong(path, inputs)) return;
  const message = `${displayPath(path)} is an input of this command, so it is never replaced`;
  throw failure('file-exists', undefined, { message, subject: path, hint: 'name another file to write' });
}

function exists(path: string, { isOwn }: WriteOptions): BeansError {
  const message = `${displayPath(path)} exists already${isOwn ? ', and is not of the kind that this command writes' : ''}`;
  return failure('file-exists', undefined, { message, subject: path, hint: 'add --force to replace it' });
}

/** An editor, or a checkout on Windows, may have added a byte-order mark or changed the line ends. */
function textOf(bytes: Buffer): string {
  return new TextDecoder().decode(bytes).replaceAll('\r\n', '\n');
}

/** A link stays a link, even if its file is not there yet. */
function behindLinks(path: string): string {
  if (OPEN_DESCRIPTOR.test(path) || !fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return behindLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

/** A pipe or a device must not be replaced, nor the log that a shell has put behind /dev/stdout. */
function writeToStream(path: string, content: string | Uint8Array): void {
  const [, name, number] = OPEN_DESCRIPTOR.exec(path) ?? [];
  if (name === 'stdout' || number === '1') process.stdout.write(content);
  else if (name === 'stderr' || number === '2') process.stderr.write(content);
  else fs.appendFileSync(path, content);
}

/** The draft is in the same folder, since only a rename within one file system is atomic. */
function replace(path: string, content: string | Uint8Array, existing: fs.Stats | undefined): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}`);
  fs.mkdirSync(dirname(path), { recursive: true });
  try {
    fs.writeFileSync(draft, content, { flag: 'wx', flush: true, mode: existing?.mode });
    if (existing) keepOwner(draft, existing);
    if (existing) fs.chmodSync(draft, existing.mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function keepOwner(draft: string, { uid, gid }: fs.Stats): void {
  try {
    fs.chownSync(draft, uid, gid);
  } catch {
    // Only root may give a file away. For anyone else it becomes their own, as when an editor saves it.
  }
}
