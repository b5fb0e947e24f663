import type { PointcutAdvisor } from '../../core/aop/model.js';
import type { AppliedAdvice } from '../../core/aop/plan/declarations.js';
import type { Analysis } from '../analysis.js';
import { pointcutText, predictedAdvice } from '../analysis/advice-report.js';
import { groupBy } from './appearance.js';
import type { DefinitionPlaces } from './definition-places.js';
import type { LinkSource } from './links.js';
import type { AdviceUse } from './model.js';

/** Which advice applies to which bean, from the outermost in. */
export class AdviceMap {
  readonly #byBean: ReadonlyMap<string, readonly AppliedAdvice[]> | undefined;

  static async of(analysis: Analysis): Promise<AdviceMap> {
    return new AdviceMap((await predictedAdvice(analysis))?.byBean);
  }

  constructor(byBean: ReadonlyMap<string, readonly AppliedAdvice[]> | undefined) {
    this.#byBean = byBean;
  }

  /** An advisor has one use for each of its labels. */
  usesOf(name: string, places: DefinitionPlaces): AdviceUse[] {
    return [...this.#byAdvisor(name)].flatMap(([advisor, all]) =>
      [...groupBy(all, ({ label }) => label ?? '')].map(([label, applied]) => ({
        bean: advisor.adviceBean?.name,
        kind: advisor.aspectMethod?.kind ?? ('introduction' in advisor ? 'introduction' : 'interceptor'),
        method: advisor.aspectMethod?.name,
        pointcut: pointcutText(advisor.pointcut),
        methods: applied.map(({ method }) => method),
        isConditional: applied.some(({ isConditional }) => isConditional),
        ...(label !== '' && { label }),
        ...places.where(advisor.at),
      })),
    );
  }

  mentionsOf(name: string): LinkSource[] {
    return [...this.#byAdvisor(name).keys()].flatMap(({ adviceBean, aspectMethod, at }): LinkSource[] =>
      adviceBean?.name === undefined ? [] : [{ kind: 'advice', name: aspectMethod?.name, target: adviceBean.name, at }],
    );
  }

  #byAdvisor(name: string): Map<Partial<PointcutAdvisor>, AppliedAdvice[]> {
    return groupBy(this.#byBean?.get(name) ?? [], ({ advisor }) => advisor);
  }
}
