import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runApplication } from '../../lib/index.js';
import { folderWith, ROOT } from './app.js';

/** A run that prints nothing, leaves signals alone, and sees none of this process's arguments, variables or files. */
export function boot(sources, { files, ...options } = {}) {
  const quiet = { args: [], variables: {}, registerShutdownHook: false, logStartupInfo: false };
  return runApplication(sources, { ...quiet, classpath: [folderWith(files)], ...options });
}

/** Lets the files in a folder import the built package, as if it were installed there. */
export function withBeanwire(folder) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules', 'beanwire'), 'junction');
  return folder;
}
