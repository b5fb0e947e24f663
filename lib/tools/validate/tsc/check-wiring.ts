import { mkdtempSync, rmSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { BeansError, messageOf } from '../../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../../core/diagnostics/render.js';
import type { Analysis, SkippedCheck } from '../../analysis.js';
import { compile, nearestFile, type CompilerError } from './compiler.js';
import { WiringModule, type Line } from './wiring-module.js';

export interface Compiled {
  readonly findings: readonly Diagnostic[];
  readonly skipped: readonly SkippedCheck[];
}

/** Unlike other code, a container may set what is read-only, call what is private, fill in what is abstract. */
const ALLOWED_TO_A_CONTAINER = [2341, 2445, 2511, 2540, 2673, 2674];

/** Has the project's compiler check the wiring, and gives its errors at the configuration's lines. */
export async function checkWiring({ linker, files, classesWereUsed }: Analysis): Promise<Compiled> {
  if (!classesWereUsed) return { findings: [], skipped: [{ checks: '--tsc', reason: 'it needs the classes' }] };
  const start = files[0] !== undefined && isAbsolute(files[0]) ? dirname(files[0]) : process.cwd();
  const config = nearestFile('tsconfig.json', start);
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(config === undefined ? start : dirname(config), '.beanwire-'));
    const { lines } = new WiringModule(linker, folder);
    return interpret(await compile(lines.map(({ code }) => code).join('\n'), folder, config), lines);
  } catch (thrown) {
    if (thrown instanceof BeansError) return { findings: thrown.diagnostics, skipped: [] };
    return { findings: [notCompiled(messageOf(thrown))], skipped: [] };
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}

function interpret(errors: readonly CompilerError[], lines: readonly Line[]): Compiled {
  const findings: Diagnostic[] = [];
  const untyped = new Set<string>();
  for (const {
    line,
    number,
    lines: [first, ...reasons],
  } of errors) {
    const { at, bean, imports } = (line !== undefined && lines[line - 1]) || ({} as Partial<Line>);
    if (imports !== undefined) untyped.add(displayPath(imports));
    if (bean === undefined || ALLOWED_TO_A_CONTAINER.includes(number)) continue;
    const message = `${first!.replace(/import\("[^"]*"(, \{.*?\} \})?\)\./g, '')} (TS${number})`;
    findings.push(error('tsc-error', at, { message, subject: bean, path: [bean], hint: reasons.at(-1) }));
  }
  // The project's other errors are its own business, unless they keep the compiler from checking any types.
  const fatal = errors.every(({ line }) => line === undefined) && errors.find(stopsCompiling);
  const names = [...untyped];
  return {
    findings: fatal ? [notCompiled(fatal.lines[0]!)] : findings,
    skipped:
      names.length > 0
        ? [{ checks: '--tsc of the classes from', names, reason: 'the compiler has no types for them' }]
        : [],
  };
}

/** The compiler numbers errors of syntax from 1000, and errors in its options from 5000. */
function stopsCompiling({ number, lines }: CompilerError): boolean {
  return number < 1200 || (number >= 5000 && number < 6100) || !/^\S.*:\d+: /.test(lines[0]!);
}

function notCompiled(reason: string): Diagnostic {
  return error('tsc-failed', undefined, { message: `the TypeScript compiler could not check the wiring: ${reason}` });
}
