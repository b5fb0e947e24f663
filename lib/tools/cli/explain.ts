import { existsSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { analysisOptionsOf, knownBeanOption, withAnalysisFlags, type AnalysisFlags } from './analysis-flags.js';
import { paintFor, withOutputAside } from './output.js';
import { orUsualFile, USUAL_DEFAULT } from './usual-file.js';

interface ExplainFlags extends AnalysisFlags {
  readonly knownBean?: readonly string[];
  readonly format: 'text' | 'json';
}

export function defineExplain(program: Command): void {
  const command = program
    .command('explain')
    .description("show a bean's merged definition, where each value comes from, and what needs the bean")
    .argument('<bean>', 'its name, or an alias')
    .argument('[files...]', `bean files ${USUAL_DEFAULT}`)
    .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'json']).default('text'))
    .addOption(knownBeanOption());
  withAnalysisFlags(command).action(explainBean);
}

async function explainBean(name: string, named: string[], flags: ExplainFlags, command: Command): Promise<void> {
  if (/\.(xml|ya?ml|json)$/.test(name) && existsSync(name)) {
    command.error(`error: the bean comes before the files, as in "beanwire explain BEAN ${name}"`);
  }
  const files = orUsualFile(named, command);
  const [{ explain }, { renderExplanation }, { toJson }] = await Promise.all([
    import('../explain/explain.js'),
    import('../explain/render-explanation.js'),
    import('../graph/json.js'),
  ]);
  const options = { ...analysisOptionsOf(flags), knownBeans: flags.knownBean };
  const explanation = await withOutputAside(() => explain(name, files, options));
  const paint = paintFor(process.stdout);
  process.stdout.write(flags.format === 'json' ? toJson(explanation) : renderExplanation(explanation, paint));
  // A module that was loaded for its classes may have left a timer or a socket.
  exitWhenFlushed();
}
