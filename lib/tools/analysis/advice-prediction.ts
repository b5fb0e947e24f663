// Puts to the plan the questions that a start would, with the classes that the definitions predict.
import { scopedTargetOf } from '../../core/definitions/scoped-target.js';
import { valuesOf } from '../../core/definitions/walk.js';
import { diagnosticsOf } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { LOWEST_PRECEDENCE } from '../../core/factory/order.js';
import type { Linker } from '../../core/linker/linker.js';
import { BEAN_POST_PROCESSOR, plays } from '../../core/linker/catalog/roles.js';
import { applies, pointcutOf, proxiedClassOf, verdictOf } from '../../core/aop/matching.js';
import { methodsOfClass } from '../../core/aop/methods.js';
import { isIntroduction, type Advisor, type Candidate, type Method } from '../../core/aop/model.js';
import { AdvicePlan } from '../../core/aop/plan/advice-plan.js';
import { NeedsInstance, type BeanView } from '../../core/aop/plan/bean-view.js';
import type { AopDeclaration, AppliedAdvice, AutoProxyDeclaration } from '../../core/aop/plan/declarations.js';

const INNER = '(inner bean)';

/** What a proxy or an auto-proxy creator has to offer, and to whom. */
export interface Proxying {
  readonly bean: BeanView;
  readonly declaration: AopDeclaration;
  readonly advisors: readonly Advisor[];
  readonly candidates: readonly Candidate[];
  /** The advisors that reach some method. */
  readonly used: ReadonlySet<Advisor>;
}

export class AdvicePrediction {
  /** Each bean's advice from the outermost in. */
  readonly byBean = new Map<string, AppliedAdvice[]>();
  readonly proxyings: Proxying[] = [];
  /** What would stop the start. */
  readonly faults: Diagnostic[] = [];
  readonly #plan: AdvicePlan;
  readonly #declarations = new Map<BeanView, AopDeclaration | undefined>();
  readonly #advisorNames = new Map<Advisor, string | undefined>();

  static of(linker: Linker): AdvicePrediction {
    const plan = AdvicePlan.of(linker);
    return (plan.prediction ??= new AdvicePrediction(plan)) as AdvicePrediction;
  }

