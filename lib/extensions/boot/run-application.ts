// An application whose definitions come from files and classes, by the default parts.
import { contextParts, type ContextOptions } from '../../assembly/defaults.js';
import { refuseMisspelledOptions } from '../../assembly/misspelled-options.js';
import { ConversionService } from '../../core/classes/conversion-service.js';
import { ApplicationContext, type ContextParts } from '../../core/context/application-context.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import type { Application, RunOptions } from './application.js';
import { enableAutoConfiguration, isOptedIn, type AutoConfigurationOptions } from './auto/enable.js';
import { launch } from './launch.js';
import { addSource, settleClasspath, sortSource, type ApplicationSource } from './sources.js';

export interface ApplicationOptions extends ContextOptions, RunOptions {
  /** Applies what installed packages list under `beanwire` in their package.json. */
  readonly autoConfiguration?: boolean | AutoConfigurationOptions | undefined;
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
  return launch(applicationOf(given, options));
}

/** `adapt` lets the tools change the parts of the context. */
export function applicationOf(
  given: readonly ApplicationSource[],
  options: ApplicationOptions,
  adapt: (parts: ContextParts) => ContextParts = (parts) => parts,
): Application {
  const sources = given.map(sortSource);
  // The parent's environment is merged only with the context, so that its sources rank below this one's files.
  const { environment, resources, warn } = contextParts({ ...options, parent: undefined });
  let request: AutoConfigurationOptions | undefined;
  return {
    options,
    environment,
    resources,
    warn,
    beanFiles: settleClasspath(sources, resources, environment),
    createReflector: () => new ConversionService().reflector,
    async discoverHooks() {
      const { autoConfiguration, modules } = options;
      const isAsked = isOptedIn(environment) ?? (autoConfiguration === undefined ? undefined : !!autoConfiguration);
      const mayAsk = sources.some(({ kind }) => kind === 'class' || kind === 'module');
      if (!(isAsked ?? mayAsk)) return {};
      const { discover } = await import('./auto/discover.js');
      const stated = typeof autoConfiguration === 'object' ? autoConfiguration : {};
      const classes = options.toolkit?.createHookClasses?.({ modules });
      const found = await discover({ sources, environment, resources, modules, classes }, isAsked ? stated : undefined);
      request = found?.request;
      return found?.hooks ?? {};
    },
    createContext({ allowOverriding, allowCircularReferences, shutdownTimeout, stopTimeout }) {
      if (options.parent) environment.merge(options.parent.environment);
      const id = options.id ?? environment.resolvePlaceholders('${spring.application.name:application}');
      const settings = { ...options, id, allowOverriding, allowCircularReferences, shutdownTimeout, stopTimeout };
      return new ApplicationContext(adapt(contextParts(settings, { environment, resources })));
    },
    define(context) {
      context.container.sources.add(() => {
        if (request) enableAutoConfiguration(context.container, request, true);
        else if (options.autoConfiguration === false)
          context.registry.autoConfiguration = { isOff: true, exclude: [], outcomes: [] };
      });
      for (const source of sources) addSource(context, source);
    },
  };
}
