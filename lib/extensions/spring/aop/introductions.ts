import { AdvisorBean } from '../../../core/aop/beans/advisor-bean.js';
import { NamedBean, type Surroundings } from '../../../core/aop/beans/named-bean.js';
import type { Candidate, Introduction, IntroductionAdvisor } from '../../../core/aop/model.js';
import { ClassIndex } from '../../../core/aop/pointcut/class-index.js';
import { parseTypePattern } from '../../../core/aop/pointcut/parser.js';
import { matchesClass } from '../../../core/aop/pointcut/type-matcher.js';
import { memberNames } from '../../../core/classes/values.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import type { NamedClasses } from '../../../core/linker/load-classes.js';
import { required } from '../required.js';

/** What `<aop:declare-parents>` makes. A default implementation is made for each target; a delegate bean is shared. */
export class DeclareParentsAdvisor extends AdvisorBean implements IntroductionAdvisor {
  static override readonly beanTypes = {
    properties: { typesMatching: String, interfaceName: String, defaultImpl: 'class', delegateName: String },
  };
  static readonly namedClasses: NamedClasses = (textOf) => [textOf('defaultImpl'), textOf('interfaceName')];

  typesMatching: string | undefined;
  interfaceName: string | undefined;
  defaultImpl: (new () => object) | undefined;
  delegateName: string | undefined;
  #introduction: Introduction | undefined;

  get introduction(): Introduction {
    return this.#introduction!;
  }

  getAdvice(): undefined {
    return undefined;
  }

  override prepare(surroundings: Surroundings): void {
    const { classes, reflector, limits } = surroundings.linker;
    const text = required(this.typesMatching, 'typesMatching');
    const pattern = parseTypePattern(text, limits);
    const pointcut = {
      matchesClass: ({ class: Class, types }: Candidate) => matchesClass(pattern, Class, types),
      toString: () => text,
    };
    this.pointcut = pointcut;

    const { defaultImpl, interfaceName: typeName } = this;
    const bean = defaultImpl ? undefined : new NamedBean(required(this.delegateName, 'delegateName'), surroundings);
    this.adviceBean = bean;
    // An interface leaves no class behind, so the implementation's methods stand in for its own.
    const stated = typeName === undefined ? undefined : new ClassIndex(classes, reflector).resolve(typeName);
    const Class: Class | undefined =
      stated && memberNames(stated.prototype).length > 0 ? stated : (defaultImpl ?? bean!.class);
    if (!Class) {
      const message = `neither "${typeName}" nor "${this.delegateName}" has a class to take the methods from`;
      throw failure('invalid-definition', undefined, { message });
    }
    this.#introduction = { class: Class, typeName, getDelegate: () => (defaultImpl ? new defaultImpl() : bean!.get()) };
  }
}