  private constructor(plan: AdvicePlan) {
    this.#plan = plan;
    const declared = this.#plan.all().map((bean) => [bean, this.#declarationOf(bean)] as const);
    for (const [bean, declaration] of declared) {
      if (declaration?.kind !== 'proxy' || !declaration.targetClass) continue;
      const { advisors } = declaration;
      const candidate = this.#plan.candidateFor(declaration.targetClass, bean.name!);
      const used = new Set(this.#record(candidate, advisors).map(({ advisor }) => advisor));
      this.proxyings.push({ bean, declaration, advisors, candidates: [candidate], used });
    }
    const creators = declared.flatMap(([bean, declaration]) =>
      declaration?.kind === 'auto-proxy' ? { bean, declaration, order: bean.order() ?? LOWEST_PRECEDENCE } : [],
    );
    for (const { bean, declaration } of creators.sort((a, b) => a.order - b.order)) this.#autoProxy(bean, declaration);
  }

  #declarationOf(bean: BeanView): AopDeclaration | undefined {
    if (this.#declarations.has(bean)) return this.#declarations.get(bean);
    let declaration: AopDeclaration | undefined;
    try {
      declaration = this.#plan.declarationOf(bean);
    } catch (thrown) {
      this.faults.push(...diagnosticsOf(thrown));
    }
    if (declaration?.kind === 'advisor') this.#advisorNames.set(declaration.advisor, bean.name);
    return this.#declarations.set(bean, declaration).get(bean);
  }

  #autoProxy(creator: BeanView, declaration: AutoProxyDeclaration): void {
    const plan = this.#plan;
    const advisorNamed = (name: string): Advisor | undefined => {
      const bean = plan.view(name);
      const isUnknown = !this.#declarationOf(bean) && 'declareAop' in Object(bean.class);
      return isUnknown ? undefined : plan.advisorOf(bean);
    };
    const found = plan.advisorNamesFor(declaration).flatMap((name) => advisorNamed(name) ?? []);
    const advisors = [...found, ...(declaration.advisors ?? [])];
    const candidates: Candidate[] = [];
    const used = new Set<Advisor>();
    for (const candidate of plan.all().flatMap((bean) => this.#candidatesIn(bean))) {
      const { class: Class, beanNames } = candidate;
      if (!plan.mayAdvise(declaration, Class, beanNames[0]!) || plays(Class.prototype, BEAN_POST_PROCESSOR)) continue;
      const chosen = plan.choose(declaration, candidate, [], advisors, advisorNamed);
      if (!declaration.beanNames || chosen.length > 0) candidates.push(candidate);
      for (const { advisor } of this.#record(candidate, chosen)) used.add(advisor);
    }
    const common =
      candidates.length > 0 ? declaration.interceptorNames.flatMap((name) => advisorNamed(name) ?? []) : [];
    this.proxyings.push({ bean: creator, declaration, advisors: [...common, ...advisors], candidates, used });
  }

  /** The bean and its inner beans. */
  #candidatesIn(bean: BeanView): Candidate[] {
    const plan = this.#plan;
    const { catalog, reflector } = plan.linker;
    const name = bean.name!;
    const written = catalog.registry.definition(name);
    if (!written) return [];
    const inner = valuesOf(written).flatMap((value) => {
      const Class = value.kind === 'bean' && reflector.classOf(catalog.typesOfInner(value.definition).instance);
      return Class ? plan.candidateFor(Class, INNER) : [];
    });
    const declaration = this.#declarationOf(bean);
    // A scoped proxy is not advised, since its target is.
    const isScopedProxy = catalog.hasLocal(scopedTargetOf(name));
    const Class = declaration?.kind === 'proxy' ? declaration.targetClass : bean.class;
    if (!Class || isScopedProxy) return inner;
    const { creation } = plan.linker.plan(name);
    const hasOverrides = creation.kind === 'construct' && creation.overrides.length > 0;
    const isProxy = declaration?.kind === 'proxy' || this.byBean.has(name);
    return [plan.candidateFor(Class, name, isProxy ? 'proxy' : hasOverrides ? 'overrides' : undefined), ...inner];
  }

  /** A later proxy goes around the earlier ones. */
  #record(plain: Candidate, advisors: readonly Advisor[]): AppliedAdvice[] {
    if (advisors.length === 0) return [];
    const bean = plain.beanNames[0]!;
    const { candidate, methods } = proxiedClassOf(plain, advisors);
    const applied = advisors.flatMap((advisor) => {
      const advice = advisor.adviceBean && this.#declarationOf(advisor.adviceBean as BeanView);
      const advisorName = this.#advisorNames.get(advisor);
      const offered = isIntroduction(advisor) ? methodsOfClass(candidate, advisor.introduction.class) : methods;
      return [...offered.values()].flatMap((method): AppliedAdvice | [] => {
        const verdict = isIntroduction(advisor) ? applies(advisor, plain, []) : verdictOf(pointcutOf(advisor), method);
        if (verdict === false) return [];
        const label = (isIntroduction(advisor) ? undefined : advisor.label?.(method)) ?? labelOf(advice, method);
        return { bean, method: method.name, advisorName, advisor, label, isConditional: verdict !== true };
      });
    });
    if (applied.length > 0 && bean !== INNER) this.byBean.set(bean, [...applied, ...(this.byBean.get(bean) ?? [])]);
    return applied;
  }
}

/** A label that reads a property which only a start can tell is left out. */
function labelOf(advice: AopDeclaration | undefined, method: Method): string | undefined {
  try {
    return advice?.kind === 'advice' ? advice.label(method) : undefined;
  } catch (thrown) {
    if (thrown instanceof NeedsInstance) return undefined;
    throw thrown;
  }
}
