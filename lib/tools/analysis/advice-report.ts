import type { AdviceReport } from '../../extensions/spring/aop/describe-advice.js';
import type { Analysis } from '../analysis.js';

/** Nothing where the configuration has no aspects, and then their code is not even loaded. */
export async function adviceReportOf({
  registry,
  linker,
  classesWereUsed,
}: Analysis): Promise<AdviceReport | undefined> {
  const isOfAop = (name: string): boolean =>
    String(registry.definition(name)!.class).startsWith('org.springframework.aop.');
  if (!classesWereUsed || !registry.getBeanDefinitionNames().some(isOfAop)) return undefined;
  const { describeAdvice } = await import('../../extensions/spring/aop/describe-advice.js');
  return describeAdvice(linker);
}
