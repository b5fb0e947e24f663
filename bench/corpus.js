// Validates a folder of real bean files, and has Spring merely read the same files.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { measureCommand } from './cold/measure.js';

const BEANWIRE = join(import.meta.dirname, '../bin/beanwire.js');

/** `spring` is the command that asks Spring. The best run of each counts. */
export function measureCorpus(folder, spring, runs) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.xml'));
  const commands = {
    'beanwire validate': [process.execPath, BEANWIRE, 'validate', '--each', '--no-classes', '.'],
    'Spring, reading': [spring, 'dump', ...files],
  };
  const best = {};
  for (let run = 0; run < runs; run++) {
    for (const [name, command] of Object.entries(commands)) {
      const result = measureCommand(command, folder);
      // Real files have faults, so the status tells nothing.
      const isWhole = name === 'Spring, reading' ? result.status === 0 : /^Checked \d+ beans/m.test(result.stdout);
      if (!isWhole) throw new Error(`${name} failed:\n${result.stderr}`);
      if (!best[name] || result.milliseconds < best[name].milliseconds) best[name] = result;
    }
  }
  return best;
}
