// Node cannot unload a module, so each check of `validate --watch` is a process of its own.
import { fork } from 'node:child_process';
import fs from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isFolder, splitPattern, isPattern } from '../resources/ant-pattern.js';
import { printLine } from './output.js';

const MARK = 'BEANWIRE_WATCHED_RUN';
/** An editor saves in several steps. */
const QUIET_TIME = 100;
const RELEVANT = /(xml|\.ya?ml|\.jsonc?|\.properties|\.env(\..*)?|\.[cm]?[jt]sx?)$/i;
const NOT_SOURCES = /^(\.|node_modules$|target$|build$|dist$)/;

export function isWatchedRun(): boolean {
  return process.env[MARK] !== undefined && process.send !== undefined;
}

export function tellWatcher(inputs: readonly string[]): Promise<void> {
  return new Promise((done) => process.send!(inputs, () => done()));
}

/** It never ends. Folders are watched, and not files, since editors replace a file to save it. */
export async function watch(locations: readonly string[], baseline: string | undefined): Promise<void> {
  const watched = new Set<string>();
  const inputs = new Set<string>();
  let change = changeSignal();
  const onChange = (path: string): void => {
    if (isOwnOutput(path, baseline)) return;
    if (inputs.has(path) || RELEVANT.test(path) || isFolder(path)) change.give();
  };
  const watchFolders = (folders: readonly string[]): void => {
    for (const folder of folders.filter((each) => !watched.has(each) && isFolder(each))) {
      watched.add(folder);
      fs.watch(folder, (_, name) => onChange(join(folder, name ?? ''))).on('error', () => watched.delete(folder));
    }
  };

  for (;;) {
    watchFolders(locations.flatMap(foldersOf));
    if (process.stdout.isTTY) console.clear();
    for (const input of await check()) if (isAbsolute(input)) inputs.add(input);
    watchFolders([...inputs].filter((input) => !input.includes('node_modules')).map(dirname));
    printLine('\nWatching for changes. Press Ctrl+C to stop.');
    await change.given;
    await new Promise((done) => setTimeout(done, QUIET_TIME));
    change = changeSignal();
  }
}

/** Gives the files that the check read. */
function check(): Promise<string[]> {
  return new Promise((done) => {
    let inputs: string[] = [];
    fork(process.argv[1]!, process.argv.slice(2), { env: { ...process.env, [MARK]: '1' } })
      .on('message', (message) => (inputs = Array.isArray(message) ? message.map(String) : inputs))
      .on('close', () => done(inputs));
  });
}

function changeSignal(): { given: Promise<void>; give: () => void } {
  let give!: () => void;
  return { given: new Promise((done) => (give = done)), give };
}

/** A check must not set off the next by what it writes: a baseline, the module for --tsc, or a redirected report. */
function isOwnOutput(path: string, baseline: string | undefined): boolean {
  if (path.includes('.beanwire-') || (baseline !== undefined && path === resolve(baseline))) return true;
  const [file, output] = [fs.statSync(path, { throwIfNoEntry: false }), fs.fstatSync(process.stdout.fd)];
  return output.isFile() && file?.ino === output.ino && file.dev === output.dev;
}

function foldersOf(location: string): string[] {
  const root = resolve(isPattern(location) ? splitPattern(location)[0] : location);
  if (!isFolder(root)) return [dirname(root)];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && !NOT_SOURCES.test(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return folders;
}
