// SARIF 2.1.0, with every property that GitHub's code scanning requires, and within its limits.
import { createHash } from 'node:crypto';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Location, Severity } from '../../../core/diagnostics/diagnostic.js';
import { abridged, renderLocation } from '../../../core/diagnostics/render.js';
import type { Finding, Report } from '../report.js';
import { committedPath } from './details.js';
import { describeRules } from './sarif-rules.js';
import { summaryLines } from './summary.js';

/** GitHub refuses a file with more. */
const MOST_RESULTS = 25_000;
/** GitHub shows no more for one result, and refuses a file with ten times as many. */
const MOST_LOCATIONS = 100;
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

interface SarifOptions {
  readonly version: string;
  readonly locations: readonly string[];
}

export function toSarif({ diagnostics, summary, files }: Report, { version, locations }: SarifOptions): string {
  const shown = gravest(diagnostics);
  const leftOut = diagnostics.length - shown.length;
  const lines = [...summaryLines(summary), ...(leftOut > 0 ? [`Left out of this report: ${leftOut} more.`] : [])];
  const codes = [...new Set(shown.map(({ code }) => code))].sort();
  const firstFile = resolve([...files, ...locations].find(isLocal) ?? 'package.json');
  const fingerprintOf = fingerprints();
  const results = shown.map((finding) => {
    const placed = isLocal(finding.file) ? finding : { file: firstFile };
    return {
      ruleId: finding.code,
      ruleIndex: codes.indexOf(finding.code),
      ...detailsOf(finding),
      locations: [locationOf(placed)],
      partialFingerprints: { primaryLocationLineHash: fingerprintOf(finding) },
    };
  });
  const notifications = lines.map((line) => ({ level: 'note', message: messageOf(line) }));
  const run = {
    tool: { driver: { name: 'Beanwire', version, rules: describeRules(codes, messageOf) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    columnKind: 'utf16CodeUnits',
    results,
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return JSON.stringify(log, undefined, 2);
}

function gravest(findings: readonly Finding[]): readonly Finding[] {
  if (findings.length <= MOST_RESULTS) return findings;
  return SEVERITIES.flatMap((level) => findings.filter(({ severity }) => severity === level)).slice(0, MOST_RESULTS);
}

function detailsOf(finding: Finding): object {
  const { code, severity, message, hint, file, path = [], related = [], profiles } = finding;
  const places = related.filter((each) => isLocal(each.file)).slice(0, MOST_LOCATIONS);
  const lines = [
    message || code,
    ...(file === undefined || isLocal(file) ? [] : [`In: ${renderLocation(finding)}`]),
    ...(path.length > 0 ? [`Needed by: ${abridged(path).join(' → ')}`] : []),
    ...abridged(related.filter((each) => !isLocal(each.file)).map((each) => each.message)),
    ...(hint === undefined ? [] : [`Hint: ${hint}`]),
  ];
  return {
    level: severity,
    message: messageOf(lines.join('\n')),
    ...(places.length > 0 && {
      relatedLocations: places.map((each, id) => ({ id, ...locationOf(each), message: messageOf(each.message) })),
    }),
    ...(profiles && { properties: { profiles } }),
  };
}

/** No line number goes in, so an alert outlasts edits around it. Like findings of a file are told apart by a count. */
function fingerprints(): (finding: Finding) => string {
  const counts = new Map<string, number>();
  return ({ file, code, excerpt }) => {
    const hash = createHash('sha256')
      .update(`${code}\0${excerpt?.text.replace(/\s+/g, '') ?? ''}`)
      .digest('hex');
    const count = (counts.get(hash + file) ?? 0) + 1;
    counts.set(hash + file, count);
    return `${hash.slice(0, 16)}:${count}`;
  };
}

/** In a SARIF message, `[text](target)` is a link, and a brace is written twice since `{0}` is an argument. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/[{}]/g, '$&$&') };
}

/** GitHub refuses a file in which a location has another scheme than the checkout's. */
function isLocal(file: string | undefined): boolean {
  return file !== undefined && !/^[a-z][\w+.*-]+:/i.test(file);
}

function locationOf({ file, line = 1, column = 1, excerpt }: Location & Pick<Finding, 'excerpt'>): object {
  const region = { startLine: line, startColumn: column, endLine: line, endColumn: column + (excerpt?.length ?? 1) };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file!) }, region } };
}

function uriOf(file: string): string {
  const path = file === process.cwd() ? '.' : committedPath(file);
  return isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/');
}
