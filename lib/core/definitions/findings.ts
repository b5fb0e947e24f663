// What reading files turns up besides definitions. The registry keeps it for the class registry and for `validate`.
import type { Place } from '../diagnostics/source.js';

export interface ClassMapping {
  readonly package: string;
  readonly path: string;
  readonly at: Place | undefined;
}

export interface ProfileUse {
  readonly expression: string;
  /** Whether the beans under it were read. */
  readonly isActive: boolean;
  readonly at: Place | undefined;
}

export interface ConditionOutcome {
  /** What the conditions stand on, in words. */
  readonly subject: string;
  /** The bean's name, where that is a bean with one. */
  readonly name: string | undefined;
  readonly holds: boolean;
  /** Each that held, or the one that did not. */
  readonly reasons: readonly string[];
  readonly at: Place | undefined;
}

/** What the registry and the tools know of a request for components. components.ts has the rest. */
export interface QueuedComponents {
  /** How many definitions come before these. */
  readonly position: number;
  readonly scan?: { readonly basePackages?: string | readonly string[] };
}
