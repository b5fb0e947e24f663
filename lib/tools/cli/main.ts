import { Command, CommanderError } from 'commander';

import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { COMMANDS } from './commands.js';
import { addExamples } from './examples.js';
import { printFailure } from './output.js';

const WRONG_USAGE = 2;

export async function main(args: readonly string[], version: string): Promise<void> {
  const program = new Command('beanwire')
    .description("Spring's container for Node.js")
    .version(version)
    .exitOverride()
    .showHelpAfterError('(add --help to see how it is used)');
  for (const define of COMMANDS) define(program);
  addExamples(program);
  // The reader of a pipe may leave early, as `head` does.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (thrown) {
    if (thrown instanceof CommanderError) {
      process.exitCode = thrown.exitCode === 0 ? 0 : WRONG_USAGE;
      return;
    }
    printFailure(thrown);
    process.exitCode = 1;
    // A timer that a bean or a module left must not keep a failed command alive.
    exitWhenFlushed();
  }
}
