import fs from 'node:fs';
import { dirname, isAbsolute } from 'node:path';

/** Where paths start: at the declaring file, or else in the working directory. */
export function folderOf(from: string | undefined): string {
  return from !== undefined && isAbsolute(from) ? dirname(from) : process.cwd();
}

/** The names in a folder. There are none if it cannot be read. */
export function filesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}
