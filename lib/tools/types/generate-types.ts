import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { statOf } from '../../core/classes/modules/module-paths.js';
import { failure, throwIfErrors } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import { Source } from '../../core/diagnostics/source.js';
import { analyze, type AnalysisOptions } from '../analysis.js';
import { oncePerCause } from '../validate/causes.js';
import { projectVerdict } from '../validate/verdict/project-verdict.js';
import { writeFileWhole } from '../write-file.js';
import { BeanTypeWriter } from './bean-type-writer.js';
import { Imports, propertyKey } from './imports.js';

const HEADER = '// Written by `beanwire types`. Run it again when the configuration changes.';

const INSTANCE = `type Instance<C> = C extends abstract new (...args: never) => infer T ? T
  : C extends (...args: never) => infer T ? T
  : C extends { prototype: infer T } ? T : unknown;`;

const RESULT = `type Result<H, K extends string> =
  H extends Record<K, (...args: never) => infer T> ? Settled<T> : unknown;`;

const SETTLED = 'type Settled<T> = T extends Promise<infer U> ? U : T;';

const BOUND = `type Bound<H, K extends string> =
  H extends Record<K, infer F> ? OmitThisParameter<F> : (...args: never) => unknown;`;

export interface GeneratedTypes {
  readonly text: string;
  readonly inputs: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

/** A declaration file in `folder` that lists every bean in the interface `Beans`. */
export async function generateTypes(
  locations: readonly string[],
  folder: string,
  options: AnalysisOptions,
): Promise<GeneratedTypes> {
  const analysis = await analyze(locations, options);
  const { linker } = analysis;
  const { findings, inputs } = await projectVerdict(analysis, locations, options);
  // A build machine seldom has the values of production, and they change no type.
  const shown = oncePerCause(findings).filter(({ code }) => code !== 'unresolved-placeholder');
  throwIfErrors(shown);

  const imports = new Imports(realFolder(resolve(folder)));
  const writer = new BeanTypeWriter(linker, imports);
  const members = linker.catalog
    .localNames()
    .filter((name) => writer.isListed(name))
    .flatMap((name) => writer.entriesOf(name))
    .map(([name, type]) => `  ${propertyKey(name)}: ${type};`)
    .join('\n');
  const sections = [
    [HEADER, '/* eslint-disable */', "import type * as beanwire from 'beanwire';", ...imports.statements()],
    members.includes('Instance<') ? [INSTANCE] : [],
    members.includes('Result<') ? [RESULT, SETTLED] : members.includes('Settled<') ? [SETTLED] : [],
    members.includes('Bound<') ? [BOUND] : [],
    ['interface Declared {', members, '}'],
    ["declare module 'beanwire' {", '  interface Beans extends Declared {}', '}'],
  ];
  const text = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
  return { text, inputs, warnings: shown.filter(({ severity }) => severity === 'warning') };
}

/** It replaces only a file that it wrote, and leaves one that is up to date untouched, for the sake of watchers. */
export function writeTypes(file: string, { text, inputs }: GeneratedTypes, force = false): void {
  if (textOf(file) !== text) writeFileWhole(file, text, { force, inputs, isOwn: (old) => old.startsWith(HEADER) });
}

export function checkTypes(file: string, text: string): void {
  const existing = textOf(file);
  if (existing === text) return;
  const hint = 'run the same command without --check';
  if (existing === undefined)
    throw failure('stale-types', undefined, { message: `${displayPath(file)} does not exist`, hint });
  let start = 0;
  while (existing[start] === text[start]) start++;
  const line = text
    .slice(text.lastIndexOf('\n', start - 1) + 1)
    .split('\n', 1)[0]!
    .trim();
  throw failure('stale-types', new Source(resolve(file), existing).place(start), {
    message: `the file is out of date${line && `: this line should be "${line}"`}`,
    hint,
  });
}

/** A checkout on Windows may have changed the line ends. */
function textOf(file: string): string | undefined {
  return statOf(file)?.isFile() ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : undefined;
}

/** Modules are known by their real paths, so a relative path must start from one. The folder may not exist yet. */
export function realFolder(folder: string): string {
  if (statOf(folder)) return realpathSync.native(folder);
  return dirname(folder) === folder ? folder : join(realFolder(dirname(folder)), basename(folder));
}
