// Runs the project's own compiler as a command, which works with every release of TypeScript.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, parse, resolve } from 'node:path';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { displayPath } from '../../../core/diagnostics/render.js';

export interface CompilerError {
  /** Absent for an error in another file, or in none. */
  readonly line: number | undefined;
  readonly number: number;
  readonly lines: readonly string[];
}

const MODULE = 'wiring.mts';
const ERROR = /^(?:(.+)\((\d+),\d+\): )?error TS(\d+): (.*(?:\r?\n[ \t].*)*)/gm;
const WITHOUT_A_CONFIG = { strict: true, target: 'es2022', module: 'nodenext', allowImportingTsExtensions: true };

export function nearestFile(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : nearestFile(name, dirname(folder));
}

/** `folder` is an empty one inside the project, so that packages resolve as they do for the project's code. */
export async function compile(code: string, folder: string, config: string | undefined): Promise<CompilerError[]> {
  const compiler = compilerFor(dirname(folder));
  const compilerOptions = {
    ...(config === undefined && WITHOUT_A_CONFIG),
    ...{ noEmit: true, emitDeclarationOnly: false, composite: false, incremental: false, tsBuildInfoFile: null },
    ...{ noUnusedLocals: false, skipLibCheck: true, rootDir: parse(folder).root },
  };
  writeFileSync(join(folder, MODULE), code);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: config, compilerOptions, files: [MODULE] }));

  const { output, hasFailed } = await run([compiler, '--project', folder, '--pretty', 'false'], folder);
  const errors = Array.from(output.matchAll(ERROR), ([, file, line, number, text]) => {
    const isOurs = file !== undefined && resolve(folder, file) === join(folder, MODULE);
    const where = file === undefined || isOurs ? '' : `${displayPath(resolve(folder, file))}:${line}: `;
    const lines = (where + text!).split('\n').map((each) => each.trim());
    return { line: isOurs ? Number(line) : undefined, number: Number(number), lines };
  });
  if (!hasFailed || errors.length > 0) return errors;
  throw failure('tsc-failed', undefined, { message: `the TypeScript compiler failed: ${output.trim().slice(0, 500)}` });
}

function compilerFor(project: string): string {
  for (const folder of [project, process.cwd()]) {
    const places = createRequire(join(folder, 'index.js')).resolve.paths('typescript') ?? [];
    const manifest = places.map((each) => join(each, 'typescript', 'package.json')).find((each) => existsSync(each));
    if (manifest === undefined) continue;
    const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin?: { tsc?: string } };
    return join(dirname(manifest), bin?.tsc ?? 'bin/tsc');
  }
  throw failure('tsc-failed', undefined, {
    message: `TypeScript is not installed for ${displayPath(project)}`,
    hint: 'run npm install --save-dev typescript, or leave out --tsc',
  });
}

function run(args: readonly string[], cwd: string): Promise<{ output: string; hasFailed: boolean }> {
  return new Promise((done) => {
    execFile(process.execPath, args, { cwd, maxBuffer: Infinity }, (fault, stdout, stderr) => {
      done({ output: stdout + stderr, hasFailed: fault !== null });
    });
  });
}
