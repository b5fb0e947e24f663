// npm run bench -- [--only warm|cold|corpus] [--runs N] [--sizes 100,1000] [--spring COMMAND [--corpus FOLDER]]
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { writeApplication } from './cold/application.js';
import { measureStart } from './cold/measure.js';
import { measureCorpus } from './corpus.js';
import { goalsOf } from './goals.js';

const { values: flags } = parseArgs({
  options: {
    only: { type: 'string' },
    runs: { type: 'string', default: '7' },
    sizes: { type: 'string', default: '100,1000,10000,100000' },
    spring: { type: 'string' },
    corpus: { type: 'string' },
  },
});
const root = join(import.meta.dirname, '..');
const scratch = join(import.meta.dirname, 'scratch');
const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const WARM = {
  singleton: ['hand-written', 'beanwire', 'inversify', 'awilix', 'tsyringe', 'typed-inject'],
  graph: ['hand-written', 'beanwire', 'inversify', 'awilix', 'tsyringe', 'typed-inject'],
  scope: ['hand-written', 'beanwire', 'awilix', 'tsyringe', 'typed-inject'],
  ambientScope: ['beanwire'],
  advice: ['hand-written', 'beanwire'],
};
const SCALING = ['hand-written', 'beanwire, XML', 'beanwire, autowired'];
const FORMS = ['YAML', 'compiled', 'TypeScript', 'TypeScript bundled'].map((form) => `beanwire, ${form}`);
const COLD = [...SCALING, ...FORMS, 'awilix', 'tsyringe', 'node-dependency-injection'];

function measureWarm() {
  const measure = (contender, work) => Number(node([join(import.meta.dirname, 'warm/measure.js'), contender, work]));
  const row = (work) => Object.fromEntries(WARM[work].map((contender) => [contender, measure(contender, work)]));
  return Object.fromEntries(Object.keys(WARM).map((work) => [work, row(work)]));
}

function compileIn(folder) {
  const compile = (file, out) => node([join(root, 'bin/beanwire.js'), 'compile', file, '--out', out], folder);
  compile('beans.xml', 'compiled.mjs');
  compile('typescript.xml', 'unbundled.mjs');
  const files = { absWorkingDir: folder, entryPoints: ['unbundled.mjs'], outfile: 'bundle.mjs' };
  buildSync({ ...files, bundle: true, minify: true, platform: 'node', format: 'esm' });
}

/** The contenders take turns, so that a busy moment does not fall on one of them alone. The best run of each counts. */
function measureCold(size) {
  const folder = join(scratch, String(size));
  const isLarge = size > 10_000;
  const contenders = isLarge ? SCALING : [...COLD, ...(flags.spring ? ['Spring'] : [])];
  writeApplication(folder, size);
  if (!isLarge) compileIn(folder);
  const best = {};
  for (let run = 0; run < Math.min(Number(flags.runs), isLarge ? 3 : Infinity); run++) {
    for (const contender of contenders) {
      const result = measureStart(contender, folder, flags.spring && resolve(flags.spring));
      if (!best[contender] || result.milliseconds < best[contender].milliseconds) best[contender] = result;
    }
  }
  return best;
}

function printTable(title, columns, show) {
  if (Object.keys(columns).length === 0) return;
  const rows = [...new Set(Object.values(columns).flatMap(Object.keys))];
  const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
  line([title, ...Object.keys(columns)]);
  line(['---', ...Object.keys(columns).map(() => '--:')]);
  for (const row of rows)
    line([row, ...Object.values(columns).map((column) => (column[row] ? show(column[row]) : ''))]);
  console.log();
}

// A compiled module imports Beanwire by its name.
rmSync(scratch, { recursive: true, force: true });
mkdirSync(join(scratch, 'node_modules'), { recursive: true });
symlinkSync(root, join(scratch, 'node_modules/beanwire'), 'junction');

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB\n`);
const isWanted = (part) => (flags.only ?? part) === part;
const timeAndMemory = ({ milliseconds, megabytes }) => `${milliseconds.toFixed(0)} / ${megabytes.toFixed(0)}`;
const warm = isWanted('warm') ? measureWarm() : {};
printTable('Nanoseconds per call', warm, (nanoseconds) => nanoseconds.toFixed(1));
const sizes = isWanted('cold') ? flags.sizes.split(',').map(Number) : [];
const cold = Object.fromEntries(sizes.map((size) => [size, measureCold(size)]));
printTable('Whole process, ms / MB', cold, timeAndMemory);
const hasCorpus = isWanted('corpus') && flags.corpus && flags.spring;
const corpus = hasCorpus ? measureCorpus(flags.corpus, resolve(flags.spring), Number(flags.runs)) : undefined;
if (corpus) printTable('Real files', { 'ms / MB': corpus }, timeAndMemory);

console.log('| Goal | Ratio | At most | |\n| --- | --: | --: | --- |');
for (const { name, ratio, most } of goalsOf({ warm, cold, corpus })) {
  if (!Number.isNaN(ratio))
    console.log(`| ${name} | ${ratio.toFixed(2)} | ${most} | ${ratio <= most ? 'met' : '**missed**'} |`);
}
