import { Option, type Command } from 'commander';
import type { AnalysisOptions } from '../analysis.js';
import { addList, optionsOf, withCommonFlags, type CommonFlags } from './common-flags.js';

export interface AnalysisFlags extends Omit<CommonFlags, 'classes'> {
  readonly classes?: CommonFlags['classes'] | false;
}

/** For a command that reads the plan and builds nothing. */
export function withAnalysisFlags(command: Command): Command {
  return withCommonFlags(command).option('--no-classes', 'import none of your code, and go without what it would tell');
}

export function knownBeanOption(): Option {
  return new Option('--known-bean <name>', 'a bean from outside the files; * stands for any text').argParser(addList);
}

export function javaEncodingOption(): Option {
  return new Option('--java-encoding <name>', "the encoding of the Java sources (default: the build's, else UTF-8)");
}

export function analysisOptionsOf({ classes, ...others }: AnalysisFlags): AnalysisOptions {
  return classes === false ? { ...optionsOf(others), classes } : optionsOf({ ...others, classes });
}
