import type { AppliedAdvice } from '../../extensions/spring/aop/describe-advice.js';
import type { Analysis } from '../analysis.js';
import { adviceReportOf } from '../analysis/advice-report.js';
import type { DefinitionPlaces } from './definition-places.js';
import type { Mention } from './links.js';
import type { AdviceUse } from './model.js';

/** Which advice applies to which bean, from the outermost in. */
export class AdviceMap {
  readonly #byBean: ReadonlyMap<string, readonly AppliedAdvice[]> | undefined;

  static async of(analysis: Analysis): Promise<AdviceMap> {
    return new AdviceMap((await adviceReportOf(analysis))?.byBean);
  }

  constructor(byBean: ReadonlyMap<string, readonly AppliedAdvice[]> | undefined) {
    this.#byBean = byBean;
  }

  usesOf(name: string, places: DefinitionPlaces): AdviceUse[] {
    return (this.#byBean?.get(name) ?? []).map(({ at, ...use }) => ({ ...use, ...places.where(at) }));
  }

  mentionsOf(name: string): Mention[] {
    return (this.#byBean?.get(name) ?? []).flatMap(({ bean, method, at }): Mention[] =>
      bean === undefined ? [] : [{ kind: 'advice', name: method, target: bean, at }],
    );
  }
}
