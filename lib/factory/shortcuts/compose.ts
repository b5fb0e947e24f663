import type { BeanStore, ExplicitStore } from '../bean-store.js';
import type { Maker, Operand, Recipe, Step } from './steps.js';

type Members = Record<PropertyKey, unknown>;
type Run = (results: unknown[], store: BeanStore | undefined, explicit: ExplicitStore | undefined) => unknown;

/** The recipe as closures, for a process that forbids code generation. */
export function composeMaker({ steps, blame, refuseToWait }: Recipe): Maker {
  const runs = steps.map(runOf);
  const mayWait = steps.map(({ kind }) => kind === 'construct' || kind === 'invoke');
  return (store, explicit) => {
    const results: unknown[] = [];
    try {
      for (const run of runs) {
        const result = run(results, store, explicit);
        if (mayWait[results.length]) refuseToWait(results.length, result);
        results.push(result);
      }
      return results.at(-1);
    } catch (thrown) {
      throw blame(results.length, thrown);
    }
  };
}

function runOf(step: Step): Run {
  switch (step.kind) {
    case 'construct':
      return (results) => Reflect.construct(step.class, valuesOf(step.args, results)) as unknown;
    case 'invoke':
      return (results) => {
        const target = valueOf(step.target, results) as Record<string, (...args: unknown[]) => unknown>;
        return target[step.method]!(...valuesOf(step.args, results)) ?? null;
      };
    case 'assign':
      return (results) => ((valueOf(step.target, results) as Members)[step.name] = valueOf(step.value, results));
    case 'array':
      return (results) => valuesOf(step.items, results);
    case 'delegate':
      return (results, store, explicit) => {
        const value = valueOf(step.value, results);
        const lacksAll = step.onlyIfHas?.every((member) => (value as Members | null)?.[member] === undefined);
        return lacksAll ? value : step.work(value, store, explicit);
      };
  }
}

function valueOf(operand: Operand, results: readonly unknown[]): unknown {
  return 'step' in operand ? results[operand.step] : operand.value;
}

function valuesOf(operands: readonly Operand[], results: readonly unknown[]): unknown[] {
  return operands.map((operand) => valueOf(operand, results));
}
