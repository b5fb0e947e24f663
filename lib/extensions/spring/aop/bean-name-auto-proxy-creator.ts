import { AutoProxyCreator } from '../../../core/aop/beans/auto-proxy-creator.js';
import type { Advisor, Candidate } from '../../../core/aop/model.js';
import { matchesName } from '../../../core/definitions/name-pattern.js';

/** Gives its interceptors to the beans whose name or alias fits a pattern. A factory bean itself is `&name`. */
export class BeanNameAutoProxyCreator extends AutoProxyCreator {
  static override readonly beanTypes = { properties: { beanNames: [String] } };
  beanNames: readonly string[] = [];

  matches({ beanNames }: Candidate): boolean {
    const fits = (pattern: string, name: string): boolean =>
      pattern.startsWith('&') === name.startsWith('&') && matchesName(pattern, name);
    return this.beanNames.some((pattern) => beanNames.some((name) => fits(pattern.trim(), name)));
  }

  protected advisorsFor(candidate: Candidate): readonly Advisor[] | undefined {
    return this.matches(candidate) ? [] : undefined;
  }

  protected isSettled(): boolean {
    return true;
  }
}
