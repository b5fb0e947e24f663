// An analysis as extensions see it.
import { AdvicePlan } from '../../core/aop/plan/advice-plan.js';
import type { Type } from '../../core/classes/types/type.js';
import type { Definition, Value } from '../../core/definitions/definition.js';
import { toSpec } from '../../core/definitions/denormalize.js';
import type { BeanSpec, Class } from '../../core/definitions/document.js';
import { valuesOf } from '../../core/definitions/walk.js';
import { diagnosticsAt } from '../../core/diagnostics/beans-error.js';
import { isError, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Place } from '../../core/diagnostics/source.js';
import { hasExpression } from '../../core/expression/template.js';
import { ClassInspector } from '../../core/extension/class-inspector.js';
import type { InspectedBean, InspectedProperty, Inspection, MemberName } from '../../core/extension/inspection.js';
import type { Linker } from '../../core/linker/linker.js';
import type { Analysis } from '../analysis.js';
import { lackingAlong, lackingStatic, membersOf } from '../validate/queries/lacking-members.js';
import { predictedAdvice } from './advice-report.js';

export async function inspect(analysis: Analysis): Promise<Inspection> {
  const { registry, environment, classesWereUsed, linker, factory } = analysis;
  let beans: PlannedBean[] | undefined;
  return {
    registry,
    environment,
    declaredBeans: AdvicePlan.of(analysis.linker),
    advice: [...((await predictedAdvice(analysis))?.byBean.values() ?? [])].flat(),
    classesWereUsed,
    classes: new ClassInspector(factory),
    get beans() {
      return (beans ??= registry
        .getBeanDefinitionNames()
        .flatMap((name) => PlannedBean.named(name, linker) ?? [])
        .flatMap((bean) => [bean, ...bean.innerBeans()]));
    },
    bean: (name) => PlannedBean.named(name, linker),
    checkStatic(className, member, at) {
      if (!classesWereUsed) return [];
      try {
        return [...lackingStatic(linker.classes.find(className, at?.source.file), member, at)];
      } catch (thrown) {
        return diagnosticsAt(thrown, at).map((each) => ({ ...each, severity: 'warning' }));
      }
    },
  };
}

class PlannedBean implements InspectedBean {
  readonly name: string;
  readonly isInner: boolean;
  readonly #definition: Definition;
  readonly #linker: Linker;

  static named(given: string, linker: Linker): PlannedBean | undefined {
    const name = linker.catalog.beanName(given);
    if (!linker.catalog.registry.containsBeanDefinition(name)) return undefined;
    const { definition } = linker.plan(name);
    return definition.abstract ? undefined : new PlannedBean(name, false, definition, linker);
  }

  private constructor(name: string, isInner: boolean, definition: Definition, linker: Linker) {
    this.name = name;
    this.isInner = isInner;
    this.#definition = definition;
    this.#linker = linker;
  }

  get at(): Place | undefined {
    return this.#definition.at;
  }

  get class(): string | Class | undefined {
    return this.#definition.class;
  }

  get definition(): BeanSpec {
    return toSpec(this.#definition, this.isInner ? undefined : this.name);
  }

  get type(): Class | undefined {
    return this.#linker.reflector.classOf(this.#type);
  }

  get methods(): string[] | undefined {
    return this.#type.kind === 'class' ? [...this.#linker.reflector.methodNames(this.#type)] : undefined;
  }

  get isFaulty(): boolean {
    return this.#linker.plan(this.name).diagnostics.some(isError);
  }

  get #type(): Type {
    const { catalog } = this.#linker;
    if (!this.isInner) return catalog.typeOf(this.name);
    const { product, instance } = catalog.typesOfDefinition(this.#definition);
    return product ?? instance;
  }

  innerBeans(): PlannedBean[] {
    return valuesOf(this.#definition).flatMap((value) => (value.kind === 'bean' && this.#beanOf(value)) || []);
  }

  property(name: string): InspectedProperty | undefined {
    const { value, at } = this.#definition.properties.find((each) => each.name === name) ?? {};
    if (!value) return undefined;
    const { registry } = this.#linker.catalog;
    const isKnown = value.kind === 'text' && !hasExpression(value.text) && !registry.isUnresolved(value.text);
    return { at, text: isKnown ? value.text.trim() : undefined, bean: this.#beanOf(value) };
  }

  checkMember(member: MemberName, at: Place | undefined): Diagnostic[] {
    const path = member.kind === 'method' ? [member] : membersOf(member.name);
    return [...lackingAlong(this.#type, path, at, this.#linker.reflector)];
  }

  #beanOf(value: Value): PlannedBean | undefined {
    if ((value.kind === 'ref' && !value.method) || value.kind === 'idref')
      return PlannedBean.named(value.name, this.#linker);
    if (value.kind !== 'bean') return undefined;
    // The parent of an inner bean in a faulty one may be missing.
    const { definition } = value;
    const merged = this.isFaulty ? definition : this.#linker.catalog.registry.mergeInner(definition);
    return new PlannedBean(this.name, true, merged, this.#linker);
  }
}
