import { extname } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { exitWhenFlushed } from '../../core/context/shutdown/shutdown-hook.js';
import { printable } from '../../core/diagnostics/render.js';
import type { GraphFormat } from '../graph/graph.js';
import type { BeanGraph } from '../graph/model.js';
import { analysisOptionsOf, knownBeanOption, withAnalysisFlags, type AnalysisFlags } from './analysis-flags.js';
import { addItem } from './common-flags.js';
import { printDiagnostics, printLine, withOutputAside } from './output.js';
import { orUsualFile, USUAL_DEFAULT } from './usual-file.js';

interface GraphFlags extends AnalysisFlags {
  readonly knownBean?: readonly string[];
  readonly format?: GraphFormat;
  readonly focus?: readonly string[];
  readonly depth?: number;
  readonly infrastructure?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

const EXTENSIONS: Record<GraphFormat, readonly string[]> = {
  mermaid: ['.mmd', '.mermaid'],
  dot: ['.dot', '.gv'],
  json: ['.json'],
  html: ['.html', '.htm'],
};
const FORMATS = Object.keys(EXTENSIONS) as GraphFormat[];

export function defineGraph(program: Command): void {
  const command = program
    .command('graph')
    .description('draw the beans and what each needs, with any faults marked, and build none')
    .argument('[files...]', `bean files ${USUAL_DEFAULT}`)
    .addOption(
      new Option(
        '--format <format>',
        'the format to write; by default by the extension of --out, else mermaid',
      ).choices(FORMATS),
    )
    .option('--focus <bean>', 'draw only this bean, what it needs and what needs it', addItem)
    .option('--depth <links>', 'how far to go from a bean in focus (default: all the way)', parseDepth)
    .option('--infrastructure', 'also draw the beans that namespaces define for their own use')
    .addOption(knownBeanOption())
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--force', 'replace a file that this command did not write');
  withAnalysisFlags(command).action(async (files: string[], flags: GraphFlags) => {
    if (flags.depth !== undefined && !flags.focus) command.error('error: --depth needs --focus');
    const format =
      formatOf(flags) ?? command.error(`error: name the format to write with --format ${FORMATS.join('|')}`);
    await draw(orUsualFile(files, command), format, flags);
  });
}

function formatOf({ format, out = '' }: GraphFlags): GraphFormat | undefined {
  const extension = extname(out).toLowerCase();
  return format ?? (extension === '' ? 'mermaid' : FORMATS.find((each) => EXTENSIONS[each].includes(extension)));
}

function parseDepth(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It is a whole number.');
  return Number(text);
}

async function draw(files: string[], format: GraphFormat, flags: GraphFlags): Promise<void> {
  const tool = await import('../graph/graph.js');
  const inputs = [...files];
  const onInputs = (read: readonly string[]): void => void inputs.push(...read);
  const options = { ...analysisOptionsOf(flags), knownBeans: flags.knownBean, onInputs };
  const whole = await withOutputAside(() => tool.readGraph(files, options));
  const focus = flags.focus?.map((name) => tool.findBean(whole, name).name);
  const focused = focus ? tool.focusOn(whole, focus, flags.depth) : whole;
  const graph = flags.infrastructure ? focused : tool.withoutInfrastructure(focused);
  const text = tool.renderGraph(graph, format);
  const writing = { force: flags.force, isOwn: tool.isRenderedGraph, inputs };
  if (flags.out === undefined) process.stdout.write(text);
  else (await import('../write-file.js')).writeFileWhole(flags.out, text, writing);

  printRemarks(graph);
  if (format === 'mermaid' && tool.isTooLargeForMermaid(graph, text)) {
    printLine('note: this is more than Mermaid draws by default: use --focus, or --format html');
  }
  // A module that was loaded for its classes may have left a timer or a socket.
  exitWhenFlushed();
}

/** What the picture does not show by itself. */
function printRemarks({ beans, problems, notes }: BeanGraph): void {
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) printDiagnostics(errors);
  for (const note of notes) printLine(`note: ${printable(note)}`);
  const broken = beans.filter((bean) => bean.problems.some(({ severity }) => severity === 'error')).length;
  if (broken > 0) {
    printLine(
      `note: errors are marked on ${broken === 1 ? '1 bean' : `${broken} beans`}: beanwire validate tells more`,
    );
  }
}
