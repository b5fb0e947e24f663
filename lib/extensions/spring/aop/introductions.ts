import type {
  AopDeclaration,
  Candidate,
  DeclaredBean,
  DeclaredBeans,
  Introduction,
  IntroductionAdvisor,
} from '../../../core/aop/index.js';
import { failure, memberNames } from '../../../extension.js';
import { required } from '../required.js';
import { AdvisorBean } from './advisors.js';

/** A default implementation is made for each target; a delegate bean is shared. */
export interface DeclaredParent {
  readonly typesMatching: string;
  readonly interfaceName?: string | undefined;
  readonly defaultImpl: (new () => object) | undefined;
  readonly delegate?: DeclaredBean | undefined;
}

/** What `<aop:declare-parents>` makes. */
export class DeclareParentsAdvisor extends AdvisorBean implements IntroductionAdvisor {
  static override readonly beanTypes = {
    properties: { typesMatching: String, interfaceName: String, defaultImpl: 'class', delegateName: String },
  };
  static readonly namedClasses = (textOf: (property: string) => string | undefined): (string | undefined)[] => [
    textOf('defaultImpl'),
    textOf('interfaceName'),
  ];

  typesMatching: string | undefined;
  interfaceName: string | undefined;
  defaultImpl: (new () => object) | undefined;
  delegateName: string | undefined;

  static declareAop(bean: DeclaredBean, beans: DeclaredBeans): AopDeclaration {
    const text = (name: string): string | undefined => bean.property(name, String);
    const defaultImpl = bean.property<new () => object>('defaultImpl', 'class');
    const parent = {
      typesMatching: required(text('typesMatching'), 'typesMatching'),
      interfaceName: text('interfaceName'),
      defaultImpl,
      delegate: defaultImpl ? undefined : beans.named(required(text('delegateName'), 'delegateName')),
    };
    return { kind: 'advisor', advisor: { ...introductionAdvisor(parent, beans), at: bean.placeOf() } };
  }

  get introduction(): Introduction {
    return (this.aopDeclaration as { advisor: IntroductionAdvisor }).advisor.introduction;
  }
}

export function introductionAdvisor(parent: DeclaredParent, beans: DeclaredBeans): IntroductionAdvisor {
  const { typesMatching, interfaceName: typeName, defaultImpl, delegate } = parent;
  const fits = beans.classFilter(typesMatching);
  const pointcut = { matchesClass: (candidate: Candidate) => fits(candidate.class), toString: () => typesMatching };
  // An interface leaves no class behind, so the implementation's methods stand in for its own.
  const stated = typeName === undefined ? undefined : beans.classNamed(typeName);
  const Class = stated && memberNames(stated.prototype).length > 0 ? stated : (defaultImpl ?? delegate?.class);
  if (!Class) {
    const message = `neither "${typeName}" nor "${delegate?.name}" has a class to take the methods from`;
    throw failure('invalid-definition', undefined, { message });
  }
  const getDelegate = (): object => (defaultImpl ? new defaultImpl() : delegate!.get());
  return { pointcut, introduction: { class: Class, typeName, getDelegate }, adviceBean: delegate };
}
