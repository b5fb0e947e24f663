import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { isError } from '../../core/diagnostics/diagnostic.js';
import { displayPath, printable } from '../../core/diagnostics/render.js';
import type { Format } from '../convert/convert.js';
import type { Migration } from '../migrate/migrate.js';
import { javaEncodingOption } from './analysis-flags.js';
import { addItem, describeFlags, hideFlags, optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';
import { printDiagnostics, printLine } from './output.js';

interface MigrateFlags extends CommonFlags {
  readonly out: string;
  readonly to: Format;
  readonly java?: readonly string[];
  readonly javaEncoding?: string;
  readonly mavenProfile?: readonly string[];
  readonly dryRun?: boolean;
}

/** Milliseconds between two lines of progress. Work that ends sooner shows none. */
const PATIENCE = 2000;

export function defineMigrate(program: Command): void {
  const command = program
    .command('migrate')
    .description('turn a Spring application into a TypeScript project')
    .argument('<files...>', 'bean files, or the folder of a Maven or Gradle project')
    .requiredOption('--out <dir>', 'the folder of the new project')
    .addOption(
      new Option('--to <format>', 'the format of the new configuration')
        .choices(['yaml', 'xml', 'json'])
        .default('yaml'),
    )
    .option('--java <dir>', 'a folder of Java sources, for the true types and methods', addItem)
    .addOption(javaEncodingOption())
    .option('--maven-profile <id>', 'a profile of the Maven build, whose properties fill in the resources', addItem)
    .option('--dry-run', 'list what would be written, and write nothing');
  hideFlags(withCommonFlags(command), 'classes', 'profile', 'allow-http');
  describeFlags(command, {
    classpath: 'a further folder of the old class path, such as an unpacked JAR',
    set: 'a value for a placeholder in an import, or for a property that no file has',
  });
  command.action(async (files: string[], flags: MigrateFlags) => {
    const unusable = ['classes', 'profile', 'allowHttp'].find((flag) => flag in flags);
    if (unusable)
      command.error(
        'error: migrate takes no --profile, --classes or --allow-http: it keeps every profile, and writes the classes',
      );
    const { migrate } = await import('../migrate/migrate.js');
    const { classpath, extensions, properties, limits } = optionsOf(flags);
    const options = {
      ...flags,
      classpath,
      extensions,
      properties,
      limits,
      mavenProfiles: flags.mavenProfile,
      version: program.version()!,
      onProgress: progressPrinter(),
    };
    printMigration(await migrate(files, options), flags);
  });
}

function progressPrinter(): (step: string) => void {
  let last = performance.now();
  return (step) => {
    if (performance.now() - last < PATIENCE) return;
    last = performance.now();
    printLine(`… ${printable(step)}`);
  };
}

function printMigration(
  { outcomes, summary, findings, remaining, usedJava }: Migration,
  { out, dryRun }: MigrateFlags,
): void {
  const shown = (path: string): string => printable(displayPath(join(out, path)));
  const errors = [...findings.filter(isError), ...remaining];
  const garbled = findings.filter((each) => each.code === 'invalid-encoding' && !isError(each));
  if (errors.length + garbled.length > 0) printDiagnostics([...errors, ...garbled]);
  const listed = [...outcomes].filter(([, outcome]) => outcome === 'kept' || (dryRun && outcome !== 'unchanged'));
  const verbs = { created: 'would create', updated: 'would update', unchanged: '', kept: 'kept your own' };
  const nextSteps = [
    `${remaining.length > 0 ? 'Once the errors are mended, start' : 'Start'} it with: cd ${shown('.')} && npm install && npm start`,
    `What is left to do is in ${shown('MIGRATION.md')}`,
  ];
  const lines = [
    ...listed.map(([path, outcome]) => `${verbs[outcome]} ${shown(path)}`),
    dryRun ? 'Nothing was written. The migration would leave:' : `Migrated to ${shown('.')}:`,
    ...summary.map((line) => `  ${line}`),
    ...(dryRun ? [] : nextSteps),
    ...(usedJava ? [] : ['Add --java with the folder of your Java sources to get their true types and their methods.']),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
  if (errors.length > 0) process.exitCode = 1;
}
