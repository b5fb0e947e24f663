import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import type { Format } from '../convert/convert.js';
import { hideFlags, optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';
import { printDiagnostics, printLine } from './output.js';

interface ConvertFlags extends CommonFlags {
  readonly to?: string;
  readonly out?: string;
  readonly force?: boolean;
}

const FORMATS = ['xml', 'yaml', 'json'] as const;

export function defineConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('write a configuration file in another format')
    .argument('<file>', 'the file to convert; what it imports stays as it is')
    .addOption(new Option('--to <format>', 'the format to write (default: by the extension of --out)').choices(FORMATS))
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--force', 'replace the file if it exists');
  withCommonFlags(command).action(async (file: string, flags: ConvertFlags) => {
    const format = formatOf(flags) ?? command.error(`error: name the format to write with --to ${FORMATS.join('|')}`);
    await convertFile(file, format, flags);
  });
  hideFlags(command, 'classes', 'profile', 'set');
}

function formatOf({ to, out = '' }: ConvertFlags): Format | undefined {
  const name = to ?? extname(out).slice(1).toLowerCase().replace('yml', 'yaml');
  return FORMATS.find((format) => format === name);
}

async function convertFile(file: string, format: Format, flags: ConvertFlags): Promise<void> {
  const { readCommented, writeDocuments } = await import('../convert/convert.js');
  const { location, documents, diagnostics, hasComments } = await readCommented(file, optionsOf(flags));
  const text = writeDocuments(documents, format);
  // To write a file anew in its own format loses nothing, except that JSON has no comments.
  const isTidying = format === formatOf({ out: file }) && !(hasComments && format === 'json');
  const writing = { force: flags.force, inputs: isTidying ? [] : [location] };
  if (flags.out === undefined) process.stdout.write(text);
  else (await import('../write-file.js')).writeFileWhole(flags.out, text, writing);

  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  if (warnings.length > 0) printDiagnostics(warnings);
  if (hasComments && format === 'json') printLine('note: the comments were left out, since JSON has none');
}
