import { dirname } from 'node:path';
import type { Command } from 'commander';
import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';
import { printDiagnostics } from './output.js';
import { orUsualFile, USUAL_DEFAULT } from './usual-file.js';

interface TypesFlags extends CommonFlags {
  readonly out?: string;
  readonly check?: boolean;
  readonly force?: boolean;
}

export function defineTypes(program: Command): void {
  const command = program
    .command('types')
    .description("write a declaration file that gives getBean('name') its type")
    .argument('[files...]', `bean files ${USUAL_DEFAULT}`)
    .option('--out <file>', 'write to this file, such as beans.d.ts, not to standard output')
    .option('--check', 'write nothing, and fail if the file of --out is out of date')
    .option('--force', 'replace a file that this command did not write');
  withCommonFlags(command).action(async (files: string[], flags: TypesFlags) => {
    const { out, check, force } = flags;
    if (check && out === undefined) command.error('error: --check needs --out, the file to check');
    const { checkTypes, generateTypes, writeTypes } = await import('../types/generate-types.js');
    const types = await generateTypes(orUsualFile(files, command), dirname(out ?? '.'), optionsOf(flags));
    if (types.warnings.length > 0) printDiagnostics(types.warnings);
    if (out === undefined) process.stdout.write(types.text);
    else if (check) checkTypes(out, types.text);
    else writeTypes(out, types, force);
    // A module that was imported for its classes may have left a timer.
    exitWhenFlushed();
  });
}
