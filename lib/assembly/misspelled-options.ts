import type { ContextOptions } from './assemble.js';
import { failure } from '../core/diagnostics/beans-error.js';
import { didYouMean } from '../core/diagnostics/near-names.js';
import { isLogger } from '../core/diagnostics/logger.js';

const NAMES: Readonly<Record<keyof ContextOptions, true>> = {
  acceptsEveryProfile: true,
  allowCircularReferences: true,
  allowHttp: true,
  allowOverriding: true,
  beanNameGenerator: true,
  classes: true,
  classpath: true,
  defaultProfiles: true,
  displayName: true,
  extensions: true,
  id: true,
  limits: true,
  logger: true,
  modules: true,
  namespaceHandlers: true,
  onRefresh: true,
  onWarning: true,
  overrides: true,
  parallel: true,
  parent: true,
  printWarning: true,
  profiles: true,
  properties: true,
  protocolResolvers: true,
  readers: true,
  sessionTimeout: true,
  shutdownTimeout: true,
  steadyVariables: true,
  stopTimeout: true,
  toolkit: true,
  variables: true,
};

/**
 * JavaScript has no compiler to catch `override`, and a test would then run against the real beans.
 * A key that is near no name is let through, since one object may serve a context, a run and the tools.
 */
export function refuseMisspelledOptions(options: ContextOptions): void {
  for (const key of Object.keys(options)) {
    const hint = Object.hasOwn(NAMES, key) ? undefined : didYouMean(key, Object.keys(NAMES));
    if (hint)
      throw failure('invalid-option', undefined, { message: `no option is named "${key}"`, subject: key, hint });
  }
  const { shutdownTimeout = 0 } = options;
  if (typeof shutdownTimeout !== 'number' || !(shutdownTimeout >= 0)) {
    const message = 'the option "shutdownTimeout" is a number of milliseconds, or Infinity';
    throw failure('invalid-option', undefined, { message, subject: 'shutdownTimeout' });
  }
  if (options.logger !== undefined && !isLogger(options.logger)) {
    const message = 'the option "logger" is a function, or an object with the methods info, warn and error';
    const hint = 'to name a bean, set the property beanwire.logger';
    throw failure('invalid-option', undefined, { message, subject: 'logger', hint });
  }
  if (typeof options.classes === 'string') {
    const message = 'the option "classes" maps names and packages, but it is text';
    throw failure('invalid-option', undefined, { message, subject: 'classes', hint: "write { 'com.acme': './src' }" });
  }
}
