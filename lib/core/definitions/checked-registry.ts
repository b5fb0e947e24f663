import type { DefinitionCheck } from './key-check.js';
import { BeanDefinitionRegistry as Registry } from './registry.js';
import { checkDefinition } from './schema-check.js';

/** The definitions and aliases of one container. What code registers is held against the schema. */
export class BeanDefinitionRegistry extends Registry {
  /** @internal */
  override readonly check: DefinitionCheck = checkDefinition;
}
