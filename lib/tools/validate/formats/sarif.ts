import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { Finding, Report } from '../report.js';
import { repositoryPath } from './details.js';
import { summaryLines } from './summary.js';

/** SARIF 2.1.0, which code scanning services read. */
export function toSarif({ diagnostics, summary }: Report, { version }: { readonly version: string }): string {
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const notifications = summaryLines(summary).map((line) => ({ level: 'note', message: messageOf(line) }));
  const run = {
    tool: { driver: { name: 'Beanwire', version, rules: codes.map((id) => ({ id })) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    columnKind: 'utf16CodeUnits',
    results: diagnostics.map((each) => resultOf(each, codes)),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return JSON.stringify(log, undefined, 2);
}

function resultOf(finding: Finding, codes: readonly string[]): object {
  const { code, severity, message, hint, file, related = [], profiles } = finding;
  const places = related.filter((each) => each.file !== undefined);
  return {
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: messageOf(hint === undefined ? message : `${message}\nHint: ${hint}`),
    ...(file !== undefined && { locations: [locationOf(finding)] }),
    ...(places.length > 0 && {
      relatedLocations: places.map((each, id) => ({ id, ...locationOf(each), message: messageOf(each.message) })),
    }),
    ...(profiles && { properties: { profiles } }),
  };
}

/** In a SARIF message, `[text](target)` is a link and `{0}` is an argument. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}') };
}

function locationOf({ file, line, column }: Location): object {
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file!) }, region } };
}

function uriOf(file: string): string {
  if (/^https?:/i.test(file)) return file;
  const path = repositoryPath(file);
  return isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/');
}
