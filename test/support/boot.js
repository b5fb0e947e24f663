import { runApplication } from '../../lib/index.js';
import { folderWith } from './app.js';

/** A run that prints nothing, leaves signals alone, and sees none of this process's arguments, variables or files. */
export function boot(sources, { files, ...options } = {}) {
  const quiet = { args: [], variables: {}, registerShutdownHook: false, logStartupInfo: false };
  return runApplication(sources, { ...quiet, classpath: [folderWith(files)], ...options });
}
