import type { Container } from '../../../core/context/container.js';
import type { Environment } from '../../../core/environment/environment.js';
import { flagOf } from '../switches.js';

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
  container: Container,
  { exclude = [], from }: AutoConfigurationOptions,
  hasHooks: boolean,
): void {
  const { registry, sources, parts } = container;
  if (isOptedIn(parts.environment) === false) return;
  if (!registry.autoConfiguration) {
    registry.autoConfiguration = { exclude: [], outcomes: [] };
    sources.late.push(async () => (await import('./apply.js')).applyPackages(container, from, hasHooks));
  }
  registry.autoConfiguration.exclude.push(...exclude);
}
