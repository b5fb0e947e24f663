// Runs an application as Spring Boot does. Only re-exports belong here: the build leads each import past this file.
export type { Application, RunOptions } from './application.js';
export { exitCodeOf, portInUse } from './failures.js';
export { launch } from './launch.js';

// The steps before the refresh, which the tools take one by one.
export { ApplicationArguments } from './arguments.js';
export { callHook, hooksOf } from './hooks.js';
export { fillContext, RUN_CLASSES } from './prepare-context.js';
export { prepareEnvironment } from './prepare-environment.js';
export { switchesOf } from './switches.js';

// Auto-configuration, and the binding of properties.
export { enableAutoConfiguration, isOptedIn, type AutoConfigurationOptions } from './auto/enable.js';
export { discover } from './auto/lazy-discover.js';
export { findStarters } from './auto/starters.js';
export { autoConfigurationOf, disableAutoConfiguration } from './auto/state.js';
export { bindProperties } from './binding/lazy-bind-properties.js';
export { amountOf } from './binding/units.js';
