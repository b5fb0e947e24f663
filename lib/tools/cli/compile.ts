import type { Command } from 'commander';
import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { addItem, optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';
import { printDiagnostics } from './output.js';
import { orUsualFile, USUAL_DEFAULT } from './usual-file.js';

interface CompileFlags extends CommonFlags {
  readonly out: string;
  readonly embed?: readonly string[];
  readonly allowSecrets?: boolean;
  readonly main: boolean;
  readonly force?: boolean;
}

export function defineCompile(program: Command): void {
  const command = program
    .command('compile')
    .description('write a module that starts the application with no parser or source, ready for a bundler')
    .argument('[files...]', `bean files ${USUAL_DEFAULT}`)
    .requiredOption('--out <file>', 'the ES module to write, such as app.js')
    .option('--embed <location>', 'put a resource, or all that match a pattern, into the module', addItem)
    .option('--allow-secrets', 'go on if a bean file or an embedded file has a password written in it')
    .option('--no-main', 'never run the application unasked, for a module that is bundled into another program')
    .option('--force', 'replace a file that this command did not write');
  withCommonFlags(command).action(async (named: string[], flags: CompileFlags) => {
    const files = orUsualFile(named, command);
    const { out, embed, allowSecrets, main, force } = flags;
    const { compile, writeCompiled } = await import('../compile/compile.js');
    const classes = Object.fromEntries(flags.classes ?? []);
    const compiled = await compile(files, {
      ...optionsOf(flags),
      classes,
      out,
      embed,
      allowSecrets,
      main,
    });
    writeCompiled(out, compiled, force);
    if (compiled.diagnostics.length > 0) printDiagnostics(compiled.diagnostics);
    // A module that was imported for its classes may have left a timer.
    exitWhenFlushed();
  });
}
