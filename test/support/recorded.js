import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './app.js';

export const RECORDED = join(ROOT, 'fixtures', 'spring');

/** The lines of a file of Spring's answers, each split into its parts. */
export function recorded(name, separator = '  =>  ') {
  const lines = readFileSync(join(RECORDED, name), 'utf8').trimEnd().split(/\r?\n/);
  return lines.map((line) => line.split(separator));
}

/** What the action prints with console.log. */
export async function printedBy(action) {
  const { log, error } = console;
  const lines = [];
  Object.assign(console, { log: (line) => lines.push(line), error: () => undefined });
  try {
    await action();
  } finally {
    Object.assign(console, { log, error });
  }
  return lines;
}
