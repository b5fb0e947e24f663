// node bench/bad-input.js [--only PATTERN] [--command "validate --no-classes"] [--bytes N] [--patience SECONDS]
// Gives generated files to the built command under a 512 MB heap, and prints what the whole process cost.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { tsImport } from 'tsx/esm/api';
import { dense, multiplying, ordinary, pastLimits, slips } from './bad-input/cases.js';
import { CLASSES, xml } from './bad-input/files.js';

const { DEFAULT_LIMITS } = await tsImport('../lib/core/diagnostics/limits.ts', import.meta.url);
const { values: flags } = parseArgs({
  options: {
    only: { type: 'string', default: '' },
    command: { type: 'string', default: 'validate' },
    bytes: { type: 'string', default: String(DEFAULT_LIMITS.fileSize) },
    patience: { type: 'string', default: '120' },
  },
});

/** The largest bean file in the open-source projects that Beanwire is checked against. */
const LARGEST_SEEN = 216_000;
const GROUPS = {
  baseline: { 'an empty file': () => ({ 'a.xml': xml('') }) },
  'past a limit': pastLimits(DEFAULT_LIMITS),
  multiplying: multiplying(),
  dense: dense(Number(flags.bytes)),
  '216 kB': ordinary(LARGEST_SEEN),
  '2.16 MB': ordinary(10 * LARGEST_SEEN),
  '1,000 slips': slips(1000),
  '10,000 slips': slips(10_000),
};

function measure(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'beanwire-bench-'));
  for (const [name, text] of Object.entries({ ...files, 'classes.mjs': CLASSES })) writeFileSync(join(cwd, name), text);
  const node = ['--max-old-space-size=512', '--import', import.meta.resolve('./bad-input/report-usage.js')];
  const command = [join(import.meta.dirname, '../bin/beanwire.js'), ...flags.command.split(' '), Object.keys(files)[0]];
  const { output, status, error } = spawnSync(process.execPath, [...node, ...command], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    timeout: 1000 * Number(flags.patience),
    killSignal: 'SIGKILL',
  });
  rmSync(cwd, { recursive: true });
  const [, stdout, stderr, usage] = output;
  if (!usage) return ['', '', error ? '**stopped**' : '**crashed**'];
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  const code = /\berror ([a-z-]+):/.exec(stderr + stdout)?.[1] ?? `**${stderr.split('\n')[0]}**`;
  return [
    ((userCPUTime + systemCPUTime) / 1e6).toFixed(2),
    Math.round(maxRSS / 1024),
    status === 0 ? 'accepted' : code,
  ];
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, beanwire ${flags.command}\n`);
console.log('| Case | CPU, s | Memory, MB | Outcome |\n| --- | --: | --: | --- |');
for (const [group, cases] of Object.entries(GROUPS)) {
  for (const [name, files] of Object.entries(cases)) {
    const title = `${group}: ${name}`;
    if (new RegExp(flags.only).test(title)) console.log(`| ${[title, ...measure(files())].join(' | ')} |`);
  }
}
