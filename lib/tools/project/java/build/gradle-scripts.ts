import fs from 'node:fs';
import { join } from 'node:path';

export const SCRIPTS = ['build.gradle', 'build.gradle.kts'];
export const SETTINGS = ['settings.gradle', 'settings.gradle.kts'];

/** A text is matched too, so that the `//` of a URL or the `/*` of a pattern starts no comment. */
const TEXT_OR_COMMENT = /("[^"\n]*"|'[^'\n]*')|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

export function isGradleProject(folder: string): boolean {
  return [...SCRIPTS, ...SETTINGS].some((name) => fs.existsSync(join(folder, name)));
}

/** Without their comments. */
export function scriptsIn(folders: readonly string[], names: readonly string[]): string {
  return textsIn(folders, names).replace(TEXT_OR_COMMENT, '$1');
}

export function textsIn(folders: readonly string[], names: readonly string[]): string {
  const files = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  return files.flatMap((file) => (fs.existsSync(file) ? fs.readFileSync(file, 'latin1') : [])).join('\n');
}
