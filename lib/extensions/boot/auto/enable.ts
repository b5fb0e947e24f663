import { ContextControl, type ApplicationContext, type Environment } from '../../../extension.js';
import { flagOf } from '../switches.js';
import { AUTO_CONFIGURATION, autoConfigurationOf } from './state.js';

export interface AutoConfigurationOptions {
  /** Packages, or single entries as `package/entry`. */
  readonly exclude?: readonly string[] | undefined;
  /** A folder of the project whose dependencies count. By default that of the class, else the class path. */
  readonly from?: string | undefined;
}

/** The property outranks the option and the decorator, both ways. */
export function isOptedIn(environment: Environment): boolean | undefined {
  return flagOf(environment, 'spring.autoconfigure.enabled');
}

/** Has the packages' beans read after all of the application's. A second call only adds its exclusions. */
export function enableAutoConfiguration(
  context: ApplicationContext,
  { exclude = [], from }: AutoConfigurationOptions,
  hasHooks: boolean,
): void {
  if (isOptedIn(context.environment) === false) return;
  const earlier = autoConfigurationOf(context.registry);
  if (earlier) return void earlier.exclude.push(...exclude);
  const request = { exclude: [...exclude], outcomes: [], from, hasHooks };
  context.registry.attributes.set(AUTO_CONFIGURATION, request);
  new ContextControl(context).addLateSource(async () => (await import('./apply.js')).applyPackages(context, request));
}
