import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';

/** Advice is matched to beans only as they are built, so linking sees neither its faults nor a pointcut that fits nothing. */
export async function faultyAdvice({ registry, linker, classesWereUsed }: Analysis): Promise<Iterable<Diagnostic>> {
  const isOfAop = (name: string): boolean =>
    String(registry.definition(name)!.class).startsWith('org.springframework.aop.');
  if (!classesWereUsed || !registry.getBeanDefinitionNames().some(isOfAop)) return [];
  const { describeAdvice } = await import('../../../spring/aop/describe-advice.js');
  return describeAdvice(linker).diagnostics;
}
