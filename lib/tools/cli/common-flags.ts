import { InvalidArgumentError, type Command } from 'commander';
import type { ContextOptions } from '../../assembly/defaults.js';
import { DEFAULT_LIMITS } from '../../core/diagnostics/limits.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';

type Pairs = readonly (readonly [string, string])[];

export interface CommonFlags {
  readonly classes?: Pairs;
  readonly classpath?: readonly string[];
  readonly extension?: readonly string[];
  readonly profile?: readonly string[];
  readonly set?: Pairs;
  readonly limit?: Pairs;
  readonly allowHttp?: boolean;
}

export function withCommonFlags(command: Command): Command {
  return command
    .option('--classes <package=path>', 'where the classes of a package are: a folder or a module', addClasses)
    .option(
      '--classpath <dir>',
      "where classpath: locations are looked for (default: the first file's folder)",
      addItem,
    )
    .option('--extension <module>', 'use an extension: a path, or an installed package', addItem)
    .option('--profile <name>', 'activate a profile', addItem)
    .option('--set <key=value>', 'set a property, ahead of variables and files', addPair)
    .option('--limit <name=number>', `change a limit on input: ${Object.keys(DEFAULT_LIMITS).join(', ')}`, addLimit)
    .option('--allow-http', 'let locations be http: and https: URLs');
}

/** Keeps common flags that have no effect on a command out of its help. */
export function hideFlags(command: Command, ...names: string[]): void {
  for (const option of command.options) if (names.includes(option.name())) option.hideHelp();
}

/** For common flags that mean something of their own to a command. */
export function describeFlags(command: Command, descriptions: Readonly<Record<string, string>>): void {
  for (const option of command.options) option.description = descriptions[option.name()] ?? option.description;
}

export function optionsOf({
  classes = [],
  classpath,
  extension,
  profile,
  set = [],
  limit = [],
  allowHttp,
}: CommonFlags): ContextOptions {
  return {
    classes: Object.fromEntries(classes),
    classpath,
    extensions: extension,
    profiles: profile,
    properties: Object.fromEntries(set),
    limits: Object.fromEntries(limit.map(([name, value]) => [name, Number(value)])),
    allowHttp,
  };
}

/** For a flag that may be repeated. */
export function addItem(item: string, earlier: readonly string[] = []): string[] {
  return [...earlier, item];
}

/** After `--no-classes` there are none, whatever follows. */
function addClasses(text: string, earlier: Pairs | false | undefined): Pairs | false {
  return earlier !== false && addPair(text, earlier);
}

/** For a flag that may be repeated, or given several items with commas between. */
export function addList(items: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...items.split(',').map((item) => item.trim())].filter(Boolean);
}

function addPair(text: string, earlier: Pairs = []): Pairs {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('It needs a name, "=" and a value.');
  return [...earlier, [text.slice(0, equals), text.slice(equals + 1)]];
}

function addLimit(text: string, earlier: Pairs = []): Pairs {
  const pairs = addPair(text, earlier);
  const [name, value] = pairs.at(-1)!;
  const names = Object.keys(DEFAULT_LIMITS);
  if (!names.includes(name)) {
    throw new InvalidArgumentError(
      `No limit is named "${name}": ${didYouMean(name, names) ?? `there are ${names.join(', ')}.`}`,
    );
  }
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('A limit is a whole number above 0.');
  return pairs;
}
