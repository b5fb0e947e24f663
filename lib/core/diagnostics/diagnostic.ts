import { excerptOf, secretsAt, type Excerpt } from './excerpt.js';
import { maskOf, type Mask } from './known-secrets.js';
import { maskSecrets } from './secrets.js';
import type { Place } from './source.js';

export type Severity = 'error' | 'warning' | 'note';

/** Absent where the problem has no place in a file, as with a definition or a call made from code. */
export interface Location {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface RelatedPlace extends Location {
  readonly message: string;
}

export interface Diagnostic extends Location {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly hint?: string;
  /** The name of the thing at fault: a bean, a class, a key. */
  readonly subject?: string;
  /** The beans that led here, the outermost first. */
  readonly path?: readonly string[];
  readonly related?: readonly RelatedPlace[];
  readonly excerpt?: Excerpt;
}

export interface Details {
  readonly message: string;
  readonly hint?: string | undefined;
  readonly subject?: string | undefined;
  readonly path?: readonly string[] | undefined;
  readonly related?: readonly { readonly message: string; readonly at: Place | undefined }[] | undefined;
}

/** A parser quotes what it stumbles over, which may be a part of a password. */
const SYNTAX_FAULT = /^(invalid|suspicious)-(yaml|json|xml|syntax)$/;

export function error(code: string, at: Place | undefined, details: Details): Diagnostic {
  return diagnostic('error', code, at, details);
}

export function warning(code: string, at: Place | undefined, details: Details): Diagnostic {
  return diagnostic('warning', code, at, details);
}

export function note(code: string, at: Place | undefined, details: Details): Diagnostic {
  return diagnostic('note', code, at, details);
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Gives a place to a diagnostic from code that knew the fault but not where it was written. */
export function placed(diagnostic: Diagnostic, at: Place | undefined): Diagnostic {
  return diagnostic.file !== undefined || !at ? diagnostic : { ...diagnostic, ...locationOf(at), ...excerptOf(at) };
}

/** A parent definition or a file imported twice shows one cause many times. */
export function distinct(diagnostics: Iterable<Diagnostic>): Diagnostic[] {
  const byCause = new Map<string, Diagnostic>();
  for (const each of diagnostics) {
    const cause = causeOf(each);
    if (!byCause.has(cause)) byCause.set(cause, each);
  }
  return [...byCause.values()];
}

/** Equal for two diagnostics that say the same of the same place. */
export function causeOf({ code, file, line, column, message }: Diagnostic): string {
  return [code, file, line, column, message].join('\0');
}

export function locationOf(at: Place | undefined): Location {
  return at ? { file: at.source.file, ...at.source.positionAt(at.start) } : {};
}

/** The same object where there is nothing to mask. */
export function maskDiagnostic<D extends Diagnostic>(diagnostic: D, mask: Mask): D {
  const open = [diagnostic.excerpt?.text, ...(diagnostic.path ?? [])].join('\n');
  let masked = diagnostic;
  for (const key of ['message', 'hint', 'subject'] as const) {
    const text = diagnostic[key] && mask(diagnostic[key], open);
    if (text !== diagnostic[key]) masked = { ...masked, [key]: text };
  }
  const related = diagnostic.related?.map((each) => ({ ...each, message: mask(each.message, open) }));
  const isSame = related?.every(({ message }, index) => message === diagnostic.related![index]!.message) ?? true;
  return isSame ? masked : { ...masked, related };
}

function diagnostic(severity: Severity, code: string, at: Place | undefined, details: Details): Diagnostic {
  const { message, hint, subject, path, related } = details;
  const made = {
    code,
    severity,
    message: maskSecrets(message),
    ...(hint !== undefined && { hint: maskSecrets(hint) }),
    ...(subject !== undefined && { subject: maskSecrets(subject) }),
    ...locationOf(at),
    ...(path?.length && { path }),
    ...(related?.length && {
      related: related.map((each) => ({ message: maskSecrets(each.message), ...locationOf(each.at) })),
    }),
    ...(at && excerptOf(at)),
  };
  const secrets = at && SYNTAX_FAULT.test(code) ? secretsAt(at) : [];
  return secrets.length > 0 ? maskDiagnostic(made, maskOf(secrets)) : made;
}
