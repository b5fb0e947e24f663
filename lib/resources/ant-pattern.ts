import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Micromatch from 'micromatch';
import { failure, messageOf } from '../diagnostics/beans-error.js';
import { isFolder } from './folders.js';

/** One part of a pattern between slashes. */
type Segment = '**' | ((name: string) => boolean);

/** micromatch backtracks, and each further star multiplies what a long name can cost. */
const MOST_STARS = 5;
/** `**` does not go into these, which hold other people's files by the thousand. */
const CLOSED_FOLDERS = ['node_modules', '.git'];

export function isPattern(path: string): boolean {
  return /[*?]/.test(path);
}

/** The folders before the first wildcard, and the rest. */
export function splitPattern(pattern: string): [fixed: string, rest: string] {
  const end = pattern.lastIndexOf('/', pattern.search(/[*?]/)) + 1;
  return [pattern.slice(0, end), pattern.slice(end)];
}

/** The files under a folder that fit a pattern of `?`, `*` and `**`, depth first and by name, as Spring orders them. */
export function findFiles(folder: string, pattern: string): string[] {
  const segments = pattern.split('/').filter(Boolean).map(toSegment);
  const files: string[] = [];
  const ancestors = new Set<string>();

  // `positions` are all the segments that the next name may have to fit, so that no folder is read twice.
  const visit = (current: string, real: string, positions: Set<number>): void => {
    if (ancestors.has(real)) return;
    ancestors.add(real);
    for (const entry of listFolder(current)) {
      const next = advance(segments, positions, entry.name);
      const path = join(current, entry.name);
      const isLink = entry.isSymbolicLink();
      if (next.size === 0 || (isLink && !fs.existsSync(path))) continue;
      const isMatch = next.delete(segments.length);
      if (!(isLink ? isFolder(path) : entry.isDirectory())) {
        if (isMatch) files.push(path);
      } else if (next.size > 0) {
        visit(path, isLink ? fs.realpathSync.native(path) : join(real, entry.name), next);
      }
    }
    ancestors.delete(real);
  };
  if (isFolder(folder)) visit(folder, fs.realpathSync.native(folder), reach(segments, new Set(), 0));
  return files;
}

function advance(segments: readonly Segment[], positions: Set<number>, name: string): Set<number> {
  const next = new Set<number>();
  for (const position of positions) {
    const segment = segments[position];
    if (segment !== '**') {
      if (segment?.(name)) reach(segments, next, position + 1);
    } else if (!CLOSED_FOLDERS.includes(name)) {
      reach(segments, next, position);
    }
  }
  return next;
}

/** `**` may stand for no folder at all, so to reach it is to reach what follows it. */
function reach(segments: readonly Segment[], positions: Set<number>, start: number): Set<number> {
  let position = start;
  do positions.add(position);
  while (segments[position++] === '**');
  return positions;
}

function toSegment(text: string): Segment {
  if (text === '**') return text;
  if (!isPattern(text)) return (name) => name === text;
  const glob = text.replace(/\*+/g, '*').replace(/[\\()[\]{}!+@|^$."]/g, '\\$&');
  if (glob.split('*').length - 1 > MOST_STARS) {
    const message = `"${text}" has too many stars: one name in a pattern may have ${MOST_STARS}`;
    throw failure('invalid-location', undefined, { message });
  }
  const micromatch = createRequire(import.meta.url)('micromatch') as typeof Micromatch;
  return micromatch.matcher(glob, { dot: true });
}

function listFolder(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (cause) {
    throw failure('unreadable-resource', undefined, { message: `a folder cannot be searched: ${messageOf(cause)}` });
  }
}
