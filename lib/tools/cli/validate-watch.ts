import { once } from 'node:events';
import fs from 'node:fs';
import { resolve } from 'node:path';
import { isFolder } from '../../core/resources/folders.js';
import { printLine } from './output.js';
import { Watcher } from './watcher.js';

export { isWatchedRun, tellWatcher } from './watcher.js';

const RELEVANT = /(xml|\.ya?ml|\.jsonc?|\.properties|\.env(\..*)?|\.[cm]?[jt]sx?)$/i;

/** Runs until the process is told to end. */
export async function watch(locations: readonly string[], baseline: string | undefined): Promise<void> {
  const watcher = new Watcher(
    (path, isInput) => !isOwnOutput(path, baseline) && (isInput || RELEVANT.test(path) || isFolder(path)),
  );
  for (;;) {
    watcher.add(locations);
    if (process.stdout.isTTY) console.clear();
    await once(watcher.startRound(), 'close');
    printLine('\nWatching for changes. Press Ctrl+C to stop.');
    await watcher.nextChange();
  }
}

/** A check must not set off the next by what it writes: a baseline, the module for --tsc, or a redirected report. */
function isOwnOutput(path: string, baseline: string | undefined): boolean {
  if (path.includes('.beanwire-') || (baseline !== undefined && path === resolve(baseline))) return true;
  if (!fs.existsSync(path)) return false;
  const [file, output] = [fs.statSync(path, { throwIfNoEntry: false }), fs.fstatSync(process.stdout.fd)];
  return output.isFile() && file?.ino === output.ino && file.dev === output.dev;
}
