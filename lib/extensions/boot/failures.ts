// Turns what a start failed with into words that say what to do about it.
import { BeansError, error, hasMethod, messageOf, warning, type Diagnostic } from '../../extension.js';
import type { FailureAnalyzer } from './hooks.js';
import { isExitCode } from './runners.js';

const MOST_CAUSES = 20;

/** The first analyzer that knows the error or a cause of it words the first diagnostic anew. The place is kept. */
export async function analyzeFailure(
  thrown: unknown,
  analyzers: readonly FailureAnalyzer[],
  warn: (warning: Diagnostic) => void,
): Promise<unknown> {
  const causes = causesOf(thrown).reverse();
  let analysis: Diagnostic | undefined;
  for (const analyzer of analyzers) {
    try {
      for (const cause of causes) analysis ??= await ask(analyzer, cause, thrown);
    } catch (fault) {
      warn(warning('handler-failed', undefined, { message: `a failure analyzer failed: ${messageOf(fault)}` }));
    }
  }
  analysis ??= portInUse(thrown);
  if (!analysis) return thrown;
  if (!(thrown instanceof BeansError)) return new BeansError([analysis], { cause: thrown });
  const [first, ...others] = thrown.diagnostics;
  return new BeansError([{ ...first, ...analysis }, ...others], { cause: thrown.cause });
}

export function portInUse(thrown: unknown): Diagnostic | undefined {
  const cause = causesOf(thrown).find((each) => (each as { code?: unknown } | null)?.code === 'EADDRINUSE');
  if (!cause) return undefined;
  const { port = -1, address } = cause as { port?: number; address?: string };
  const host = address === undefined || address === '::' || address === '0.0.0.0' ? '' : ` of ${address}`;
  const what = port > 0 ? `port ${port}${host}` : (address ?? 'the address');
  const name = thrown instanceof BeansError ? thrown.diagnostics[0]?.subject : undefined;
  return error('port-in-use', undefined, {
    message: `${name === undefined ? 'a server' : `"${name}"`} cannot listen, because ${what} is already in use`,
    hint: `stop the process that is listening there, or choose another ${port > 0 ? 'port' : 'address'}`,
  });
}

/** The exit status for a failed run: that of an error or a cause that has `getExitCode()`, or else 1. */
export function exitCodeOf(thrown: unknown): number {
  const codes = causesOf(thrown).map((each) => hasMethod(each, 'getExitCode') && each.getExitCode());
  return codes.filter(isExitCode).find((code) => code !== 0) ?? 1;
}

async function ask(analyzer: FailureAnalyzer, cause: unknown, thrown: unknown): Promise<Diagnostic | undefined> {
  const analysis = await analyzer.analyze(cause);
  if (!analysis) return undefined;
  const { message, hint, code = (thrown as Partial<BeansError>).code ?? 'bean-failed' } = analysis;
  if (typeof message !== 'string') throw new Error('its analysis has no message');
  return error(code, undefined, { message, hint });
}

/** The error first, and its root cause last. */
function causesOf(thrown: unknown): unknown[] {
  const causes = [thrown];
  let last = thrown;
  while (causes.length < MOST_CAUSES && last instanceof Error && last.cause !== undefined) {
    last = last.cause;
    causes.push(last);
  }
  return causes;
}
