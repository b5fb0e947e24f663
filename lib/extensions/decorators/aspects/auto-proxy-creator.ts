import type { AdviceKind, Advisor, DeclaredBean, DeclaredBeans } from '../../../core/aop/index.js';
import { allOf, annotationsOn, BeansError, diagnosticsAt, failure, membersOf, oneOf } from '../../../extension.js';
import type { AnnotationType, Class, DecoratedMember, Diagnostic, Place } from '../../../extension.js';
import { AdvisorAutoProxyCreator, aspectAdvisor, introductionAdvisor, TARGET_PREFIX } from '../../spring/index.js';
import type { AutoProxying } from '../../spring/index.js';
import { Order } from '../decorators.js';
import { pointcutNamesFor } from './pointcut-names.js';
import * as A from './decorators.js';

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

  /** If there are any, only an aspect whose bean's whole name matches one is used. */
  includePatterns: readonly RegExp[] = [];

  static override declareAop(bean: DeclaredBean, beans: DeclaredBeans): AutoProxying {
    const patterns = bean.property<RegExp[]>('includePatterns', [RegExp]) ?? [];
    const isIncluded = ({ name }: DeclaredBean): boolean =>
      patterns.length === 0 || patterns.some(({ source }) => new RegExp(`^(?:${source})$`).test(name!));
    const diagnostics: Diagnostic[] = [];
    const advisors = aspectsAmong(beans)
      .filter(isIncluded)
      .flatMap((aspect) => advisorsOf(aspect, beans, diagnostics));
    if (diagnostics.length > 0) throw new BeansError(diagnostics);
    return { ...super.declareAop(bean, beans), advisors };
  }

  protected static override introducesTypes(beans: DeclaredBeans): boolean {
    return (
      super.introducesTypes(beans) || aspectsAmong(beans).some((each) => parentsDeclaredBy(each.class!).length > 0)
    );
  }
}

function aspectsAmong(beans: DeclaredBeans): DeclaredBean[] {
  const isAspect = ({ name, class: type }: DeclaredBean): boolean =>
    !name!.startsWith(TARGET_PREFIX) && !!type && !!oneOf(annotationsOn(type), A.Aspect);
  return beans.all({ withAncestors: true }).filter(isAspect);
}

function parentsDeclaredBy(aspect: Class): Parameters<typeof A.DeclareParents>[] {
  const annotations = [...annotationsOn(aspect), ...membersOf(aspect).flatMap((member) => member.annotations)];
  return allOf(annotations, A.DeclareParents).map(({ args }) => args);
}

/** A fault in one piece of advice does not hide those in the others. */
function advisorsOf(aspect: DeclaredBean, beans: DeclaredBeans, diagnostics: Diagnostic[]): Advisor[] {
  const type = aspect.class!;
  const declaredAt = (at: Place | undefined, declare: () => Advisor): Advisor[] => {
    try {
      return [{ ...declare(), at }];
    } catch (thrown) {
      diagnostics.push(...diagnosticsAt(thrown, at));
      return [];
    }
  };
  const members = membersOf(type);
  const advice = ADVICE.flatMap(([decorator, kind]) =>
    members.flatMap((member) =>
      allOf(member.annotations, decorator).flatMap(({ args: [given] }) =>
        declaredAt(beans.placeOf(member.owner, member.name), () => advisorOf(aspect, member, kind, given, beans)),
      ),
    ),
  );
  const introductions = parentsDeclaredBy(type).flatMap(([typesMatching, defaultImpl]) =>
    declaredAt(beans.placeOf(type), () => introductionAdvisor({ typesMatching, defaultImpl }, beans)),
  );
  return [...advice, ...introductions];
}

function advisorOf(
  aspect: DeclaredBean,
  member: DecoratedMember,
  kind: AdviceKind,
  given: Advising,
  beans: DeclaredBeans,
): Advisor {
  const { pointcut, argNames, returning, throwing }: Exclude<Advising, string> =
    typeof given === 'object' ? given : { pointcut: given };
  if (typeof pointcut !== 'string' || member.kind !== 'method' || member.access || member.isStatic) {
    const message = 'advice takes a pointcut, and belongs on an instance method that is not #private';
    throw failure('invalid-decorator', undefined, { message, subject: member.name });
  }
  const advice = {
    aspect,
    method: member.name,
    kind,
    pointcut: beans.pointcut(pointcut, pointcutNamesFor(aspect.class!, beans)),
    order: oneOf(annotationsOn(aspect.class!), Order)?.args[0],
    declarationOrder: 0,
    outcomeName: returning ?? throwing,
    argNames,
  };
  return aspectAdvisor(advice, beans);
}
