import type { Command } from 'commander';
import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';
import { printDiagnostics, withOutputAside } from './output.js';
import { orUsualFile, USUAL_DEFAULT } from './usual-file.js';

interface OpenApiFlags extends CommonFlags {
  readonly title?: string;
  readonly apiVersion?: string;
  readonly server?: string;
  readonly out?: string;
  readonly force?: boolean;
}

export function defineOpenApi(program: Command): void {
  const command = program
    .command('openapi')
    .description('write the OpenAPI 3.1 document of the routes, and build no bean')
    .argument('[files...]', `bean files ${USUAL_DEFAULT}`)
    .option('--title <text>', "the API's name (default: the property spring.application.name)")
    .option('--api-version <text>', "the API's version (default: the property spring.application.version)")
    .option('--server <url>', 'the URL that the paths start from')
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--force', 'replace a file that this command did not write');
  withCommonFlags(command).action(async (named: string[], flags: OpenApiFlags) => {
    const { title, apiVersion: version, server, out, force } = flags;
    const files = orUsualFile(named, command);
    const { describeApi, writeApi } = await import('../openapi/describe-api.js');
    const api = await withOutputAside(() => describeApi(files, { title, version, server }, optionsOf(flags)));
    if (api.warnings.length > 0) printDiagnostics(api.warnings);
    if (out === undefined) process.stdout.write(api.text);
    else writeApi(out, api, force);
    // A module that was imported for its classes may have left a timer.
    exitWhenFlushed();
  });
}
