import { PathKinds } from '../../../core/resources/path-kinds.js';
import { SteadyVariables } from '../../../core/environment/property-source.js';
import { verdictOn } from '../verdict/verdict.js';
import type { ValidateOptions } from '../options.js';
import type { ContextVerdict } from '../report.js';

/** One context to check. */
export interface Job {
  readonly files: readonly string[];
  readonly options: ValidateOptions;
}

export interface Queue {
  readonly jobs: readonly Job[];
  /** Holds the index of the first job that nobody has taken. Several threads may share it. */
  readonly next: Int32Array;
}

export async function checkInTurn(jobs: readonly Job[]): Promise<ContextVerdict[]> {
  return [...(await checkJobs({ jobs, next: new Int32Array(1) })).values()];
}

/** Takes jobs until none is left, and gives their results by index. */
export async function checkJobs({ jobs, next }: Queue): Promise<Map<number, ContextVerdict>> {
  const results = new Map<number, ContextVerdict>();
  const pathKinds = new PathKinds();
  const steadyVariables = new SteadyVariables(jobs[0]?.options.variables ?? process.env);
  for (let index; (index = Atomics.add(next, 0, 1)) < jobs.length;) {
    const { files, options } = jobs[index]!;
    // A module of the user's may set variables as it loads.
    const sharing = { ...options, pathKinds, steadyVariables: options.classes === false ? steadyVariables : undefined };
    results.set(index, await verdictOn(files, sharing));
  }
  return results;
}
