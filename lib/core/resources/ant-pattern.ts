import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import type * as Micromatch from 'micromatch';
import { failure, messageOf } from '../diagnostics/beans-error.js';
import { isFolder, isVolumeInternal } from './folders.js';

/** One part of a pattern between slashes. */
type Segment = '**' | ((name: string) => boolean);

/** A file that fits, or a folder to look into. */
interface PatternStep {
  readonly path: string;
  readonly real: string;
  readonly isFolder: boolean;
  /** All the segments that the next name may have to fit, so that no folder is read twice. */
  readonly positions: Set<number>;
}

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

/**
 * The files under a folder that fit a pattern of `?`, `*` and `**`, depth first and by name, as Spring orders them.
 * A file that links show several times is given once, under the plainest of its names that `accepts` takes.
 */
export function findFiles(folder: string, pattern: string, accepts?: (file: string) => boolean): string[] {
  const segments = pattern.split('/').filter(Boolean).map(toSegment);
  if (!isFolder(folder)) return [];
  const root = { path: folder, real: fs.realpathSync.native(folder), positions: reach(segments, new Set(), 0) };
  const byRank: PatternStep[][] = [[{ ...root, isFolder: true }], [], []];
  const files = new Map<string, string>();
  const visited = new Set<string>();

  for (const [rank, steps] of byRank.entries()) {
    for (const step of steps) {
      const { path, real, positions } = step;
      if (!step.isFolder) {
        if (!files.has(real) && (accepts?.(path) ?? true)) files.set(real, path);
        continue;
      }
      const visit = `${real}\0${[...positions].join()}`;
      if (visited.has(visit)) continue;
      visited.add(visit);
      for (const entry of listFolder(path)) {
        const next = stepTo(entry, step, segments);
        if (next) byRank[Math.max(rank, rankOf(entry))]!.push(next);
      }
    }
  }
  const inOrder = [...files.values()].map((file) => file.replaceAll(sep, '\0')).sort();
  return inOrder.map((file) => file.replaceAll('\0', sep));
}

/** A plain name comes before a link, and a link before a hidden name. */
function rankOf(entry: fs.Dirent): number {
  return entry.name.startsWith('.') ? 2 : Number(entry.isSymbolicLink());
}

/** Nothing for an entry that cannot lead to a match, and for a link that leads nowhere or back up. */
function stepTo(entry: fs.Dirent, from: PatternStep, segments: readonly Segment[]): PatternStep | undefined {
  const positions = advance(segments, from.positions, entry.name);
  const path = join(from.path, entry.name);
  const isLink = entry.isSymbolicLink();
  if (positions.size === 0 || (isLink && !fs.existsSync(path))) return undefined;
  const real = isLink ? fs.realpathSync.native(path) : join(from.real, entry.name);
  const step = { path, real, positions, isFolder: isLink ? isFolder(path) : entry.isDirectory() };
  const isMatch = positions.delete(segments.length);
  if (!step.isFolder) return isMatch ? step : undefined;
  const leadsUp = isLink && join(from.real, sep).startsWith(join(real, sep));
  return positions.size > 0 && !leadsUp ? step : undefined;
}

function advance(segments: readonly Segment[], positions: Set<number>, name: string): Set<number> {
  const next = new Set<number>();
  for (const position of positions) {
    const segment = segments[position];
    if (segment !== '**') {
      if (segment?.(name)) reach(segments, next, position + 1);
    } else if (!CLOSED_FOLDERS.includes(name) && !isVolumeInternal(name)) {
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
  const fits = micromatch.matcher(glob, { dot: true });
  return text.startsWith('..') ? fits : (name) => fits(name) && !isVolumeInternal(name);
}

function listFolder(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (cause) {
    throw failure('unreadable-resource', undefined, { message: `a folder cannot be searched: ${messageOf(cause)}` });
  }
}
