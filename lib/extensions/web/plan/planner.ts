import {
  diagnosticsAt,
  failure,
  type BeanDefinitionRegistry,
  type Class,
  type ClassInspector,
  type Environment,
  type Place,
} from '../../../extension.js';
import type { WebPlan } from './route.js';

/** What a plan is made from, alike in a run and in the tools. */
export interface PlanInput {
  readonly registry: BeanDefinitionRegistry;
  readonly environment: Environment;
  readonly classes: ClassInspector;
  classOf(bean: string): Class | undefined;
}

/** A fault in one declaration is noted, and the others are still planned. */
export function attempt(plan: WebPlan, at: Place | undefined, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    plan.diagnostics.push(...diagnosticsAt(thrown, at));
  }
}

export function toStatus(given: unknown, at: Place | undefined): number {
  const status = Number(given);
  if (Number.isInteger(status) && status >= 200 && status <= 599) return status;
  const message = `${String(given)} is not the status of a response`;
  throw failure('invalid-route', at, { message, hint: 'write a number from 200 to 599' });
}
