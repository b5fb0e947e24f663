import type {
  ApplicationContext,
  ApplicationEvent,
  ApplicationListener,
  Diagnostic,
  Environment,
  Log,
  ResourceLoader,
} from '../../extension.js';
import type { Hooks } from './hooks.js';

/** Each is outranked by a property. */
export interface Switches {
  /** Makes every singleton lazy that does not say otherwise. */
  readonly lazyInitialization?: boolean | undefined;
  readonly allowOverriding?: boolean | undefined;
  readonly allowCircularReferences?: boolean | undefined;
  /** False leaves signals alone, and the closing to the caller. */
  readonly registerShutdownHook?: boolean | undefined;
  readonly shutdownTimeout?: number | undefined;
  readonly stopTimeout?: number | undefined;
  /** False leaves banner.txt unprinted. */
  readonly banner?: boolean | undefined;
  /** False leaves out the "started in" line. */
  readonly logStartupInfo?: boolean | undefined;
}

export interface RunOptions extends Hooks, Switches {
  /** By default, those that the process was given after its script. */
  readonly args?: readonly string[] | undefined;
  /** Properties that every other source outranks. */
  readonly defaultProperties?: Readonly<Record<string, string | number | boolean>> | undefined;
}

/** What the steps of a run work on. They do not know where the definitions come from. */
export interface Application {
  readonly options: RunOptions;
  readonly environment: Environment;
  /** With its class path settled. */
  readonly resources: ResourceLoader;
  /** Files that hold beans, and so are no property files whatever their names. */
  readonly beanFiles: readonly string[];
  readonly log: Log;
  readonly warn: (warning: Diagnostic) => void;
  /** Tells what is at a path. Many runs may share its answers. */
  readonly paths: { readonly isFile: (path: string) => boolean; readonly isFolder: (path: string) => boolean };
  /** Whether a listener asks for the event, or takes `any` since it states no type. There may be no context yet. */
  readonly interestOf: (listener: ApplicationListener<never>, event: ApplicationEvent) => 'any' | 'this' | 'other';
  /** The hooks of installed packages. It is asked once the environment is prepared. */
  discoverHooks(): Promise<Hooks>;
  createContext(switches: Switches): ApplicationContext;
  /** Adds the sources of definitions to the context, which gathers their problems. */
  define(context: ApplicationContext): void;
}
