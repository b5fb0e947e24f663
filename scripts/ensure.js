// Installs and builds what is missing or out of date, for the project and for each example that is named.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });

for (const folder of ['.', ...process.argv.slice(2)]) {
  const isInstalled = existsSync(join(folder, 'node_modules', '.package-lock.json'));
  if (!isInstalled) run('npm ci --ignore-scripts --include=dev --no-audit --no-fund', folder);
}

const sources = ['lib', 'schemas', 'scripts'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((entry) => join(folder, entry)),
);
const built = modified('dist/types/index.d.ts');
if (sources.some((source) => modified(source) > built)) run('node scripts/build.js');
