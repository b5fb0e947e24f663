// For the tools: which advice a start would apply, told from the definitions and classes alone.
import { advisorNames, advisorsApplyingTo } from '../../../core/aop/beans/advisor-auto-proxy-creator.js';
import { AdvisorAutoProxyCreator } from '../../../core/aop/beans/advisor-auto-proxy-creator.js';
import { AdvisorBean } from '../../../core/aop/beans/advisor-bean.js';
import { AspectAdvisor } from '../../../core/aop/beans/aspect-advisor.js';
import { AutoProxyCreator, candidateFor, isInfrastructure } from '../../../core/aop/beans/auto-proxy-creator.js';
import { classOfBean } from '../../../core/aop/beans/named-bean.js';
import { applies, pointcutOf, verdictOf } from '../../../core/aop/matching.js';
import { methodsOfClass } from '../../../core/aop/methods.js';
import { isIntroduction, type AdviceKind, type Advisor, type Candidate } from '../../../core/aop/model.js';
import { ClassIndex } from '../../../core/aop/pointcut/class-index.js';
import { blueprintOf } from '../../../core/aop/proxy/advised.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { Linker } from '../../../core/linker/linker.js';
import { BEAN_POST_PROCESSOR, plays } from '../../../core/linker/catalog/roles.js';
import { BeanNameAutoProxyCreator } from './bean-name-auto-proxy-creator.js';
import { ProxyFactoryBean } from './proxy-factory-bean.js';
import { Replicas } from './replicas.js';

export interface AppliedAdvice {
  /** The aspect, interceptor or delegate; absent where it is an inner bean or a class. */
  readonly bean: string | undefined;
  readonly kind: AdviceKind | 'interceptor' | 'introduction';
  /** The aspect's method. */
  readonly method: string | undefined;
  readonly pointcut: string | undefined;
  /** The methods that it advises, or introduces. */
  readonly methods: readonly string[];
  /** Whether the arguments decide at each call, for some of them. */
  readonly isConditional: boolean;
  readonly at: Place | undefined;
}

export interface AdviceReport {
  /** Only the beans that are advised, each with its advice from the outermost in. */
  readonly byBean: ReadonlyMap<string, readonly AppliedAdvice[]>;
  /** What would stop the start, and a warning for each pointcut that matches nothing. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Builds no bean of the application. Advisors and pointcuts of the user's own classes are passed over. */
export function describeAdvice(linker: Linker): AdviceReport {
  return new AdviceSurvey(linker).report();
}

class AdviceSurvey {
  readonly #linker: Linker;
  readonly #replicas: Replicas;
  readonly #types: ClassIndex;
  readonly #byBean = new Map<string, AppliedAdvice[]>();
  readonly #places = new Map<Advisor, Place | undefined>();

  constructor(linker: Linker) {
    this.#linker = linker;
    this.#replicas = new Replicas(linker);
    this.#types = new ClassIndex(linker.classes, linker.reflector);
  }

