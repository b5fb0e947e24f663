import type { BeanStore } from '../stores/bean-store.js';
import { isPromise } from '../tasks/task.js';
import { isCall, mayWait, Pending, Stop, type Maker, type Operand, type Recipe, type Step } from './steps.js';

type Members = Record<PropertyKey, unknown>;

/** The recipe as a loop over its steps, for a process that forbids code generation. */
export function composeMaker({ steps }: Recipe): Maker {
  return (store, isInOpenScope) => {
    const results: unknown[] = [];
    try {
      for (const step of steps) {
        if (isInOpenScope && isCall(step)) return new Stop(results);
        const result = runStep(step, results, store);
        results.push(result);
        if (mayWait(step) ? isPromise(result) : result instanceof Pending) return new Stop(results);
      }
      return results.at(-1);
    } catch (thrown) {
      return new Stop(results, { thrown });
    }
  };
}

export function runStep(step: Step, results: readonly unknown[], store: BeanStore | undefined): unknown {
  switch (step.kind) {
    case 'construct':
      return Reflect.construct(step.class, valuesOf(step.args, results));
    case 'invoke': {
      const target = valueOf(step.target, results) as Record<string, (...args: unknown[]) => unknown>;
      return target[step.method]!(...valuesOf(step.args, results)) ?? null;
    }
    case 'assign':
      return ((valueOf(step.target, results) as Members)[step.name] = valueOf(step.value, results));
    case 'array':
      return valuesOf(step.items, results);
    case 'delegate': {
      const value = valueOf(step.value, results);
      const lacksAll = step.onlyIfHas?.every((member) => (value as Members | null)?.[member] === undefined);
      return lacksAll ? value : step.work(value, store);
    }
  }
}

export function valueOf(operand: Operand, results: readonly unknown[]): unknown {
  return 'step' in operand ? results[operand.step] : operand.value;
}

function valuesOf(operands: readonly Operand[], results: readonly unknown[]): unknown[] {
  return operands.map((operand) => valueOf(operand, results));
}
