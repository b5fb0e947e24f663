// node bench/java-project.js FOLDER [--runs N] [--migrate]: validating a Java repository against checking its XML alone,
// or migrating it against validating it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const MOST_TIMES = 6;
const BEANWIRE = join(import.meta.dirname, '../bin/beanwire.js');
const REPORT_USAGE = pathToFileURL(join(import.meta.dirname, 'bad-input/report-usage.js')).href;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, migrate: { type: 'boolean' } },
});
if (positionals.length !== 1) {
  console.error('usage: node bench/java-project.js FOLDER [--runs N] [--migrate]');
  process.exit(2);
}

const out = mkdtempSync(join(tmpdir(), 'migrated-'));
const MOST_GIGABYTES = values.migrate ? 2 : 1;
const COMMANDS = values.migrate
  ? { validate: ['validate', '.'], migrate: ['migrate', '.', '--out', out] }
  : { 'XML alone': ['validate', '.', '--each', '--no-classes'], 'whole repository': ['validate', '.'] };

function measure(args) {
  const start = performance.now();
  const { stdout, stderr, output } = spawnSync(process.execPath, ['--import', REPORT_USAGE, BEANWIRE, ...args], {
    cwd: positionals[0],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  rmSync(out, { recursive: true, force: true });
  // Real files have faults, so the status tells nothing.
  if (!/^(Checked \d+ beans|Migrated to)/m.test(stdout ?? '')) throw new Error(`${args[0]} failed:\n${stderr}`);
  // Each thread reports as it ends, and the last report is of the whole process.
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3].slice(output[3].lastIndexOf('{')));
  return {
    seconds: (performance.now() - start) / 1e3,
    'CPU seconds': (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  };
}

// The two take turns, so that a busy moment does not fall on one alone. The best figure of each counts.
const best = {};
for (let run = 0; run < Number(values.runs); run++) {
  for (const [name, args] of Object.entries(COMMANDS)) {
    const figures = Object.entries(measure(args));
    best[name] = Object.fromEntries(
      figures.map(([key, figure]) => [key, Math.min(Number(figure.toFixed(2)), best[name]?.[key] ?? Infinity)]),
    );
  }
}
console.table(best);
const [alone, whole] = Object.values(best);
const ratio = whole['CPU seconds'] / alone['CPU seconds'];
const isMet = ratio <= MOST_TIMES && whole.megabytes < MOST_GIGABYTES * 1024;
console.log(
  `${ratio.toFixed(1)} times the CPU time. The goal of ${MOST_TIMES} times, in ${MOST_GIGABYTES} GB, is ${isMet ? 'met' : 'missed'}.`,
);
process.exitCode = isMet ? 0 : 1;
