import type { Command } from 'commander';
import { applicationOf } from '../../assembly/application/run-application.js';
import { withExtensions } from '../../assembly/user-extensions.js';
import { optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';
import { runInTerminal } from './run-in-terminal.js';
import { orUsualFile, USUAL_DEFAULT } from './usual-file.js';

interface RunFlags extends CommonFlags {
  readonly verbose?: boolean;
  readonly parallel?: boolean;
  readonly watch?: boolean;
}

export function defineRun(program: Command): void {
  withCommonFlags(program.command('run'))
    .description('start an application, and close it on SIGINT, on SIGTERM or when it has nothing left to do')
    .usage('[options] [sources...] [-- arguments of the application...]')
    .argument('[sources...]', `bean files, or folders and modules to scan ${USUAL_DEFAULT}`)
    .option('--parallel', 'let beans that do not need each other wait at the same time')
    .option('--watch', 'start again whenever a file changes')
    .option('--verbose', 'list on standard error what was configured and why, what starts and closes, and how fast')
    .action(async (operands: string[], flags: RunFlags, command: Command) => {
      // Commander drops the "--", and gives what follows it as further operands.
      const { rawArgs } = program as Command & { rawArgs: string[] };
      const args = rawArgs.includes('--') ? rawArgs.slice(rawArgs.indexOf('--') + 1) : [];
      const named = operands.slice(0, Math.max(0, operands.length - args.length));
      await run(orUsualFile(named, command), args, flags);
    });
}

async function run(sources: string[], args: string[], flags: RunFlags): Promise<void> {
  const watching = flags.watch ? await import('./run-watch.js') : undefined;
  if (watching && !watching.isWatchedRun()) return watching.watch(sources, flags);
  watching?.closeWhenLetGo();
  const given = await withExtensions({ ...optionsOf(flags), args, parallel: flags.parallel }, sources[0]);
  await runInTerminal((options) => applicationOf(sources, { ...given, ...options }), flags, watching);
}
