import type { Place } from '../../../core/diagnostics/source.js';
import type { PropertySource } from '../../../core/environment/property-source.js';
import { hasMethod } from '../../../core/linker/catalog/roles.js';
import type { Analysis } from '../../analysis.js';

export interface Configurer {
  readonly prefix: string;
  readonly sources: readonly PropertySource[];
  readonly at: Place | undefined;
}

/** The placeholder configurers that ran. */
export function placeholderConfigurers({ factory, registry }: Analysis): Configurer[] {
  return factory.getSingletonNames().flatMap((name) => {
    const bean = factory.getSingleton(name);
    if (!hasMethod(bean, 'getAppliedPropertySources') || !('placeholderPrefix' in bean)) return [];
    const sources = bean.getAppliedPropertySources() as PropertySource[];
    return { prefix: String(bean.placeholderPrefix), sources, at: registry.definition(name)?.at };
  });
}
