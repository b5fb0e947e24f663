// The one place that decides which advice a bean gets. The auto-proxy creators and the tools both ask it.
import { SourcePlaces } from '../../classes/reflection/source-places.js';
import { isOpen } from '../../classes/types/type.js';
import { classOf, memberNames } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import { matchesName } from '../../definitions/name-pattern.js';
import { BeansError, diagnosticsAt } from '../../diagnostics/beans-error.js';
import type { Place } from '../../diagnostics/source.js';
import type { BeanFactory } from '../../factory/bean-factory.js';
import type { Catalog } from '../../linker/catalog/catalog.js';
import { missingBean } from '../../linker/values/link-reference.js';
import type { Linker } from '../../linker/linker.js';
import { plays, type BeanRole } from '../../linker/catalog/roles.js';
import { isAdvice } from '../advice.js';
import { applies, proxiedClassOf } from '../matching.js';
import { isIntroduction, type Advisor, type Candidate, type DeclaredBean, type Method } from '../model.js';
import type { Pointcut } from '../model.js';
import { pointcutAmongBeans } from '../pointcut/among-beans.js';
import { ClassIndex } from '../pointcut/class-index.js';
import { parseTypePattern } from '../pointcut/parser.js';
import type { PointcutNames } from '../pointcut/references.js';
import { matchesClass, simpleNameOf } from '../pointcut/type-matcher.js';
import { sortByPrecedence } from '../precedence.js';
import { BeanView, NeedsInstance } from './bean-view.js';
import type { AopDeclaration, AutoProxyDeclaration, DeclaredBeans, DeclaredParameter } from './declarations.js';

export const ADVISOR: BeanRole = { needs: 'all', methods: ['getPointcut', 'getAdvice'] };

interface DeclaringClass {
  readonly declareAop?: (bean: DeclaredBean, beans: DeclaredBeans) => AopDeclaration | undefined;
  readonly isAopInfrastructure?: boolean;
}

export class AdvicePlan implements DeclaredBeans {
  readonly linker: Linker;
  readonly types: ClassIndex;
  factory: BeanFactory | undefined;
  /** What the tools have worked out from it. */
  prediction: object | undefined;
  #places: SourcePlaces | undefined;
  readonly #views = new Map<string, BeanView>();
  readonly #declarations = new WeakMap<BeanView, AopDeclaration | undefined>();

  /** The linker keeps it with its other plans. */
  static of(linker: Linker, factory?: BeanFactory): AdvicePlan {
    const plan = (linker.advicePlan ??= new AdvicePlan(linker)) as AdvicePlan;
    plan.factory ??= factory;
    if (factory) plan.types.warn ??= (diagnostic, bean) => factory.state.warn(diagnostic, bean);
    return plan;
  }

  private constructor(linker: Linker) {
    this.linker = linker;
    this.types = new ClassIndex(linker.classes, linker.reflector);
  }

