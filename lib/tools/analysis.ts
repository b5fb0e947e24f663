// Takes a configuration as far as a start would, short of building its beans. Every tool begins here.
import { namespacesOf } from '../assembly/extensions.js';
import { loadExtensions, type UserExtensions } from '../assembly/user-extensions.js';
import { postProcessDefinitions } from '../core/context/refresh/post-process-definitions.js';
import { prepareFactory } from '../core/context/refresh/prepare-factory.js';
import type { ForeignElement } from '../core/definitions/document.js';
import type { BeanDefinitionRegistry } from '../core/definitions/registry.js';
import { diagnosticsOf } from '../core/diagnostics/beans-error.js';
import { distinct, maskDiagnostic, type Diagnostic } from '../core/diagnostics/diagnostic.js';
import type { Environment } from '../core/environment/environment.js';
import type { BeanFactory } from '../core/factory/bean-factory.js';
import { unhandledElement } from '../core/linker/beans/unhandled.js';
import { dryRun } from '../core/linker/dependencies/dry-run.js';
import type { Linker } from '../core/linker/linker.js';
import type { ResourceLoader } from '../core/resources/resource-loader.js';
import {
  classesNamedBy,
  describeUnhandled,
  missingClasses,
  missingReferences,
  namesAllItsBeans,
  namesRegisteredBy,
  type Mention,
} from './analysis/described-elements.js';
import { namesJavaClasses } from './analysis/java-classes.js';
import type { AnalysisOptions } from './analysis/options.js';
import { PureOnly } from './analysis/pure-only.js';
import { read } from './analysis/read.js';
import { skippedChecks, withoutClassFaults, type SkippedCheck } from './analysis/skipped.js';
import { declareUnseenBeans, followsFromLostPart } from './analysis/unseen-beans.js';
import { javaClasspath } from './project/java/conventional-classpath.js';

export type { AnalysisOptions, SkippedCheck };

export interface Analysis {
  /** After the pure post-processors, so with its placeholders resolved. */
  readonly registry: BeanDefinitionRegistry;
  /** @internal */
  readonly linker: Linker;
  /** @internal It holds the pure post-processors, and must be asked for no other bean. */
  readonly factory: BeanFactory;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  /** Every bean file that was read. */
  readonly files: readonly string[];
  /** Of reading, post-processing and linking every bean, each with the severity that `run` gives it. */
  readonly diagnostics: readonly Diagnostic[];
  readonly classesWereUsed: boolean;
  /** @internal */
  readonly hasCycles: boolean;
  /** @internal The post-processors of definitions that are not pure, and so did not run. */
  readonly postProcessorsNotRun: readonly string[];
  /** @internal The conditions, decorators and the like whose result is not known, since the classes were described. */
  readonly codeNotRun: readonly string[];
  /** @internal The scopes that the configuration adds or replaces. */
  readonly customScopes: readonly string[];
  /** @internal The user's own. */
  readonly extensions: UserExtensions['extensions'];
  /** @internal The files of those that were given by name. */
  readonly extensionFiles: readonly string[];
  /** @internal The elements that cannot run, but whose description names all the beans that they would define. */
  readonly describedElements: ReadonlySet<ForeignElement>;
  /** @internal The classes that the attributes of such elements name. */
  readonly classesOfElements: readonly Mention[];
  readonly skipped: readonly SkippedCheck[];
}

/** Never throws for bad input, and builds none of the user's beans but post-processors that are marked pure. */
export async function analyze(locations: string | readonly string[], given: AnalysisOptions = {}): Promise<Analysis> {
  const described =
    given.describeClasses || given.unsaved ? await import('./analysis/described/describing.js') : undefined;
  const description = await described?.describing(given.unsaved);
  const faults: Diagnostic[] = [];
  const own = await loadExtensions(given, [locations].flat()[0], given.classes !== false && !described).catch(
    (thrown: unknown): UserExtensions => {
      faults.push(...diagnosticsOf(thrown));
      return { extensions: [], modules: [], skipped: [] };
    },
  );
  const options = { ...given, ...description?.options, extensions: own.extensions };
  const { classes } = options;
  let classesWereUsed = classes !== false;
  let { container, initializersNotRun } = await read(locations, options, classesWereUsed);
  const hasClassSource = Object.keys(classes || {}).length + container.registry.classMappings.length > 0;
  const hasJavaLayout = classesWereUsed && javaClasspath([locations].flat()[0], options.pathKinds) !== undefined;
  if (
    classesWereUsed &&
    !hasClassSource &&
    (await namesJavaClasses(container.registry, container.factory.classes, hasJavaLayout))
  ) {
    classesWereUsed = false;
    ({ container, initializersNotRun } = await read(locations, options, classesWereUsed));
  }

  const { registry, sources, parts } = container;
  const { linker, runner, allowCircularReferences } = container.factory.state;
  const pureOnly = new PureOnly(linker);
  prepareFactory(container);
  const elements = await describeUnhandled(registry, namespacesOf(options));
  declareUnseenBeans(linker, [
    ...elements.flatMap(namesRegisteredBy),
    ...(classesWereUsed ? [] : registry.describedNames),
  ]);
  await runner.run(postProcessDefinitions(container, pureOnly));
  const customScopes = pureOnly.declareScopes();
  assumeConversionService(linker);

  const roots = [...linker.eagerNames(), ...registry.getBeanDefinitionNames()];
  const predicted = dryRun(linker, roots, { allowCircularReferences });
  for (const element of elements) {
    faults.push(...missingReferences(element, linker));
    if (classesWereUsed) faults.push(...(await missingClasses(element, linker)));
  }
  const mask = parts.environment.secrets.mask();
  const diagnostics = distinct([
    ...faults,
    ...sources.diagnostics,
    ...registry.unhandledElements.map((element) =>
      unhandledElement(element, undefined, registry.unhandledHints.get(element)),
    ),
    ...[...predicted.diagnostics, ...pureOnly.failures].filter((each) => !followsFromLostPart(each, registry)),
  ]).map((each) => maskDiagnostic(each, mask));
  const postProcessorsNotRun = pureOnly.refused();
  const codeNotRun = [...(description?.notRun ?? [])];
  const undescribed = described?.undescribedClasses(linker.classes);
  return {
    registry,
    linker,
    factory: container.factory,
    environment: parts.environment,
    resources: parts.resources,
    files: sources.files,
    diagnostics: classesWereUsed ? diagnostics : withoutClassFaults(diagnostics),
    classesWereUsed,
    hasCycles: predicted.cycleEntries.length > 0,
    postProcessorsNotRun,
    codeNotRun,
    customScopes,
    extensions: own.extensions,
    extensionFiles: own.modules.map(({ file }) => file),
    describedElements: new Set(elements.filter(namesAllItsBeans).map(({ written }) => written)),
    classesOfElements: elements.flatMap(classesNamedBy),
    skipped: skippedChecks({
      extensionsNotLoaded: own.skipped,
      classesWereUsed,
      wasAsked: classes === false,
      postProcessorsNotRun,
      initializersNotRun,
      codeNotRun,
      undescribed,
    }),
  };
}

/** The bean is not built, so its own converters are unknown, but the conversions that come with it are not. */
function assumeConversionService(linker: Linker): void {
  const { abstract, class: Class = '' } = linker.catalog.definitionOf('conversionService') ?? {};
  if (abstract || !/ConversionService(FactoryBean)?$/.test(typeof Class === 'string' ? Class : Class.name)) return;
  linker.conversion.isFull = true;
  linker.forgetPlans();
}