  report(): AdviceReport {
    const { catalog } = this.#linker;
    const names = catalog.registry.getBeanDefinitionNames().filter((name) => !catalog.definitionOf(name)?.abstract);
    const replicas = names.map((name) => [name, this.#replicas.named(name)] as const);
    for (const [name, replica] of replicas) if (replica instanceof ProxyFactoryBean) this.#surveyProxy(name, replica);

    const creators = replicas.flatMap(([, replica]) => (replica instanceof AutoProxyCreator ? replica : []));
    const unmatched = creators.sort((a, b) => a.order - b.order).flatMap((creator) => this.#survey(creator, names));
    return { byBean: this.#byBean, diagnostics: [...this.#replicas.diagnostics, ...unmatched] };
  }

  #surveyProxy(name: string, proxy: ProxyFactoryBean): void {
    const { targetName, groups } = proxy.parts(this.#linker);
    const Class =
      targetName === undefined ? this.#replicas.targetClassOf(proxy) : classOfBean(targetName, this.#linker);
    const advisors = groups.flat().flatMap((each) => this.#advisor(each) ?? []);
    if (Class) this.#record(name, candidateFor(Class, name, this.#linker, this.#types), advisors);
  }

  /** Gives a warning for each of its advisors that matches nothing. */
  #survey(creator: AutoProxyCreator, names: readonly string[]): Diagnostic[] {
    const linker = this.#linker;
    const common = creator.interceptorNames.flatMap((name) => this.#advisor(name.trim()) ?? []);
    const found =
      creator instanceof AdvisorAutoProxyCreator
        ? advisorNames(linker.catalog).filter((name) => creator.accepts(name))
        : [];
    const further = creator instanceof AdvisorAutoProxyCreator ? creator.furtherAdvisors({ linker }) : [];
    for (const each of further) if (each instanceof AdvisorBean) this.#places.set(each, each.at);
    const advisors = [...found.flatMap((name) => this.#advisor(name) ?? []), ...further];
    const unmatched = new Set(advisors);
    let isEveryClassKnown = !linker.ignoresUnknownClasses;

    for (const name of names) {
      const inner = valuesOf(linker.catalog.registry.definition(name)!).flatMap((value) =>
        value.kind === 'bean' ? [linker.reflector.classOf(linker.catalog.typesOfInner(value.definition).instance)] : [],
      );
      const isProxy = this.#replicas.named(name) !== undefined;
      [...(isProxy ? [] : [classOfBean(name, linker)]), ...inner].forEach((Class, index) => {
        const beanName = index === 0 && !isProxy ? name : '(inner bean)';
        isEveryClassKnown &&= Class !== undefined || isPlainData(beanName, linker);
        if (!Class || isInfrastructure(Class, beanName, linker) || plays(Class.prototype, BEAN_POST_PROCESSOR)) return;
        const generatedFor = beanName === name ? this.#generatedFor(name) : undefined;
        const candidate = { ...candidateFor(Class, beanName, linker, this.#types), generatedFor };
        const applying = advisorsApplyingTo(candidate, [], advisors);
        for (const advisor of applying) unmatched.delete(advisor);
        const isChosen = creator instanceof BeanNameAutoProxyCreator ? creator.matches(candidate) : applying.length > 0;
        const all = creator.applyCommonInterceptorsFirst ? [...common, ...applying] : [...applying, ...common];
        if (isChosen && beanName === name) this.#record(name, candidate, all);
      });
    }
    return linker.ignoresUnknownClasses
      ? []
      : [...unmatched].map((each) => this.#matchesNothing(each, isEveryClassKnown));
  }

  #generatedFor(name: string): Candidate['generatedFor'] {
    // An earlier post-processor has put a proxy in its place.
    if (this.#byBean.has(name)) return 'proxy';
    const { creation } = this.#linker.plan(name);
    return creation.kind === 'construct' && creation.overrides.length > 0 ? 'overrides' : undefined;
  }

  #matchesNothing(advisor: Advisor, isEveryClassKnown: boolean): Diagnostic {
    const among = isEveryClassKnown ? 'any bean' : 'any bean whose class is known before the start';
    return warning('unmatched-pointcut', this.#places.get(advisor), {
      message: `the pointcut "${textOf(advisor)}" matches no method of ${among}`,
      hint: 'an inherited method belongs to the class that declares it; aspects and advice are never advised',
    });
  }

  #advisor(name: string): Advisor | undefined {
    const replica = this.#replicas.named(name);
    const isAdvisor = replica instanceof AdvisorBean;
    const advisor = isAdvisor ? (replica as AdvisorBean & Advisor) : this.#replicas.bareAdvice(name);
    if (advisor) this.#places.set(advisor, this.#linker.catalog.definitionOf(name)?.at);
    return advisor;
  }

  /** A later proxy goes around the earlier ones. */
  #record(name: string, plain: Candidate, advisors: readonly Advisor[]): void {
    const { candidate, methods } = blueprintOf(plain, advisors);
    const applied = advisors.flatMap((advisor): AppliedAdvice | [] => {
      const verdicts = isIntroduction(advisor)
        ? [...methodsOfClass(candidate, advisor.introduction.class).keys()].map(
            (each) => [each, applies(advisor, plain, [])] as const,
          )
        : [...methods].map(([each, method]) => [each, verdictOf(pointcutOf(advisor), method)] as const);
      const matched = verdicts.filter(([, verdict]) => verdict !== false);
      if (matched.length === 0) return [];
      const aspect = advisor instanceof AspectAdvisor ? advisor : undefined;
      return {
        bean: advisor instanceof AdvisorBean ? advisor.adviceBean?.name : undefined,
        kind: aspect?.kind ?? (isIntroduction(advisor) ? 'introduction' : 'interceptor'),
        method: aspect?.method,
        pointcut: textOf(advisor),
        methods: matched.map(([each]) => each),
        isConditional: matched.some(([, verdict]) => verdict !== true),
        at: this.#places.get(advisor),
      };
    });
    if (applied.length > 0) this.#byBean.set(name, [...applied, ...(this.#byBean.get(name) ?? [])]);
  }
}

function textOf({ pointcut }: Advisor): string | undefined {
  const described = pointcut as { toString(): string } | undefined;
  return described && described.toString !== Object.prototype.toString ? described.toString() : undefined;
}

/** A string or a collection has a known type, though no class. */
function isPlainData(name: string, { catalog }: Linker): boolean {
  return !['unknown', 'any', 'declared'].includes(catalog.typeOf(name).kind);
}
