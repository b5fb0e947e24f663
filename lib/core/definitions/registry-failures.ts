import { failure, type BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { Place } from '../diagnostics/source.js';

export function requireName(name: unknown, what: string, at?: Place): void {
  if (typeof name === 'string' && name.trim() !== '') return;
  throw failure('invalid-argument', at, { message: `the name of ${what} must be text that is not empty` });
}

/** `canonicalName` is what the name stands for, if it is an alias. */
export function missingDefinition(name: string, canonicalName: string, others: Iterable<string>): BeansError {
  const hint = canonicalName === name ? didYouMean(String(name), others) : `it is an alias of "${canonicalName}"`;
  return failure('missing-bean', undefined, { message: `no definition is named "${name}"`, subject: name, hint });
}

export function missingAlias(alias: string, others: Iterable<string>): BeansError {
  const hint = didYouMean(String(alias), others);
  return failure('missing-bean', undefined, { message: `no alias is named "${alias}"`, subject: alias, hint });
}

export function frozenConfiguration(name: string): BeansError {
  return failure('frozen-configuration', undefined, {
    message: `the configuration is frozen, so "${name}" cannot be changed`,
    hint: 'change definitions before freezeConfiguration(), or in a post-processor',
  });
}
