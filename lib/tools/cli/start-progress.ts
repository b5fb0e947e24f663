// What `run` says on standard error while an application starts.
import type { ApplicationContext } from '../../core/context/application-context.js';
import { locationOf } from '../../core/diagnostics/diagnostic.js';
import { printable, renderLocation } from '../../core/diagnostics/render.js';
import type { Building } from '../../core/factory/tasks/fiber.js';
import { printLine } from './output.js';

const PATIENCE = 5000;

/** Each bean with its own time, which leaves out that of the beans built for it. */
export function reportTimings(context: ApplicationContext): void {
  const clocks = new WeakMap<Building, { began: number; ofOthers: number }>();
  context.beanFactory.state.observers.push({
    began: (building) => clocks.set(building, { began: performance.now(), ofOthers: 0 }),
    finished(building) {
      const { began, ofOthers } = clocks.get(building)!;
      const whole = performance.now() - began;
      const requester = building.requester && clocks.get(building.requester);
      if (requester) requester.ofOthers += whole;
      printTiming(whole - ofOthers, `built ${building.plan.name}`);
    },
    passed: (step, name, milliseconds) => printTiming(milliseconds, `${step} ${name}`),
  });
}

/** Gives the function that ends the reports. */
export function reportSlowStart(context: ApplicationContext): () => void {
  const began = performance.now();
  const timer = setInterval(() => {
    const seconds = Math.round((performance.now() - began) / 1000);
    for (const call of context.beanFactory.state.runner.innermostAwaitedCalls()) {
      const where = call.at ? ` (${renderLocation(locationOf(call.at))})` : '';
      const message = `still starting after ${seconds} s: waiting for ${call.describe()}${where}`;
      // What holds up the start may be the logger itself.
      context.log.release();
      context.log.info('slow-start', message, { at: call.at, bean: call.bean });
    }
  }, PATIENCE).unref();
  return () => clearInterval(timer);
}

function printTiming(milliseconds: number, what: string): void {
  printLine(`${milliseconds.toFixed(1).padStart(8)} ms  ${printable(what)}`);
}
