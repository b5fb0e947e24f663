import { Command } from 'commander';
import { join } from 'node:path';
import { COMMANDS } from '../../lib/tools/cli/commands.js';
import { codesInLib } from './diagnostic-codes.js';

export const API_FILE = join(import.meta.dirname, '..', '..', 'docs', 'api.txt');

const PREFACE = `The public API of Beanwire. \`npm run api\` writes this file, and a test compares it with the built package.
A later release may add to it, but must keep all that it lists working.`;

/** The text of docs/api.txt. */
export function describePublicApi({ entries, unexported }) {
  const texts = (declarations) => declarations.map(({ text }) => text).join('\n\n');
  const sections = [
    ...entries.map(({ specifier, exports }) => [`Exports of '${specifier}'`, texts(exports)]),
    ['Types that only the signatures above name', texts(unexported)],
    ['Commands', commands().map(describeCommand).join('\n\n')],
    ['Diagnostic codes', [...codesInLib().keys()].sort().join('\n')],
  ];
  return `${[PREFACE, ...sections.map(([title, body]) => `== ${title} ==\n\n${body}`)].join('\n\n')}\n`;
}

function commands() {
  const program = new Command();
  for (const define of COMMANDS) define(program);
  return program.commands.toSorted((a, b) => (a.name() < b.name() ? -1 : 1));
}

function describeCommand(command) {
  const flags = command.options.map(({ flags, argChoices, mandatory }) =>
    [`    ${flags}`, argChoices?.join('|'), mandatory && '(required)'].filter(Boolean).join(' '),
  );
  return [`beanwire ${command.name()} ${command.usage()}`, ...flags.sort()].join('\n');
}
