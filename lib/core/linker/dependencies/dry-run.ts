// Walks the plans in the order that the factory would build them, and finds what would stop it.
import { isError, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { cycleError, type CycleCause } from './cycles.js';
import type { Linker } from '../linker.js';
import { comesBeforeInstance, needsOf, purposeOf, type Need } from './needs.js';
import { SINGLETON, type BeanPlan } from '../plan.js';

export interface DryRun {
  /** Of every bean that was reached, each with the path that led to it. */
  readonly diagnostics: readonly Diagnostic[];
  /** The first thing that a module threw while it loaded. */
  readonly cause: unknown;
  /** The beans at which cycles are entered, in the order that they are reached. */
  readonly cycleEntries: readonly string[];
}

export interface DryRunOptions {
  readonly allowCircularReferences: boolean;
  /** Beans that exist already. */
  readonly isBuilt?: (beanName: string) => boolean;
}

interface BeanVisit {
  readonly plan: BeanPlan;
  readonly needs: readonly Need[];
  readonly depth: number;
  /** The index of the need being followed. */
  step: number;
  /** Reached again while it waited for its `depends-on`, and built there. */
  isOvertaken: boolean;
}

const LONGEST_PATH = 50;

/** `roots` are names of definitions, in the order that they would be asked for. */
export function dryRun(linker: Linker, roots: Iterable<string>, options: DryRunOptions): DryRun {
  const { catalog } = linker;
  const diagnostics: Diagnostic[] = [];
  const stack: BeanVisit[] = [];
  /** Each bean that was reached, with its visit for as long as that lasts. */
  const reached = new Map<string, BeanVisit | null>();
  const reachedAgain = new Set<string>();
  let cause: unknown;

  function begin(plan: BeanPlan): void {
    const visit = { plan, needs: needsOf(plan), depth: stack.length, step: -1, isOvertaken: false };
    stack.push(visit);
    reached.set(plan.name, visit);
  }

  function enter(name: string): void {
    if (reached.has(name) || !catalog.registry.containsBeanDefinition(name) || options.isBuilt?.(name)) return;
    const plan = linker.plan(name);
    if (plan.definition.abstract) return;
    begin(plan);
    if (plan.diagnostics.length === 0) return;
    const path = stack.slice(-LONGEST_PATH).map((each) => each.plan.name);
    diagnostics.push(...plan.diagnostics.map((each) => ({ ...each, path })));
    if (plan.diagnostics.some(isError)) cause ??= plan.cause;
  }

  for (const root of roots) {
    enter(root);
    for (let visit = stack.at(-1); visit; visit = stack.at(-1)) {
      const need = visit.needs[++visit.step];
      if (!need || visit.isOvertaken) {
        reached.set(stack.pop()!.plan.name, null);
        continue;
      }
      if (need.reference.toParent || !need.isCertain) continue;
      const name = catalog.beanName(need.reference.name);
      const begun = reached.get(name);
      if (begun === null) continue;
      if (begun) reachedAgain.add(name);
      if (!begun) {
        enter(name);
      } else if (awaitsDependsOn(begun) && !stack.slice(begun.depth).every(awaitsDependsOn)) {
        // As in Spring, a bean is not yet in creation while it waits for its depends-on.
        begun.isOvertaken = true;
        begin(begun.plan);
      } else {
        diagnostics.push(...cycleFaults(stack, begun, options));
      }
    }
  }
  return {
    diagnostics,
    cause,
    cycleEntries: reachedAgain.size > 0 ? [...reached.keys()].filter((name) => reachedAgain.has(name)) : [],
  };
}

function needOf({ needs, step }: BeanVisit): Need {
  return needs[step]!;
}

function awaitsDependsOn(visit: BeanVisit): boolean {
  return needOf(visit).kind === 'depends-on';
}

/** The bean on top of the stack needs one that is further down. */
function cycleFaults(stack: readonly BeanVisit[], begun: BeanVisit, options: DryRunOptions): Diagnostic[] {
  let cause: CycleCause;
  if (awaitsDependsOn(begun)) cause = 'depends-on';
  else if (begun.plan.scope !== SINGLETON) cause = 'not-singleton';
  else if (comesBeforeInstance(needOf(begun))) cause = 'no-instance';
  else if (!options.allowCircularReferences) cause = 'forbidden';
  else return [];
  const hops = stack.slice(begun.depth).map((visit) => {
    const need = needOf(visit);
    return { name: visit.plan.name, at: need.reference.at, purpose: purposeOf(need, visit.plan) };
  });
  return [cycleError(hops, cause)];
}
