// The steps of a run up to its refresh, without its listeners, its output, or initializers that are not pure.
import { applicationOf } from '../../assembly/application/run-application.js';
import type { ContextParts } from '../../core/context/application-context.js';
import type { Container } from '../../core/context/container.js';
import type { Awaitable } from '../../core/definitions/awaitable.js';
import { diagnosticsOf } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import {
  ApplicationArguments,
  callHook,
  fillContext,
  hooksOf,
  prepareEnvironment,
  switchesOf,
} from '../../extensions/boot/index.js';
import { javaClasspath } from '../project/java/conventional-classpath.js';
import { withoutClasses } from './configurers-only.js';
import type { AnalysisOptions } from './options.js';

export async function read(
  locations: string | readonly string[],
  options: AnalysisOptions,
  usesClasses: boolean,
): Promise<{ container: Container; initializersNotRun: string[] }> {
  const faults: Diagnostic[] = [];
  const attempt = async <T>(step: () => Awaitable<T>): Promise<T | undefined> => {
    try {
      return await step();
    } catch (thrown) {
      return void faults.push(...diagnosticsOf(thrown));
    }
  };
  const blind = (parts: ContextParts): ContextParts => {
    return { ...parts, factoryParts: () => withoutClasses(parts.factoryParts(), parts.environment) };
  };
  const settings = {
    ...options,
    classpath: options.classpath ?? (usesClasses ? undefined : javaClasspath([locations].flat()[0], options.pathKinds)),
    classes: (usesClasses && options.classes) || undefined,
    modules: usesClasses && options.modules,
    // Linking shows the same warnings that building a post-processor would.
    onWarning: () => undefined,
  };
  const application = applicationOf([locations].flat(), settings, usesClasses ? undefined : blind);
  const args = new ApplicationArguments(options.args);

  await attempt(async () => faults.push(...(await prepareEnvironment(application, args))));
  const hooks = (await attempt(() => application.discoverHooks())) ?? {};
  const switches = (await attempt(() => switchesOf(application.environment, options))) ?? options;
  const context = application.createContext(switches);
  const initializersNotRun = [];
  for (const initializer of hooksOf('initializers', [options, hooks])) {
    const { pure, name } = initializer.constructor as { pure?: unknown; name: string };
    if (pure === true) await attempt(() => callHook('an initializer', () => initializer.initialize(context)));
    else initializersNotRun.push(name === 'Object' ? initializer.initialize.name : name);
  }
  const { container } = context;
  container.sources.report(faults);
  fillContext(context, application, args, switches);
  options.define?.(context);
  await container.sources.settled();
  return { container, initializersNotRun };
}
