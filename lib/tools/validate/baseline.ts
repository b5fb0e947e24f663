// Findings that a project has accepted. No entry has a line number, so the file outlasts edits around them.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { isPlainObject } from '../../core/definitions/plain-data.js';
import { diagnosticsOf, messageOf } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import { writeFileWhole } from '../write-file.js';
import type { ValidateOptions } from './options.js';
import type { BaselineOutcome, Finding } from './report.js';

const VERSION = 1;
const OPENING = /^\{\s*"version": \d+,\s*"findings": \[/;

interface BaselineEntry {
  /** From the baseline's folder. */
  readonly file: string;
  readonly code: string;
  readonly subject: string;
  /** A hash of the line's text, which tells apart findings that are otherwise alike. */
  readonly text: string;
}

export interface Sifted {
  readonly kept: readonly Finding[];
  readonly outcome?: BaselineOutcome;
  readonly fault?: Diagnostic;
}

/** `inputs` are the files that were checked. */
export function applyBaseline(
  findings: readonly Finding[],
  options: ValidateOptions,
  inputs: readonly string[],
): Sifted {
  const { baseline, updateBaseline = false, force } = options;
  if (baseline === undefined) return { kept: findings };
  const file = resolve(baseline);
  const wasWritten = updateBaseline || !existsSync(file);
  if (wasWritten && !updateBaseline && isInCi()) return { kept: findings, fault: missingInCi(file) };
  // What has no place is about the check itself, such as a file that is not there, and is never accepted.
  const placed = findings.filter((finding) => finding.file !== undefined);
  const current = new Map(placed.map((finding) => [finding, entryOf(finding, dirname(file))]));
  try {
    if (wasWritten) writeFileWhole(file, textOf([...current.values()]), { force, inputs, isOwn: isBaseline });
    const entries = wasWritten ? [...current.values()] : read(file);
    const accepted = matches(current, entries);
    const outcome = { file, wasWritten, accepted: accepted.size, mended: entries.length - accepted.size };
    return { kept: findings.filter((finding) => !accepted.has(finding)), outcome };
  } catch (thrown) {
    const [refusal] = wasWritten ? diagnosticsOf(thrown) : [];
    const message = `the baseline ${displayPath(file)} cannot be ${refusal ? 'written' : 'used'}: ${refusal?.message ?? messageOf(thrown)}`;
    const hint = refusal ? refusal.hint : 'correct the path, or write it anew with --update-baseline';
    return { kept: findings, fault: error('invalid-baseline', undefined, { message, hint }) };
  }
}

function isInCi(): boolean {
  return !/^(|0|false)$/i.test(process.env.CI ?? '');
}

/** To write it would accept every finding, so a mistyped path would be a check that cannot fail. */
function missingInCi(file: string): Diagnostic {
  return error('invalid-baseline', undefined, {
    message: `the baseline ${displayPath(file)} does not exist, and where CI is set it is not written unasked`,
    hint: 'correct the path, or write it with --update-baseline and commit it',
  });
}

/** Each entry accepts one finding: one on an unchanged line if there is one, else one whose line was edited. */
function matches(current: ReadonlyMap<Finding, BaselineEntry>, entries: readonly BaselineEntry[]): Set<Finding> {
  const accepted = new Set<Finding>();
  const loosely = ({ file, code, subject }: BaselineEntry): string => [file, code, subject].join('\0');
  let unused = entries;
  for (const keyOf of [(entry: BaselineEntry) => loosely(entry) + entry.text, loosely]) {
    const byKey = new Map<string, BaselineEntry[]>(unused.map((entry) => [keyOf(entry), []]));
    for (const entry of unused) byKey.get(keyOf(entry))!.push(entry);
    for (const [finding, entry] of current) {
      if (!accepted.has(finding) && byKey.get(keyOf(entry))?.pop()) accepted.add(finding);
    }
    unused = [...byKey.values()].flat();
  }
  return accepted;
}

function entryOf({ file = '', code, subject = '', excerpt }: Finding, folder: string): BaselineEntry {
  const portable = (path: string): string => (isAbsolute(path) ? relative(folder, path).replaceAll('\\', '/') : path);
  const text = createHash('sha256')
    .update(excerpt?.text.replace(/\s+/g, '') ?? '')
    .digest('hex')
    .slice(0, 8);
  return { file: portable(file), code, subject: portable(subject), text };
}

/** One entry a line, in a fixed order, so that a change makes a short diff. */
function textOf(entries: readonly BaselineEntry[]): string {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`).sort();
  return `{\n  "version": ${VERSION},\n  "findings": [${lines.join(',')}\n  ]\n}\n`;
}

/** A baseline that a merge has left with conflicts is one too, since to write it anew is how they are resolved. */
function isBaseline(text: string): boolean {
  try {
    const stored: unknown = JSON.parse(text);
    if (!isPlainObject(stored) || typeof stored.version !== 'number') return false;
    return Array.isArray(stored.findings) && stored.findings.every(isEntry);
  } catch {
    return OPENING.test(text);
  }
}

function isEntry(entry: unknown): boolean {
  return isPlainObject(entry) && ['file', 'code', 'subject', 'text'].every((key) => typeof entry[key] === 'string');
}

function read(file: string): BaselineEntry[] {
  const stored: unknown = JSON.parse(new TextDecoder().decode(readFileSync(file)));
  if (!isPlainObject(stored) || !('version' in stored)) throw new Error('it is not a baseline');
  if (stored.version !== VERSION) {
    throw new Error(`its version is ${JSON.stringify(stored.version)}, and this release reads version ${VERSION}`);
  }
  if (!Array.isArray(stored.findings) || !stored.findings.every(isEntry)) throw new Error('its findings are damaged');
  return stored.findings as BaselineEntry[];
}
