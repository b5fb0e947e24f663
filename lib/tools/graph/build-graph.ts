import { matchesName } from '../../core/definitions/name-pattern.js';
import { BeansError, failure } from '../../core/diagnostics/beans-error.js';
import { isError, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { BeanDetail } from '../../core/extension/inspection.js';
import { SINGLETON, type BeanPlan } from '../../core/linker/plan.js';
import { analyze, type Analysis, type AnalysisOptions } from '../analysis.js';
import type { ValidateOptions } from '../validate/options.js';
import { projectVerdict } from '../validate/verdict/project-verdict.js';
import { AdviceMap } from './advice.js';
import { DefinitionPlaces } from './definition-places.js';
import { describeDefinition, madeBy } from './describe-definition.js';
import { extensionDetails } from './extension-details.js';
import { FindingsByBean } from './findings-by-bean.js';
import { mentionsOf, type LinkSource } from './links.js';
import { maskGraph } from './mask-graph.js';
import type { BeanGraph, GraphBean, Link, Problem } from './model.js';
import { masked } from './shown-text.js';

export interface GraphOptions extends AnalysisOptions, Pick<ValidateOptions, 'knownBeans'> {
  /** Is told of the files that the graph was read from. */
  readonly onInputs?: ((files: readonly string[]) => void) | undefined;
}

interface GraphSources extends Analysis {
  readonly places: DefinitionPlaces;
  readonly faults: FindingsByBean;
  readonly advice: AdviceMap;
  readonly details: ReadonlyMap<string, readonly BeanDetail[]>;
  readonly knownBeans: readonly string[];
}

/** Builds no bean. Faults become part of the graph; it fails only where they leave nothing to draw. */
export async function readGraph(locations: readonly string[], options: GraphOptions = {}): Promise<BeanGraph> {
  const analysis = await analyze(locations, options);
  const { registry, linker, diagnostics } = analysis;
  if (registry.getBeanDefinitionCount() === 0 && diagnostics.some(stopsReading)) throw new BeansError(diagnostics);

  const places = new DefinitionPlaces(registry);
  const { findings, inputs, knownBeans } = await projectVerdict(analysis, locations, options);
  options.onInputs?.(inputs);
  const problems = findings.filter(({ severity }) => severity !== 'note');
  const faults = new FindingsByBean(problems, places);
  const advice = await AdviceMap.of(analysis);
  const sources = { ...analysis, places, faults, advice, knownBeans, details: await extensionDetails(analysis) };
  const plans = registry.getBeanDefinitionNames().map((name) => linker.plan(name));
  const links = plans.flatMap((plan) =>
    [...mentionsOf(plan, linker), ...advice.mentionsOf(plan.name)].map((each) => linkOf(plan.name, each, sources)),
  );
  const undefinedNames = new Set(links.map(({ to }) => to).filter((name) => !registry.containsBeanDefinition(name)));
  const graph: BeanGraph = {
    files: analysis.files.map((file) => masked(displayPath(file))),
    beans: [
      ...plans.map((plan) => definedBean(plan, sources)),
      ...[...undefinedNames].map((name) => undefinedBean(name, sources)),
    ],
    links: [...new Map(links.map((link) => [JSON.stringify(link), link])).values()],
    problems: sources.faults.ofNoBean.map((each) => problemOf(each, sources)),
    notes: notesOf(analysis),
    focus: [],
  };
  return maskGraph(graph, analysis.environment.secrets.mask());
}

/** By a name or an alias. A missing bean is found too, since what needs it can still be shown. */
export function findBean({ beans }: BeanGraph, wanted: string): GraphBean {
  const name = wanted.replace(/^&+/, '');
  const found = beans.find((bean) => bean.aliases.includes(name)) ?? beans.find((bean) => bean.name === name);
  if (found) return found;
  const known = beans.flatMap((bean) => (bean.kind === 'missing' ? [] : [bean.name, ...bean.aliases]));
  throw failure('missing-bean', undefined, {
    message: `no bean is named "${name}"`,
    subject: name,
    hint: didYouMean(name, known) ?? 'a bean of another profile needs --profile',
  });
}

function stopsReading(diagnostic: Diagnostic): boolean {
  return isError(diagnostic) && diagnostic.code !== 'unhandled-element';
}

function definedBean(plan: BeanPlan, sources: GraphSources): GraphBean {
  const { name, definition, scope } = plan;
  const { abstract, lazyInit, primary } = definition;
  const traits = abstract ? ['abstract'] : [scope !== SINGLETON && scope, lazyInit && 'lazy', primary && 'primary'];
  return {
    name,
    kind: abstract ? 'abstract' : 'bean',
    aliases: sources.registry.getAliases(name),
    madeBy: madeBy(definition),
    traits: traits.filter((trait) => typeof trait === 'string'),
    ...(definition.role === 'infrastructure' && { isInfrastructure: true }),
    ...sources.places.where(definition.at),
    definition: [
      ...describeDefinition(plan, sources),
      ...(sources.details.get(name) ?? []).map(({ label, value, at }) => ({
        label,
        value,
        ...sources.places.where(at),
      })),
    ],
    advice: sources.advice.usesOf(name, sources.places),
    problems: sources.faults.of(plan).map((each) => problemOf(each, sources)),
  };
}

function undefinedBean(name: string, sources: GraphSources): GraphBean {
  const kind = isMissing(name, sources) ? 'missing' : 'provided';
  const aliases = sources.registry.getAliases(name);
  return { name, kind, aliases, traits: [], definition: [], advice: [], problems: [] };
}

function isMissing(name: string, { linker: { catalog }, knownBeans }: GraphSources): boolean {
  return !catalog.holderOf(name) && !knownBeans.some((pattern) => matchesName(pattern, catalog.beanName(name)));
}

function linkOf(from: string, { target, at, ...rest }: LinkSource, sources: GraphSources): Link {
  const { linker, places, faults } = sources;
  const { catalog } = linker;
  // A fault of the whole bean is reported at its start, which is also where its autowired arguments are.
  const isFaulty = isMissing(target, sources) || (at !== catalog.definitionOf(from)?.at && faults.hasErrorAt(at));
  return { from, to: catalog.beanName(target), ...rest, ...places.where(at), ...(isFaulty && { isFaulty }) };
}

/** The excerpt stays behind: a picture gets passed around, and a line may hold a secret that only its target shows. */
function problemOf(diagnostic: Diagnostic, { places }: GraphSources): Problem {
  const { code, message, hint, column } = diagnostic;
  return {
    severity: isError(diagnostic) ? 'error' : 'warning',
    code,
    message,
    hint,
    ...places.shown(diagnostic),
    column,
  };
}

function notesOf({ classesWereUsed, postProcessorsNotRun }: Analysis): string[] {
  const notRun = postProcessorsNotRun.map((name) => `"${name}"`).join(', ');
  return [
    ...(classesWereUsed ? [] : ['no classes were loaded, so autowiring and advice are not shown']),
    ...(notRun === '' ? [] : [`changes to definitions by ${notRun} are not shown: only a pure post-processor is run`]),
  ];
}
