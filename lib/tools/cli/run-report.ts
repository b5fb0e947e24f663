// What `run --verbose` says of the configuration.
import type { ApplicationContext } from '../../core/context/application-context.js';
import type { ConditionOutcome } from '../../core/definitions/findings.js';
import { locationOf } from '../../core/diagnostics/diagnostic.js';
import { displayPath, printable, renderLocation } from '../../core/diagnostics/render.js';
import { autoConfigurationOf } from '../../extensions/boot/index.js';
import { printLine } from './output.js';

export function printReport({ environment, registry }: ApplicationContext): void {
  const { conditionOutcomes } = registry;
  const entries = autoConfigurationOf(registry)?.outcomes ?? [];
  printSection(
    'Properties, from the source that ranks highest',
    Array.from(environment.propertySources, ({ name }) => displayPath(name)),
  );
  printSection(
    'Auto-configuration, in order',
    entries.map(({ name, isApplied }) => `${isApplied ? 'read    ' : 'excluded'}  ${name}`),
  );
  printSection('Conditions that matched', conditionOutcomes.filter(({ holds }) => holds).map(describe));
  printSection('Conditions that did not match', conditionOutcomes.filter(({ holds }) => !holds).map(describe));
}

function describe({ subject, at, reasons }: ConditionOutcome): string {
  return `${subject}${at ? ` (${renderLocation(locationOf(at))})` : ''}: ${reasons.join('; ')}`;
}

/** A class may be asked about more than once. */
function printSection(title: string, lines: readonly string[]): void {
  if (lines.length > 0)
    printLine([`${title}:`, ...Array.from(new Set(lines), (line) => `  ${printable(line)}`)].join('\n'));
}
