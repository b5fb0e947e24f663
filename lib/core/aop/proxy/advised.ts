import type { Class } from '../../definitions/document.js';
import { failure } from '../../diagnostics/beans-error.js';
import { requireAdvice } from '../advice.js';
import { pointcutOf, proxiedClassOf, type ProxiedClass } from '../matching.js';
import { isIntroduction, type Advice, type Advisor, type Candidate, type Introduction } from '../model.js';
import type { Method, Pointcut, PointcutAdvisor, TargetSource } from '../model.js';
import { ClassIndex } from '../pointcut/class-index.js';

/** The advice and the target behind a proxy. A change of the advice takes effect at the next call. */
export abstract class Advised {
  /** Makes `currentProxy()` work during calls. It is read at a method's first call. */
  exposeProxy = false;
  /** @internal Grows with each change, so that a proxy can tell that its chains are stale. */
  version = 0;
  /** @internal */
  beanNames: readonly string[] = [];
  /** @internal */
  types: ClassIndex | undefined;
  /** Forgotten when the advisors change. */
  #proxied: ProxiedClass | undefined;
  #advisors: (readonly [Advisor, Pointcut])[] = [];
  #delegates: Map<Introduction, WeakMap<object, object>> | undefined;
  #isFrozen = false;

  abstract getTargetSource(): TargetSource;

  abstract getTargetClass(): Class | undefined;

  /** The outermost first. */
  getAdvisors(): Advisor[] {
    return this.#advisors.map(([advisor]) => advisor);
  }

  /** Applies to every method, further in than what was added before. */
  addAdvice(advice: Advice): this {
    return this.addAdvisor({ advice });
  }

  /** With no `position` it goes last, which is furthest in. */
  addAdvisor(advisor: Advisor, position = this.#advisors.length): this {
    const isPlain = Object.getPrototypeOf(advisor) === Object.prototype;
    if (isPlain && !isIntroduction(advisor) && !advisor.adviceBean) requireAdvice(advisor.advice, 'what was given');
    this.#change(this.#advisors.toSpliced(position, 0, [advisor, pointcutOf(advisor)]));
    return this;
  }

  removeAdvisor(advisor: Advisor): boolean {
    return this.#remove((each) => each === advisor);
  }

  /** Removes the first advisor that holds it. */
  removeAdvice(advice: Advice): boolean {
    return this.#remove((each) => !isIntroduction(each) && each.advice === advice);
  }

  /** From here on, a change of the advice throws. */
  freeze(): this {
    this.#isFrozen = true;
    return this;
  }

  isFrozen(): boolean {
    return this.#isFrozen;
  }

  /** @internal Takes the advisors together with what was worked out for them before. */
  adopt(advisors: readonly Advisor[], proxied: ProxiedClass): void {
    this.#change(advisors.map((advisor) => [advisor, pointcutOf(advisor)]));
    this.#proxied = proxied;
    ({ beanNames: this.beanNames, types: this.types } = proxied.candidate);
  }

  /** @internal */
  candidate(): Candidate {
    return this.#currentClass().candidate;
  }

  /** @internal */
  methods(): ReadonlyMap<string, Method> {
    return this.#currentClass().methods;
  }

  /** @internal */
  declaredParents(): Class[] {
    return Array.from(this.#currentClass().introductions.values(), (introduction) => introduction.class);
  }

  /** @internal */
  introductionOf(method: string): Introduction | undefined {
    return this.#currentClass().introductions.get(method);
  }

  /** @internal */
  delegateOf(introduction: Introduction, target: object): object {
    this.#delegates ??= new Map();
    const byTarget = this.#delegates.get(introduction) ?? new WeakMap<object, object>();
    if (!byTarget.has(target))
      this.#delegates.set(introduction, byTarget.set(target, introduction.getDelegate(target)));
    return byTarget.get(target)!;
  }

  /** @internal */
  pointcutAdvisors(): (readonly [PointcutAdvisor, Pointcut])[] {
    return this.#advisors.filter((pair): pair is [PointcutAdvisor, Pointcut] => !isIntroduction(pair[0]));
  }

  #currentClass(): ProxiedClass {
    if (this.#proxied) return this.#proxied;
    const types = (this.types ??= new ClassIndex());
    const candidate = { class: this.getTargetClass() ?? Object, beanNames: this.beanNames, introduced: [], types };
    return (this.#proxied = proxiedClassOf(candidate, this.getAdvisors()));
  }

  #remove(isIt: (advisor: Advisor) => boolean): boolean {
    const index = this.getAdvisors().findIndex(isIt);
    this.#change(this.#advisors.filter((_, each) => each !== index));
    return index >= 0;
  }

  #change(advisors: (readonly [Advisor, Pointcut])[]): void {
    if (this.#isFrozen)
      throw failure('frozen-configuration', undefined, { message: 'the advice of a frozen proxy cannot change' });
    this.#advisors = advisors;
    this.#proxied = undefined;
    this.version++;
  }
}
