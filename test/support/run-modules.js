// Imports each module that is named, from its own folder, and prints what each logged or threw as JSON.
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format, inspect } from 'node:util';

const outcomes = {};
for (const file of process.argv.splice(2)) {
  const outcome = (outcomes[file] = { output: '' });
  console.log = (...values) => (outcome.output += `${format(...values)}\n`);
  process.chdir(dirname(file));
  try {
    await import(pathToFileURL(file).href);
  } catch (thrown) {
    outcome.error = inspect(thrown);
  }
}
process.stdout.write(`\n${JSON.stringify(outcomes)}`, () => process.exit(0));
