// A compiled module that is started by itself. It takes the flags of `run` that still mean something, without commander.
import { compiledApplication } from '../../assembly/compiled/compiled-application.js';
import type { Program } from '../../assembly/compiled/program.js';
import { printFailure, printLine } from './output.js';
import { runInTerminal } from './run-in-terminal.js';

const WRONG_USAGE = 2;
const WITH_VALUE = /^--(profile|set|classpath)(?:=(.*))?$/s;
const SWITCHES = ['--parallel', '--verbose', '--allow-http'];

export async function main(program: Program): Promise<void> {
  const values = { profile: [] as string[], set: [] as string[], classpath: [] as string[] };
  const switches = new Set<string>();
  const args: string[] = [];
  const words = process.argv.slice(2);
  for (let word = words.shift(); word !== undefined && word !== '--'; word = words.shift()) {
    const [, flag, attached] = WITH_VALUE.exec(word) ?? [];
    const value = flag && (attached ?? words.shift());
    if (flag && (!value || (flag === 'set' && value.indexOf('=') < 1))) {
      printLine(`error: --${flag} needs ${flag === 'set' ? 'a name, "=" and a value' : 'a value'}`);
      process.exitCode = WRONG_USAGE;
      return;
    }
    if (value) values[flag as keyof typeof values].push(value);
    else if (SWITCHES.includes(word)) switches.add(word);
    else args.push(word);
  }
  const given = {
    args: [...args, ...words],
    profiles: values.profile,
    properties: Object.fromEntries(values.set.map((pair) => pair.split(/=(.*)/s, 2) as [string, string])),
    classpath: values.classpath.length > 0 ? values.classpath : undefined,
    parallel: switches.has('--parallel'),
    allowHttp: switches.has('--allow-http'),
  };
  try {
    const flags = { verbose: switches.has('--verbose') };
    await runInTerminal((options) => compiledApplication(program, { ...given, ...options }), flags);
  } catch (thrown) {
    printFailure(thrown);
    process.exitCode = 1;
  }
}
