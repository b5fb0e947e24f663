import type { AdvicePrediction } from './advice-prediction.js';
import type { Analysis } from '../analysis.js';

/** Nothing where no bean declares anything, and then the code for aspects is not even loaded. */
export async function predictedAdvice({ linker, classesWereUsed }: Analysis): Promise<AdvicePrediction | undefined> {
  const { catalog, reflector } = linker;
  const declares = (name: string): boolean => 'declareAop' in Object(reflector.classOf(catalog.typesOf(name).instance));
  if (!classesWereUsed || !catalog.localNames().some(declares)) return undefined;
  return (await import('./advice-prediction.js')).AdvicePrediction.of(linker);
}

/** Undefined for a pointcut that does not describe itself. */
export function pointcutText(pointcut: { toString(): string } | undefined): string | undefined {
  return pointcut && pointcut.toString !== Object.prototype.toString ? pointcut.toString() : undefined;
}
