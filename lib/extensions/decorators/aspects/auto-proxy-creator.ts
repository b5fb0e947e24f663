import { AdvisorAutoProxyCreator } from '../../../core/aop/beans/advisor-auto-proxy-creator.js';
import { AspectAdvisor } from '../../../core/aop/beans/aspect-advisor.js';
import { classOfBean, type Surroundings } from '../../../core/aop/beans/named-bean.js';
import type { AdviceKind, Advisor } from '../../../core/aop/model.js';
import { allOf, annotationsOn, oneOf, type AnnotationType } from '../../../core/classes/annotations.js';
import type { Class } from '../../../core/definitions/document.js';
import { isScopedTarget } from '../../../core/definitions/scoped-target.js';
import { BeansError, diagnosticsAt, failure } from '../../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { Catalog } from '../../../core/linker/catalog/catalog.js';
import type { Linker } from '../../../core/linker/linker.js';
import { DeclareParentsAdvisor } from '../../spring/aop/introductions.js';
import { pointcutAmongBeans } from '../../spring/aop/pointcut-bean.js';
import { Order } from '../decorators.js';
import { membersOf, type Member } from '../members.js';
import { SourcePlaces } from '../source-places.js';
import * as A from './decorators.js';
import { pointcutNamesFor } from './pointcut-names.js';

type Advising = string | (A.AdviceOptions & { readonly returning?: string; readonly throwing?: string });

/** From the outermost in, as since Spring 5.2.7, so that `@After` runs as a `finally` block would. */
const ADVICE: readonly (readonly [AnnotationType<[Advising]>, AdviceKind])[] = [
  [A.Around, 'around'],
  [A.Before, 'before'],
  [A.After, 'after'],
  [A.AfterReturning, 'afterReturning'],
  [A.AfterThrowing, 'afterThrowing'],
];

/** Applies the advice of each bean whose class has `@Aspect`, besides the advisors that are beans. */
export class AnnotationAwareAspectJAutoProxyCreator extends AdvisorAutoProxyCreator {
  static override readonly beanTypes = { properties: { includePatterns: [RegExp] } };

  static override addsTypes(linker: Linker): boolean {
    const declaresParents = (type: Class | undefined): boolean =>
      !!type && !!oneOf(annotationsOn(type), A.Aspect) && parentsDeclaredBy(type).length > 0;
    const names = namesWithAncestors(linker.catalog);
    return super.addsTypes(linker) || names.some((name) => declaresParents(classOfBean(name, linker)));
  }

  /** If there are any, only an aspect whose bean's whole name matches one is used. */
  includePatterns: readonly RegExp[] = [];
  #advisors: readonly Advisor[] | undefined;

  override prepare(surroundings: Surroundings): void {
    this.furtherAdvisors(surroundings);
  }

  override furtherAdvisors(surroundings: Surroundings): readonly Advisor[] {
    if (this.#advisors) return this.#advisors;
    const reader = new AspectReader(surroundings);
    const names = new Set(namesWithAncestors(surroundings.linker.catalog));
    const advisors = [...names].filter((name) => this.#includes(name)).flatMap((name) => reader.advisorsOf(name));
    if (reader.diagnostics.length > 0) throw new BeansError(reader.diagnostics);
    return (this.#advisors = advisors);
  }

  #includes(name: string): boolean {
    const matches = ({ source }: RegExp): boolean => new RegExp(`^(?:${source})$`).test(name);
    return this.includePatterns.length === 0 || this.includePatterns.some(matches);
  }
}

function optionsOf(given: Advising): Exclude<Advising, string> {
  return typeof given === 'object' ? given : { pointcut: given };
}

function parentsDeclaredBy(aspect: Class): Parameters<typeof A.DeclareParents>[] {
  const annotations = [...annotationsOn(aspect), ...membersOf(aspect).flatMap((member) => member.annotations)];
  return allOf(annotations, A.DeclareParents).map(({ args }) => args);
}

function namesWithAncestors(catalog: Catalog | undefined): string[] {
  return catalog ? [...catalog.localNames(), ...namesWithAncestors(catalog.parent)] : [];
}

class AspectReader {
  readonly diagnostics: Diagnostic[] = [];
  readonly #surroundings: Surroundings;
  readonly #places: SourcePlaces;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    this.#places = new SourcePlaces(surroundings.linker.reflector);
  }

  advisorsOf(name: string): Advisor[] {
    const { linker } = this.#surroundings;
    if (linker.catalog.definitionOf(name)?.abstract || isScopedTarget(name)) return [];
    const type = classOfBean(name, linker);
    if (!type || !oneOf(annotationsOn(type), A.Aspect)) return [];
    const members = membersOf(type);
    const advice = ADVICE.flatMap(([decorator, kind]) =>
      members.flatMap((member) =>
        allOf(member.annotations, decorator).flatMap(({ args: [given] }) =>
          this.#prepared(this.#places.of(member.owner, member.name), () =>
            this.#advice(name, type, member, kind, given),
          ),
        ),
      ),
    );
    const introductions = parentsDeclaredBy(type).flatMap(([typesMatching, defaultImpl]) =>
      this.#prepared(this.#places.of(type), () =>
        Object.assign(new DeclareParentsAdvisor(), { typesMatching, defaultImpl }),
      ),
    );
    return [...advice, ...introductions];
  }

  #advice(aspectName: string, type: Class, member: Member, kind: AdviceKind, given: Advising): AspectAdvisor {
    const { linker } = this.#surroundings;
    const { pointcut, argNames, returning, throwing } = optionsOf(given);
    if (typeof pointcut !== 'string' || member.kind !== 'method' || member.access || member.isStatic) {
      const message = 'advice takes a pointcut, and belongs on an instance method that is not #private';
      throw failure('invalid-decorator', undefined, { message, subject: member.name });
    }
    return Object.assign(new AspectAdvisor(), {
      aspectName,
      method: member.name,
      kind,
      argNames,
      outcomeName: returning ?? throwing,
      order: oneOf(annotationsOn(type), Order)?.args[0],
      pointcut: pointcutAmongBeans(pointcut, linker, pointcutNamesFor(type, linker)),
    });
  }

  #prepared(at: Place | undefined, make: () => AspectAdvisor | DeclareParentsAdvisor): Advisor[] {
    try {
      const advisor = Object.assign(make(), { at });
      advisor.prepare(this.#surroundings);
      return [advisor];
    } catch (thrown) {
      this.diagnostics.push(...diagnosticsAt(thrown, at));
      return [];
    }
  }
}
