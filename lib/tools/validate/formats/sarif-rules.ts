// The rules of a SARIF report are described from the manual, which ships in the package, so the two cannot differ.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const ENTRY = /^\| `([a-z-]+)` +\| (.*?) *\|\r?$/gm;
const SEVERITY = /^(Warning|Note)\. /;

/** `messageOf` escapes a plain text. */
export function describeRules(codes: readonly string[], messageOf: (text: string) => object): object[] {
  const entries = readEntries();
  return codes.map((id) => {
    const entry = entries.get(id) ?? `A finding of the rule ${id}, which this project brings. Its message tells more`;
    const level = SEVERITY.exec(entry)?.[1]?.toLowerCase() ?? (entries.has(id) ? 'error' : 'warning');
    const description = `${plain(entry.replace(SEVERITY, ''))}.`;
    const help = `${description}\n\nTo accept a finding, write a comment "beanwire-ignore ${id}" above it, or use a baseline.`;
    return {
      id,
      shortDescription: messageOf(description.split(/(?<=\.) (?=[A-Z])/)[0]!),
      fullDescription: messageOf(description),
      help: messageOf(help),
      defaultConfiguration: { level },
    };
  });
}

function readEntries(): Map<string, string> {
  const root = dirname(createRequire(import.meta.url).resolve('beanwire/package.json'));
  const manual = readFileSync(join(root, 'docs', 'diagnostics.md'), 'utf8');
  return new Map(Array.from(manual.matchAll(ENTRY), ([, code, entry]) => [code!, entry!]));
}

function plain(markdown: string): string {
  return markdown.replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1').replaceAll('\\|', '|');
}
