import fs from 'node:fs';
import { displayPath, failure, messageOf } from '../../../extension.js';

/** In alphabetical order. Kubernetes keeps a second copy of all that it mounts under names that start with `..`. */
export function namesInFolder(folder: string): string[] {
  try {
    return fs
      .readdirSync(folder)
      .filter((name) => !name.startsWith('..'))
      .sort();
  } catch (thrown) {
    const message = `the folder ${displayPath(folder)} cannot be read: ${messageOf(thrown)}`;
    throw failure('unreadable-resource', undefined, { message, subject: folder });
  }
}
