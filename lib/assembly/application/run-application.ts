// An application whose definitions come from files and classes, by the default parts.
import { withExtensions } from '../../assembly/user-extensions.js';
import { ClassRegistry } from '../../core/classes/registry/class-registry.js';
import { ConversionService } from '../../core/classes/conversion-service.js';
import { ApplicationContext, type ContextParts } from '../../core/context/application-context.js';
import type { Class } from '../../core/definitions/document.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import type { PathKinds } from '../../core/resources/path-kinds.js';
import {
  disableAutoConfiguration,
  discover,
  enableAutoConfiguration,
  isOptedIn,
  launch,
  type Application,
  type AutoConfigurationOptions,
  type RunOptions,
} from '../../extensions/boot/index.js';
import { contextParts, type ContextOptions } from '../defaults.js';
import { refuseMisspelledOptions } from '../misspelled-options.js';
import { assembleApplication } from './assemble-application.js';
import { addSource, classesOf, folderOfClass, settleClasspath, sortSource, type ApplicationSource } from './sources.js';

export interface ApplicationOptions extends ContextOptions, RunOptions {
  /** Applies what installed packages list under `beanwire` in their package.json. */
  readonly autoConfiguration?: boolean | AutoConfigurationOptions | undefined;
  /** @internal Where many runs look for the same files. */
  readonly pathKinds?: PathKinds | undefined;
}

/** Starts an application as `beanwire run` does, and gives its context once the runners have run. */
export async function runApplication(
  sources: ApplicationSource | readonly ApplicationSource[],
  options: ApplicationOptions = {},
): Promise<ApplicationContext> {
  refuseMisspelledOptions(options);
  const given = [sources].flat();
  if (given.length === 0) {
    throw failure('invalid-argument', undefined, { message: 'an application needs a file, a folder or a class' });
  }
  return launch(applicationOf(given, await withExtensions(options, given[0])));
}

/** `adapt` lets the tools change the parts of the context. */
export function applicationOf(
  given: readonly ApplicationSource[],
  options: ApplicationOptions,
  adapt: (parts: ContextParts) => ContextParts = (parts) => parts,
): Application {
  const sources = given.map(sortSource);
  // The parent's environment is merged only with the context, so that its sources rank below this one's files.
  const { environment, resources, log, warn } = contextParts({ ...options, parent: undefined });
  let request: AutoConfigurationOptions | undefined;
  return assembleApplication({
    options,
    paths: options.pathKinds,
    environment,
    resources,
    log,
    warn,
    beanFiles: settleClasspath(sources, resources, environment),
    createReflector: () => new ConversionService().reflector,
    async discoverHooks() {
      const { autoConfiguration, modules } = options;
      const isAsked = isOptedIn(environment) ?? (autoConfiguration === undefined ? undefined : !!autoConfiguration);
      const mayAsk = sources.some(({ kind }) => kind === 'class' || kind === 'module');
      if (!(isAsked ?? mayAsk)) return {};
      const stated = typeof autoConfiguration === 'object' ? autoConfiguration : {};
      const classes = options.toolkit?.createHookClasses?.({ modules }) ?? new ClassRegistry({ modules });
      const applicationClasses = [];
      for (const source of sources) applicationClasses.push(...(await classesOf(source, classes)));
      const folderOf = (type: Class): string | undefined => folderOfClass(type, classes);
      const search = { applicationClasses, environment, resources, modules, classes, folderOf };
      const found = await discover(search, isAsked ? stated : undefined);
      request = found?.request;
      return found?.hooks ?? {};
    },
    createContextParts(settings) {
      if (options.parent) environment.merge(options.parent.environment);
      return adapt(contextParts(settings, { environment, resources, log }));
    },
    define(context) {
      context.container.sources.add((registry) => {
        if (request) enableAutoConfiguration(context, request, true);
        else if (options.autoConfiguration === false) disableAutoConfiguration(registry);
      });
      for (const source of sources) addSource(context, source);
    },
  });
}
