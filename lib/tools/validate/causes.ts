import type { Finding } from './report.js';

/** Where one thing is lacking, however many places ask for it. */
const ONE_CAUSE_PER_SUBJECT: readonly string[] = [
  'missing-bean',
  'missing-parent-context',
  'no-twin',
  'class-load-failed',
  'uncalled-destroy',
  'unknown-class',
  'unknown-expression-name',
  'unknown-scope',
  'unresolved-placeholder',
];

/** The first place of a cause gets the finding, and lists the others. */
export function oncePerCause(findings: readonly Finding[]): Finding[] {
  const byCause = new Map<unknown, Finding[]>();
  for (const finding of findings) {
    const key = causeKey(finding) ?? finding;
    const group = byCause.get(key);
    if (group) group.push(finding);
    else byCause.set(key, [finding]);
  }
  return [...byCause.values()].map(([first, ...others]) => {
    if (others.length === 0) return first!;
    const places = others.map(({ file, line, column }) => ({ message: 'also here', file, line, column }));
    return { ...first!, related: [...(first!.related ?? []), ...places] };
  });
}

function causeKey({ code, subject, severity, message, file, profiles = [] }: Finding): string | undefined {
  if (subject === undefined || file === undefined || !ONE_CAUSE_PER_SUBJECT.includes(code)) return undefined;
  // A module that fails takes all its classes with it, and one relative name may stand for several files.
  const cause = code === 'class-load-failed' || code === 'unknown-class' ? message : subject;
  return [code, severity, cause, ...profiles].join('\0');
}

/** The first run on a Java repository would otherwise open with a page of them, most for databases on a developer's own machine. */
export function withPasswordsTogether(findings: readonly Finding[]): Finding[] {
  const [first, ...others] = findings.filter(({ code }) => code === 'plain-password');
  const related = others.map(({ file, line, column }) => ({ message: 'also here', file, line, column }));
  const rest = findings.filter(({ code }) => code !== 'plain-password');
  return first ? [...rest, related.length > 0 ? { ...first, related } : first] : rest;
}