  view(given: string): BeanView {
    const { catalog } = this.linker;
    const name = catalog.nameForParent(given);
    if (!this.#views.has(name)) this.#views.set(name, new BeanView(this, name, catalog.definitionOf(name)));
    return this.#views.get(name)!;
  }

  named(name: string, at?: Place): BeanView {
    const { catalog } = this.linker;
    if (!catalog.holderOf(name)) throw new BeansError([missingBean(name, at, catalog)]);
    return this.view(name);
  }

  all({ withAncestors = false } = {}): BeanView[] {
    const namesIn = (catalog: Catalog | undefined): string[] =>
      catalog ? [...catalog.localNames(), ...(withAncestors ? namesIn(catalog.parent) : [])] : [];
    const views = new Set(namesIn(this.linker.catalog).map((name) => this.view(name)));
    return [...views].filter(({ definition }) => !definition?.abstract);
  }

  /** Undefined for a bean that declares nothing, or that must be built to tell. Throws what would stop its start. */
  declarationOf(bean: BeanView): AopDeclaration | undefined {
    if (this.#declarations.has(bean)) return this.#declarations.get(bean);
    const type = (bean.instance ? classOf(bean.instance) : this.#writtenClassOf(bean)) as DeclaringClass | undefined;
    if (!type?.declareAop) return undefined;
    try {
      // A bean that refers to itself finds nothing declared.
      this.#declarations.set(bean, undefined);
      const declared = type.declareAop(bean, this);
      return this.#declarations.set(bean, declared).get(bean);
    } catch (thrown) {
      this.#declarations.delete(bean);
      if (thrown instanceof NeedsInstance) return undefined;
      throw thrown instanceof BeansError ? new BeansError(diagnosticsAt(thrown, bean.placeOf())) : thrown;
    }
  }

  /** What is planned for the bean or, where its definition cannot tell, what it declares now that it is built. */
  declarationOfBuilt(name: string, instance: object): AopDeclaration | undefined {
    const isNamed = this.#writtenClassOf(this.view(name)) === classOf(instance);
    const planned = isNamed ? this.declarationOf(this.view(name)) : undefined;
    if (planned) return planned;
    const built = new BeanView(this, name, isNamed ? this.view(name).definition : undefined);
    return this.declarationOf(Object.assign(built, { instance }));
  }

  advisorOf(bean: DeclaredBean): Advisor | undefined {
    const declared = this.declarationOf(bean as BeanView);
    if (declared?.kind === 'advisor') return declared.advisor;
    return isAdvice(bean.class?.prototype) ? { advice: undefined, adviceBean: bean, at: bean.placeOf() } : undefined;
  }

  pointcut(expression: string, names?: PointcutNames): Pointcut {
    const classes = (): Class[] => this.all().flatMap((bean) => bean.class ?? []);
    return pointcutAmongBeans(expression, this.linker, classes, names);
  }

  classFilter(text: string): (type: Class) => boolean {
    const pattern = parseTypePattern(text, this.linker.limits);
    return (type) => matchesClass(pattern, type, this.types);
  }

  classNamed(name: string, { bySimpleName = false } = {}): Class | undefined {
    const resolved = this.types.resolve(name);
    if (resolved || !bySimpleName) return resolved;
    const simpleName = simpleNameOf(name);
    const known = [...this.all().map((bean) => bean.class), ...this.linker.classes.origins.named(simpleName)];
    return known.find((type) => type?.name === simpleName);
  }

  placeOf(type: Class, member?: string): Place | undefined {
    return (this.#places ??= new SourcePlaces(this.linker.reflector)).of(type, member);
  }

  parametersOf(Class: Class, method: string): DeclaredParameter[] | undefined {
    const { reflector } = this.linker;
    const owner = { kind: 'class', class: Class } as const;
    if (reflector.hasMethod(owner, method) === 'no') return undefined;
    const parameters = reflector.methods(owner, method)?.[0]?.parameters.filter(({ isRest }) => !isRest) ?? [];
    return parameters.map(({ name, type }) => ({
      name,
      accepts: (value) => isOpen(type) || !!type.isInferred || reflector.isInstance(value, type),
    }));
  }

  /** The advisor beans that a creator takes, those of parent contexts too. */
  advisorNamesFor({ beanNames, advisorPrefix = '' }: AutoProxyDeclaration): string[] {
    const namesIn = (catalog: Catalog): string[] => [
      ...catalog.namesPlaying(ADVISOR),
      ...(catalog.parent ? namesIn(catalog.parent).filter((name) => !catalog.hasLocal(name)) : []),
    ];
    return beanNames ? [] : namesIn(this.linker.catalog).filter((name) => name.startsWith(advisorPrefix));
  }

  candidateFor(Class: Class, name: string, generatedFor?: Candidate['generatedFor']): Candidate {
    const prefix = name.startsWith('&') ? '&' : '';
    const aliases = this.linker.catalog.registry.getAliases(name.slice(prefix.length)).map((alias) => prefix + alias);
    return { class: Class, beanNames: [name, ...aliases], introduced: [], types: this.types, generatedFor };
  }

  /** What is part of the AOP set-up is never advised. `invoke` is a common name, so it counts only where it is alone. */
  mayAdvise({ interceptorNames }: AutoProxyDeclaration, Class: Class, name: string): boolean {
    const prototype = Class.prototype as object;
    if (interceptorNames.includes(name) || (Class as DeclaringClass).isAopInfrastructure) return false;
    if (plays(prototype, ADVISOR) || 'matchesMethod' in prototype || 'matchesClass' in prototype) return false;
    if ('getTarget' in prototype && ('isStatic' in prototype || 'getTargetClass' in prototype)) return false;
    if (memberNames(prototype).join() === 'invoke') return false;
    return this.linker.catalog.definitionOf(name)?.role !== 'infrastructure';
  }

  /** The advisors of a bean's proxy, from the outermost in. `own` are the methods that only its instance has. */
  choose(
    creator: AutoProxyDeclaration,
    candidate: Candidate,
    own: readonly Method[],
    advisors: readonly Advisor[],
    advisorNamed: (name: string) => Advisor | undefined,
  ): Advisor[] {
    const matching = advisorsMatching(candidate, own, advisors);
    const isChosen = creator.beanNames?.some((pattern) => isNamed(candidate, pattern)) ?? matching.length > 0;
    const common = isChosen ? creator.interceptorNames.flatMap((name) => advisorNamed(name) ?? []) : [];
    return creator.applyCommonInterceptorsFirst ? [...common, ...matching] : [...matching, ...common];
  }

  /** For a factory bean it is the factory's class. */
  #writtenClassOf({ name, definition }: BeanView): Class | undefined {
    const { catalog, reflector } = this.linker;
    if (!definition) return undefined;
    return reflector.classOf((name === undefined ? catalog.typesOfInner(definition) : catalog.typesOf(name)).instance);
  }
}

/** A factory bean itself is `&name`. */
export function isNamed({ beanNames }: Candidate, pattern: string): boolean {
  return beanNames.some((name) => pattern.startsWith('&') === name.startsWith('&') && matchesName(pattern, name));
}

/** An aspect or a bean of advice gets none. */
export function advisorsMatching(plain: Candidate, own: readonly Method[], all: readonly Advisor[]): Advisor[] {
  const holdsIt = (advisor: Advisor): boolean => {
    const { adviceBean } = advisor;
    if (adviceBean?.name !== undefined) return adviceBean.name === plain.beanNames[0];
    if (isIntroduction(advisor) || plain.class === Object) return false;
    return advisor.advice instanceof plain.class || adviceBean?.class === plain.class;
  };
  if (all.length === 0 || all.some(holdsIt)) return [];
  const { candidate, methods } = proxiedClassOf(plain, all);
  const listed = [...methods.values(), ...own];
  return sortByPrecedence(all.filter((each) => applies(each, isIntroduction(each) ? plain : candidate, listed)));
}
