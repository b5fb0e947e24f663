import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const LIB = join(import.meta.dirname, '..', '..', 'lib');

/** Each code, with a file that gives it. A code is always the literal first argument of one of these functions. */
export function codesInLib() {
  const files = readdirSync(LIB, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const uses = files.flatMap((file) => {
    const text = readFileSync(join(LIB, file), 'utf8');
    const calls = text.matchAll(/\b(?:error|warning|warn|info|note|failure|report)\(\s*'([a-z]+(?:-[a-z]+)+)'/g);
    return Array.from(calls, ([, code]) => [code, join('lib', file)]);
  });
  return new Map(uses);
}
