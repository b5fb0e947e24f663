import { inspect, styleText } from 'node:util';
import { BeansError } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { printable, renderDiagnostics, type Paint } from '../../core/diagnostics/render.js';
import { maskSecrets } from '../../core/diagnostics/secrets.js';

const MOST_SHOWN = 50;
const DEEPEST_CAUSE = 5;

/** Colours only for a terminal that wants them. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  const { FORCE_COLOR = '0', NO_COLOR } = process.env;
  const isColoured = !NO_COLOR && (FORCE_COLOR !== '0' || (stream.isTTY && stream.hasColors()));
  return isColoured ? (style, text) => styleText(style, text, { validateStream: false }) : (_, text) => text;
}

/** To standard error, which is where all goes that is not a command's result. */
export function printLine(line: string): void {
  process.stderr.write(`${line}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  printLine(renderDiagnostics(diagnostics.slice(0, MOST_SHOWN), paintFor(process.stderr)));
  if (diagnostics.length > MOST_SHOWN) printLine(`\n… and ${diagnostics.length - MOST_SHOWN} more`);
}

export function printFailure(thrown: unknown): void {
  if (!(thrown instanceof BeansError)) return printLine(inspect(thrown));
  printDiagnostics(thrown.diagnostics);
  let { cause } = thrown;
  for (let depth = 0; cause instanceof Error && depth < DEEPEST_CAUSE; depth++, cause = cause.cause) {
    if (!(cause instanceof BeansError)) printLine(`\n${depth > 0 ? 'Caused by: ' : ''}${ownStack(cause)}`);
  }
}

/** What a module prints as it loads goes to standard error, since a program may be reading the result. */
export async function withOutputAside<T>(work: () => Promise<T>): Promise<T> {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}

/** The frames of the user's code, without the container's that called it. */
function ownStack({ stack, name, message }: Error): string {
  const lines = (stack ?? `${name}: ${message}`).split('\n');
  // In a bundle there is no such folder, and all frames are shown.
  const root = /^(.*)\/(dist\/chunks|lib\/tools\/cli)$/.exec(import.meta.dirname?.replaceAll('\\', '/') ?? '')?.[1];
  // With source maps switched on, the frames of dist name lib.
  const ownFolders = root === undefined ? [] : [`${root}/dist/`, `${root}/lib/`];
  const isOurs = (line: string): boolean =>
    /^\s+at /.test(line) && ownFolders.some((folder) => decodeFrame(line).includes(folder));
  const first = lines.findIndex(isOurs);
  return (first < 0 ? lines : lines.slice(0, first)).map((line) => printable(maskSecrets(line))).join('\n');
}

function decodeFrame(line: string): string {
  return line
    .replace(/(%[\dA-F]{2})+/g, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString())
    .replaceAll('\\', '/');
}
