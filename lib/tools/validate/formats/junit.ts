import { printable, renderDiagnostic, renderLocation } from '../../../core/diagnostics/render.js';
import { fails, type Finding, type Report } from '../report.js';
import { repositoryPath } from './details.js';
import { summaryLines } from './summary.js';

/** A test case for each finding, and one that passes for each file that has none. */
export function toJUnit({ diagnostics, files, summary }: Report, { isStrict }: { readonly isStrict: boolean }): string {
  const faulty = new Set(diagnostics.map(({ file }) => file));
  const sound = files.filter((file) => !faulty.has(file)).map(repositoryPath);
  const numbered = numberRepeats();
  const cases = [
    ...diagnostics.map((finding) => testCase(finding, numbered(nameOf(finding)), fails(finding, isStrict))),
    ...sound.map((file) => `<testcase${attributes({ classname: file, name: 'is valid', file })}/>`),
  ];
  const failures = diagnostics.filter((finding) => fails(finding, isStrict)).length;
  const totals = attributes({ name: 'beanwire validate', tests: cases.length, failures, errors: 0 });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${totals}>`,
    `  <testsuite${totals}>`,
    ...cases.map((each) => `    ${each}`),
    `    <system-out>${escaped(summaryLines(summary).join('\n'))}</system-out>`,
    '  </testsuite>',
    '</testsuites>',
  ].join('\n');
}

function nameOf(finding: Finding): string {
  const { severity, code, file, message } = finding;
  return `${severity} ${code}${file === undefined ? `: ${message}` : ` at ${renderLocation(finding)}`}`;
}

/** Of test cases with one name, GitLab shows only one. */
function numberRepeats(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  };
}

function testCase(finding: Finding, name: string, isFailure: boolean): string {
  const { code, message } = finding;
  const file = finding.file === undefined ? undefined : repositoryPath(finding.file);
  const text = escaped(renderDiagnostic(finding));
  const body = isFailure
    ? `<failure${attributes({ type: code, message })}>${text}</failure>`
    : `<system-out>${text}</system-out>`;
  return `<testcase${attributes({ classname: file ?? 'beanwire', name, file })}>${body}</testcase>`;
}

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escaped(printable(String(value)))}"`))
    .join('');
}

/** XML has no way at all to write a lone surrogate, U+FFFE or most control characters. */
function escaped(text: string): string {
  const entities: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return text.replace(/[&<>"\p{Cs}\ufffe\uffff]|(?![\n\t])\p{Cc}/gu, (character) => entities[character] ?? '\ufffd');
}
